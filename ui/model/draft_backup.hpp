#pragma once

#include "ui/model/background.hpp"

#include <QTimer>

#include <functional>
#include <optional>

namespace leadlag {

class Draft;

/// Keeps a copy of the draft for as long as it is not saved, so that a crash does not lose it.
class DraftBackup {
public:
    DraftBackup(Draft& draft, QString file, const std::function<void(const QString&)>& warn);

    /// Opens in the draft what a crash left, and returns whether there was any. Throws Error.
    bool restore();

    /// Removes the copy: the user has had the chance to save it.
    void close();

    [[nodiscard]] bool busy() const { return delay_.isActive() || (writer_ && writer_->busy()); }

private:
    void store();

    Draft& draft_;
    QString file_;
    QTimer delay_;
    std::optional<Background<bool>> writer_;
};

} // namespace leadlag
