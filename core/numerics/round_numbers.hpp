#pragma once

#include "core/numerics/number_text.hpp"

#include <cmath>

namespace leadlag {

/// The largest of 1, 2 and 5 times a power of ten that does not exceed `size`, which must be positive.
[[nodiscard]] inline double plainNumberBelow(double size) {
    const double generous = size * (1 + 1e-9); // 0.2 must not count as just under 0.2
    const double decade = std::pow(10.0, std::floor(std::log10(generous)));
    for (const double step : {5.0, 2.0}) {
        if (step * decade <= generous) {
            return roundToDigits(step * decade, 1);
        }
    }
    return roundToDigits(decade, 1);
}

} // namespace leadlag
