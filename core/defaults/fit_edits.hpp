#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// As text with a name for each parameter, so that each has a slider, and to four digits, which is more than a log
/// can tell.
[[nodiscard]] SystemEntry entryOf(const FitModel& model);

/// The model that entryOf() would write in this way, with the values that the entry now has.
[[nodiscard]] std::optional<FitModel> modelIn(const SystemEntry& entry, ModelKind kind);

// These edits throw Error unless the scenario's log has been fitted.

/// Closes a loop round the model, at the point where the test began, and with the log's names and units.
void useFitAsPlant(Scenario& scenario);

struct FitTuning {
    std::string shortfall{};           ///< why the goal was missed, or nothing could be tuned; usually empty
    std::optional<double> rowPeriod{}; ///< if Δt was set to that of the log
};

/// Does that, and tunes for the usual peak sensitivity. A log cannot show what happens between its rows, so an
/// automatic Δt that would be shorter is set to theirs.
FitTuning tuneForFit(Scenario& scenario, ControllerKind kind);

enum class FittedDelay { leftOut, kept };

/// Makes the model the system: as the equation in a₁, b₁, a₂ and b₂, or as a transfer function if it has an integrator
/// or keeps a dead time.
void useFitAsSystem(Scenario& scenario, FittedDelay delay);

} // namespace leadlag
