#pragma once

#include "core/scenario/scenario.hpp"

namespace leadlag {

/// Whether the controller is still what its latest goals give for this plant and sampling, to within the 1 % that
/// rounding its gains may cost. It takes as long as a tuning. True if there are no goals.
[[nodiscard]] bool matchesTuning(const Scenario& scenario);

} // namespace leadlag
