#pragma once

#include "core/numerics/double_double.hpp"
#include "core/numerics/soft_wide.hpp"

namespace leadlag {

/// Exact between 10⁻²⁸⁰ and 10³⁰⁸. SoftWide's functions scale into that range, work in double-double, and round once.
inline DoubleDouble toDoubleDouble(SoftWide x) {
    const auto high = static_cast<double>(x);
    return {high, static_cast<double>(x - high)};
}

inline SoftWide toSoftWide(DoubleDouble x) {
    return SoftWide{x.high} + x.low;
}

/// Below this a square is lost beside 1, so that sin x, tan x and atan x are x.
inline constexpr double negligibleWhenSquared = 0x1p-40;

} // namespace leadlag
