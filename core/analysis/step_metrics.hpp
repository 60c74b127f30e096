#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/scenario/scenario.hpp"

#include <optional>

namespace leadlag {

/// Of the exact curve, relative to its travel from where it starts to where it settles.
struct StepMetrics {
    double riseTime = 0;     ///< from 10 % to 90 %
    double overshoot = 0;    ///< as a fraction
    double settlingTime = 0; ///< the last time outside ±2 %
};

/// Missing unless the input is a step and the output settles somewhere other than where it starts.
[[nodiscard]] std::optional<StepMetrics> stepMetricsOf(const Experiment& experiment, Cancellation cancellation = {});

} // namespace leadlag
