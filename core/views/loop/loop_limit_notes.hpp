#pragma once

#include "core/loop/loop_simulation.hpp"
#include "core/views/figure/figure.hpp"

namespace leadlag {

[[nodiscard]] bool endsAtLimit(const LoopRun& run, const Limits& limits);

/// Stable by its margins, but lost all the same: at a limit the loop is open, and the plant cannot hold itself.
[[nodiscard]] bool runsAway(const Scenario& scenario, const LoopSimulation& simulation, const LoopRun& run);

/// If the drive of the first run reaches a limit, says why: on the drive's panel, and in the notes.
void explainLimits(Figure& figure, const Scenario& scenario, const LoopSimulation& simulation, bool isStable);

} // namespace leadlag
