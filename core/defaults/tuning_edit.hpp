#pragma once

#include "core/scenario/scenario.hpp"

namespace leadlag {

/// Replaces the system by a controller that meets the goals, in a form whose parameters can be edited. An automatic
/// period is chosen with it, so that the goals still hold once that has followed the loop.
/// Throws Error; where other goals could be met, an ErrorWithRemedy that tunes for the nearest.
void applyTuning(Scenario& scenario, const TuningGoals& goals);

} // namespace leadlag
