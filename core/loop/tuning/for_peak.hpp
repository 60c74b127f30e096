#pragma once

#include "core/loop/tuning/tuning.hpp"

namespace leadlag {

/// The controller that rejects a load best while |S| and |T| stay within `peak`. If none can keep that, it is the best
/// one just above the least peak that can be kept. Missing if no stable loop is found.
[[nodiscard]] std::optional<Tuned> tuneForPeak(const TuningProblem& problem, ControllerKind kind, double peak);

} // namespace leadlag
