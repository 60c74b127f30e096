#pragma once

#include <QString>

namespace leadlag {

/// A file, and the version of it that this window has read or written.
struct SeenFile {
    QString path{};
    QString digest{}; ///< of its bytes, since a copy or a sync can keep a file's size and time

    /// Taken before the file is read, so that a change in between counts as unseen.
    [[nodiscard]] static SeenFile now(const QString& path);

    /// Whether writing to `target` would destroy a version that has not been seen.
    [[nodiscard]] bool hasUnseenVersionAt(const QString& target) const;
};

} // namespace leadlag
