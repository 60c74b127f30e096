#pragma once

#include "core/numerics/wide.hpp"
#include "core/system/discrete_filter.hpp"

#include <cstdint>
#include <vector>

namespace leadlag::notation::discrete {

using WideTaps = std::vector<Wide>;

/// gain · z^−delay · ∏ num / ∏ den. It keeps the factors that it was made of, since finding them again costs accuracy.
/// Each is in rising powers of z⁻¹, has two terms or more, and neither begins nor ends with a zero.
struct ZRatio {
    Wide gain = 0;
    std::int64_t delay = 0;
    std::vector<WideTaps> num{};
    std::vector<WideTaps> den{};

    /// taps[0] + taps[1]·z⁻¹ + …
    [[nodiscard]] static ZRatio ofTaps(WideTaps taps);
    /// From coefficients in falling powers of z.
    [[nodiscard]] static ZRatio ofFallingPowers(const WideTaps& coefficients);

    [[nodiscard]] bool isZero() const { return gain == 0; }
    [[nodiscard]] bool isNumber() const { return delay == 0 && num.empty() && den.empty(); }
};

// These throw Error, with no full stop, for a result that is out of bounds.
[[nodiscard]] ZRatio operator*(ZRatio a, const ZRatio& b);
[[nodiscard]] ZRatio operator+(const ZRatio& a, const ZRatio& b);
[[nodiscard]] ZRatio reciprocalOf(const ZRatio& ratio);
[[nodiscard]] ZRatio powerOf(const ZRatio& base, Wide exponent);

/// Throws Error if the output would come before the input.
[[nodiscard]] DiscreteFilter filterOf(const ZRatio& ratio);

} // namespace leadlag::notation::discrete
