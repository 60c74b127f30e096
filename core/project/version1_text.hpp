#pragma once

#include "leadlag/system.hpp"

#include <optional>
#include <string_view>

namespace leadlag {

/// What release 1.0 took a typed system to be, if it took it at all. A few such texts are now refused as ambiguous,
/// and a file that was saved with one must still open. This grammar never changes.
[[nodiscard]] std::optional<System> systemInVersion1Text(std::string_view text);

} // namespace leadlag
