#pragma once

#include "core/loop/tuning/problem.hpp"
#include "core/system/pid.hpp"

namespace leadlag {

/// As a share of the step.
inline constexpr double mostOvershoot = 0.05;

// Both are for a PID that integrates, that is the whole controller, and that makes the loop stable. They take c as 0.

/// The largest b from 0 to 1, in hundredths, at which a set-point step keeps to that overshoot. If there is none, it is
/// about 0, which gives the least.
[[nodiscard]] double setPointWeightFor(const TuningProblem& problem, const Pid& pid);

/// At the samples, as a share of the step.
[[nodiscard]] double setPointOvershoot(const TuningProblem& problem, const Pid& pid);

} // namespace leadlag
