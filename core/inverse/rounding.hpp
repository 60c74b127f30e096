#pragma once

#include "core/system/discrete_filter.hpp"

namespace leadlag {

/// How far each coefficient of a filter may be from the number that it stands for.
///
/// Tools print either so many decimals or so many significant digits, and drop trailing zeros. So the longest numbers
/// show where all were cut. Numbers as short as 0.9 and 0.02 were chosen, and not rounded.
class Rounding {
public:
    /// Only that of double precision.
    Rounding() = default;
    explicit Rounding(const DiscreteFilter& filter);

    /// One for each tap.
    [[nodiscard]] TapList of(const TapList& taps) const;
    /// The part of that which is the design's own arithmetic, the same for each tap.
    [[nodiscard]] double noiseOf(const TapList& taps) const;
    /// The most significant digits that any coefficient has.
    [[nodiscard]] int digits() const { return digits_; }

private:
    int digits_ = 17;
    double absolute_ = 0;
    double leastNoise_ = 0;
    double lastDigit_ = 0; ///< as a share of a number's leading power of ten
};

/// Without the coefficients at the ends of b that are only rounding errors, where a zero was meant.
[[nodiscard]] DiscreteFilter withoutNoiseTaps(const DiscreteFilter& filter, const Rounding& rounding);

} // namespace leadlag
