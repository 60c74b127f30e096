#pragma once

#include "core/loop/tuning/problem.hpp"
#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>

namespace leadlag {

/// Replaces the system, or one stage of a chain, by a controller that meets the goals, in a form whose parameters can
/// be edited. An automatic period is chosen with it, so that the goals still hold once that has followed the loop.
/// Throws Error; where other goals could be met, an ErrorWithRemedy that tunes for the nearest. A peak sensitivity that
/// is out of reach is no error: it gives the nearest, and returns a sentence that says so. Otherwise that is empty.
std::string applyTuning(Scenario& scenario, const TuningGoals& goals);

/// Whether a stage is a PID (as a PI is), a lead or a lag, in whichever form it was entered. Missing if it is bypassed.
[[nodiscard]] std::optional<ControllerKind> kindOfStage(const SystemEntry& stage);

/// The stage of a chain that a tuning replaces: the first of that kind, or else the first PID, lead or lag. A bypassed
/// one does not count. Missing if there is none, and a tuning then adds a first stage; or if this is not a chain.
[[nodiscard]] std::optional<std::size_t> stageToTune(const SystemEntry& entry, ControllerKind kind);

/// The loop without what a tuning of this kind replaces.
[[nodiscard]] TuningProblem tuningProblemOf(const Experiment& experiment, ControllerKind kind);

} // namespace leadlag
