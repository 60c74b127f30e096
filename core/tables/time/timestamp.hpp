#pragma once

#include "core/numerics/double_double.hpp"
#include "core/numerics/wide.hpp"

#include <optional>
#include <string_view>

namespace leadlag {

/// A time as it was printed. It keeps 31 digits, so that a large offset costs the steps none of theirs.
struct Timestamp {
    DoubleDouble value;
    int lastDigit = 0;         ///< the power of ten of the last printed digit
    int significantDigits = 0; ///< 0 for a date or clock time, whose precision does not depend on its size
};

/// Nothing for a cell that is no number, or one too large for any clock.
[[nodiscard]] std::optional<Timestamp> numericTimestamp(std::string_view cell, char decimalMark);

/// The ratio of two units, to all of a timestamp's digits if it is a whole number or one over a whole number.
[[nodiscard]] DoubleDouble preciseRatio(Wide ratio);

/// The same time in a unit that is `ratio` times smaller.
[[nodiscard]] Timestamp scaled(const Timestamp& stamp, Wide ratio);

} // namespace leadlag
