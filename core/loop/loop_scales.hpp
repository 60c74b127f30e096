#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>

namespace leadlag {

// The scales that follow a loop. They come from the continuous one, so they do not depend on the period.

/// How long its response to a jump takes to show all that it does. Zero if it has no scale, or cannot run.
[[nodiscard]] double loopTimeScale(const Experiment& experiment);

/// The duration that was set, or a recording's own, or else a round one that shows that response.
[[nodiscard]] double loopDuration(const Experiment& experiment);

/// When the load step comes: as it was set, or else at the sample that is halfway from the step to the end.
[[nodiscard]] double loadTimeOf(const Experiment& experiment);

/// In rad/s: its highest crossover, or failing that where the plant or the system turns.
[[nodiscard]] std::optional<double> loopSpeed(const Experiment& experiment);

/// In radians a sample at that speed. The hold then costs 3° of phase margin at most.
inline constexpr double loopAnglePerSample = 0.1;

} // namespace leadlag
