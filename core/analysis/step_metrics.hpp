#pragma once

#include "core/jobs/cancellation.hpp"
#include "leadlag/chain.hpp"

#include <optional>

namespace leadlag {

/// Of the step response from rest, relative to the value at which it settles.
struct StepMetrics {
    double riseTime = 0;     ///< from 10 % to 90 %
    double overshoot = 0;    ///< as a fraction
    double settlingTime = 0; ///< the last time outside ±2 %; it includes the dead time
};

/// Missing for a pure gain, and unless the response settles somewhere other than zero. Also missing where
/// several lightly damped modes ring together for so many thousand cycles that the search gives up.
[[nodiscard]] std::optional<StepMetrics> stepMetricsOf(const Model& model, Cancellation cancellation = {});

} // namespace leadlag
