#pragma once

#include "core/loop/loop_simulation.hpp"

#include <optional>

namespace leadlag {

/// Of a stable loop's true y(t) after a step, within the run. A time is missing if the run ends before it.
struct LoopStep {
    double final = 0;                     ///< where y settles, unless a limit keeps it away
    double peak = 0;                      ///< the value farthest out: towards `final`, or either way for a load
    std::optional<double> riseTime{};     ///< from 10 % to 90 % of `final`
    std::optional<double> settlingTime{}; ///< the last time outside ±2 % of `final`, or for a load of the peak

    [[nodiscard]] double overshoot() const { return std::max(peak / final - 1, 0.0); }
};

[[nodiscard]] LoopStep continuousLoopStep(const LoopSimulation& simulation, Cancellation cancellation = {});
/// `sampling` is that of the run.
[[nodiscard]] LoopStep sampledLoopStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                                       Cancellation cancellation = {});

} // namespace leadlag
