#pragma once

#include "core/jobs/cancellation.hpp"
#include "leadlag/system.hpp"

#include <optional>

namespace leadlag {

/// Of the step response from rest, relative to the value at which it settles.
struct StepMetrics {
    double riseTime = 0;     ///< from 10 % to 90 %
    double overshoot = 0;    ///< as a fraction
    double settlingTime = 0; ///< the last time outside ±2 %
};

/// Missing for a pure gain, and unless the response settles somewhere other than zero.
[[nodiscard]] std::optional<StepMetrics> stepMetricsOf(const System& system, Cancellation cancellation = {});

} // namespace leadlag
