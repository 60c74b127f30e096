#pragma once

#include "leadlag/limits.hpp"

#include <string>
#include <string_view>

namespace leadlag {

/// Reads "LOW,HIGH", or "LOW;HIGH" with decimal commas. A side that is empty or infinite has no limit. Throws Error.
[[nodiscard]] Limits parseLimits(std::string_view text);

/// In ASCII words, with every digit.
[[nodiscard]] std::string limitsText(const Limits& limits);

} // namespace leadlag
