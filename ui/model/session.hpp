#pragma once

#include "ui/model/background.hpp"

#include <QLockFile>
#include <QTimer>

#include <optional>

namespace leadlag {

class Document;

/// Keeps a copy of the work in the user's data folder, so that the next start brings it back, after a crash too.
/// Windows that are open at the same time each keep their own.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(Document& document);

    /// Opens the last state in the document, if there is one.
    void restore();

    /// For a start with other work: keeps what a crash left unsaved as a project of its own, and returns its path.
    QString setAsideUnsaved();

    /// Writes the state now, and marks that the user has had the chance to save it.
    void close();

    /// Where this window keeps a copy of a lesson that is not saved.
    [[nodiscard]] QString draftFile() const;

signals:
    void notice(const QString& text);

private:
    void claimFile();
    [[nodiscard]] QString keyFor(const char* name) const;
    void store();
    void storeFileState(bool closed) const;

    Document& document_;
    QString suffix_; ///< of this window's file and settings; empty for the first
    QString file_;
    std::optional<QLockFile> lock_;
    QTimer delay_;
    std::optional<Background<bool>> writer_;
};

} // namespace leadlag
