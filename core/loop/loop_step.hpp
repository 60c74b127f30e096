#pragma once

#include "core/loop/loop_simulation.hpp"

#include <optional>

namespace leadlag {

/// Of a stable loop's true y(t) after a step. Its values are changes from where y was before, and its times count from
/// the step. A time is missing if the run ends, or the load step comes, before it.
struct LoopStep {
    double final = 0;                     ///< where y settles, unless a limit keeps it away
    double peak = 0;                      ///< the value farthest out: towards `final`, or either way for a load
    std::optional<double> riseTime{};     ///< from 10 % to 90 % of `final`
    std::optional<double> settlingTime{}; ///< the last time outside ±2 % of `final`, or for a load of the peak

    [[nodiscard]] double overshoot() const { return std::max(peak / final - 1, 0.0); }
};

/// The change of y and of the drive that a unit step leaves for good, in a stable loop with no limits.
struct SteadyChange {
    double output;
    double drive;
};

/// `sampling` is that of the sampled loop; without it, the loop is the continuous one.
[[nodiscard]] SteadyChange steadyChangeOf(const Loop& loop, bool fromLoad,
                                          const std::optional<Sampling>& sampling = {});

// After the step of the input. `sampling` is that of the run.
[[nodiscard]] LoopStep continuousLoopStep(const LoopSimulation& simulation, Cancellation cancellation = {});
[[nodiscard]] LoopStep sampledLoopStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                                       Cancellation cancellation = {});

// After the load step, against the same run without it. So a set-point step that has not died away does not count.
[[nodiscard]] LoopStep continuousLoadStep(const LoopSimulation& simulation, Cancellation cancellation = {});
[[nodiscard]] LoopStep sampledLoadStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                                       Cancellation cancellation = {});

} // namespace leadlag
