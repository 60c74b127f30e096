#pragma once

#include "core/io/file_io.hpp"

namespace leadlag {

struct UnpackedFile {
    enum class Kind { text, sound, workbook, matlab };
    Kind kind;
    ByteSource bytes;
};

/// Tells what a file holds by its first bytes, whatever its name, and unpacks a .gz. Throws Error for a format that is
/// known but not read, naming it and the way to convert it. It waits for no more bytes than it needs.
[[nodiscard]] UnpackedFile unpack(ByteSource source);

} // namespace leadlag
