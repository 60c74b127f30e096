#pragma once

#include "leadlag/variable_step_filter.hpp"

namespace leadlag {

using detail::TwoStageStep;

/// Throws Error for a bad period, or for weights that overflow. The system must be valid.
[[nodiscard]] TwoStageStep twoStageStep(const System& system, double dt);

} // namespace leadlag
