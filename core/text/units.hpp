#pragma once

#include "core/text/quantity.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// A unit as it was typed. One of it is 10^exponent · times / over of `unit`.
struct TypedUnit {
    std::string_view text;
    Unit unit = Unit::none;
    int exponent = 0;
    int times = 1;
    int over = 1;
};

/// The unit that `text` ends with, such as "kHz", "milliseconds" or "samples/s". Throws Error if its prefix could be
/// milli or mega.
[[nodiscard]] std::optional<TypedUnit> unitAtEnd(std::string_view text);

/// With each SI prefix that stands alone turned into an exponent: "1/44.1k" becomes "1/44.1e3", and "4k7" "4.7e3".
/// A prefix belongs to its number, where a unit belongs to the whole. Throws Error for an m that could be minutes.
[[nodiscard]] std::string withPrefixesAsExponents(std::string_view text, Unit wanted);

} // namespace leadlag
