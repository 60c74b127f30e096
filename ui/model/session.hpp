#pragma once

#include "ui/model/background.hpp"

#include <QTimer>

#include <optional>

namespace leadlag {

class Document;

/// Keeps a copy of the work in the user's data folder, so that the next start brings it back, after a crash too.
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

signals:
    void notice(const QString& text);

private:
    void store();
    void storeFileState(bool closed) const;

    Document& document_;
    QString file_;
    QTimer delay_;
    std::optional<Background<bool>> writer_;
};

} // namespace leadlag
