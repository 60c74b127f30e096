#pragma once

#include "core/numerics/double_double.hpp"
#include "core/numerics/wide.hpp"

// Between the two kinds of extra precision: Wide has the range, and DoubleDouble the digits and the speed.

namespace leadlag {

inline Wide widen(DoubleDouble value) {
    return Wide{value.high} + value.low;
}

/// Exact within the range of a double.
inline DoubleDouble partsOfWide(Wide value) {
    const auto high = static_cast<double>(value);
    return {high, std::isfinite(high) ? static_cast<double>(value - high) : 0};
}

} // namespace leadlag
