#pragma once

#include "core/numerics/wide.hpp"

#include <optional>
#include <span>
#include <string_view>

namespace leadlag {

struct TimeUnit {
    std::string_view name;
    Wide seconds;
    std::string_view otherSpellings;
};

[[nodiscard]] std::span<const TimeUnit> timeUnits();
/// Throws Error, listing the names, for one that is unknown.
[[nodiscard]] const TimeUnit& timeUnitNamed(std::string_view name);
/// By any spelling in lower case; otherwise null.
[[nodiscard]] const TimeUnit* timeUnitSpelled(std::string_view word);

/// Whether this is a common unit of something other than time, such as mV, rpm or °C.
[[nodiscard]] bool isUnitOfSignal(std::string_view text);

/// What turns a number of `from` into one of `to`, if they are units of time or differ only by a prefix.
[[nodiscard]] std::optional<Wide> unitRatio(std::string_view from, std::string_view to);

} // namespace leadlag
