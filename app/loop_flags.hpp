#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

// Both throw Error.

/// The latency, the limits, the input's place and the loop's views. The plant must be in the scenario already.
void applyLoopFlags(Scenario& scenario, const Arguments& arguments);

[[nodiscard]] TuningGoals tuningGoalsFrom(const Scenario& scenario, const Arguments& arguments);

} // namespace leadlag
