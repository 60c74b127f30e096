#pragma once

#include <QString>

#include <string>
#include <string_view>

// A file's name is bytes, which need not be UTF-8. Qt would turn each stray byte into the same replacement character,
// and so name another file. These keep it as a private-use character of its own.

namespace leadlag {

[[nodiscard]] QString qPath(std::string_view bytes);
[[nodiscard]] std::string nativePath(const QString& path);
[[nodiscard]] bool pathExists(const QString& path);

/// A file's name for a window's title, where Qt takes a single [*] for the place of a mark.
[[nodiscard]] QString nameForTitle(const QString& path);

} // namespace leadlag
