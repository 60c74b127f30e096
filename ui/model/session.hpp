#pragma once

#include "ui/model/background.hpp"
#include "ui/model/seen_file.hpp"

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

    /// Opens the last state in the document, if there is one. A project with no unsaved changes is read again.
    void restore();

    /// For a start with other work: keeps what a crash left unsaved as a project of its own, and returns its path.
    QString setAsideUnsaved();

    /// Writes the state now. The user has had the chance to save it, so what is still unsaved has been discarded.
    void close();

    /// The version of the project's file that the work started from, or was last saved as.
    [[nodiscard]] const SeenFile& seenProject() const { return seenProject_; }
    void setSeenProject(const SeenFile& seen) { seenProject_ = seen; }

    /// Where this window keeps a copy of a lesson that is not saved.
    [[nodiscard]] QString draftFile() const;

signals:
    void notice(const QString& text);

private:
    void claimFile();
    [[nodiscard]] QString keyFor(const char* name) const;
    bool reopen(const QString& path);
    void store();
    void storeFileState(bool closed);

    Document& document_;
    QString suffix_; ///< of this window's file and settings; empty for the first
    QString file_;
    SeenFile seenProject_;
    bool storedAsModified_ = false;
    std::optional<QLockFile> lock_;
    QTimer delay_;
    std::optional<Background<bool>> writer_;
};

} // namespace leadlag
