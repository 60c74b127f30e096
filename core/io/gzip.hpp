#pragma once

#include "core/io/file_io.hpp"

namespace leadlag {

/// The bytes that a .gz holds, or several joined end to end. The source throws Error if they are damaged or cut short.
[[nodiscard]] ByteSource gunzipped(ByteSource compressed);

} // namespace leadlag
