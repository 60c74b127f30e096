#pragma once

#include <cstddef>

namespace leadlag {

/// A dead time in periods.
struct DeadTime {
    std::size_t whole = 0;
    double fraction = 0; ///< θ, below 1; zero if the dead time is within 1e-9 periods of a whole number
};

/// Throws Error for a bad period, and for more than maxDelaySamples.
[[nodiscard]] DeadTime splitDeadTime(double delay, double dt);

} // namespace leadlag
