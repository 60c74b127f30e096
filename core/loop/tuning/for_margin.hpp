#pragma once

#include "core/loop/tuning/tuning.hpp"

namespace leadlag {

/// A stable loop with the goals' crossover and phase margin, from the fixed shapes in margin_shapes.hpp.
[[nodiscard]] std::optional<Tuned> tuneForMargin(const TuningProblem& problem, const TuningGoals& goals);

/// For goals that this did not meet: why not, and the nearest that it can.
[[nodiscard]] UnreachableGoals whyNoTuningForMargin(const TuningProblem& problem, const TuningGoals& goals);

} // namespace leadlag
