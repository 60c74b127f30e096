#include "core/discretisation/dead_time.hpp"

#include "core/discretisation/period_integrals.hpp"
#include "core/numerics/double_double.hpp"
#include "core/numerics/number_text.hpp"
#include "leadlag/chain.hpp"

#include <cmath>

namespace leadlag {

DeadTime splitDeadTime(double delay, double dt) {
    // 0.3 / 0.1 is not 3 in binary.
    constexpr double wholeWithin = 1e-9;
    validatePeriod(dt);
    const double periods = delay / dt;
    const double nearest = std::round(periods);
    if (periods > maxDelaySamples + wholeWithin) {
        throw Error("The dead time of " + exactText(delay) + " s is " + exactText(roundToDigits(periods, 9)) +
                    " periods, and at most " + std::to_string(maxDelaySamples) +
                    " can be kept. Lengthen Δt, or shorten the dead time.");
    }
    if (std::abs(periods - nearest) <= wholeWithin) {
        return {.whole = static_cast<std::size_t>(nearest)};
    }
    const double whole = std::floor(periods);
    return {static_cast<std::size_t>(whole), toDouble(DoubleDouble(delay) / dt - whole)};
}

} // namespace leadlag
