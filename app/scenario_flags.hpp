#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"
#include "core/text/note_sink.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// `base` with whatever the flags say instead. A recording is located but not read, and an automatic method is
/// not yet chosen. Throws Error.
[[nodiscard]] Scenario withFlags(Scenario base, const Arguments& arguments);

[[nodiscard]] bool givesPeriod(const Arguments& arguments);

[[nodiscard]] TableChoices tableChoicesFrom(const Arguments& arguments, const TableChoices& base);

/// Reads the scenario's recording, if it has one, and fits Δt to its rows unless a flag or a project gave Δt.
/// Returns what was assumed about the file; `warn` hears of an assumption that is as likely to be wrong as right.
std::vector<std::string> readRecording(Scenario& scenario, const Arguments& arguments, const NoteSink& warn);

} // namespace leadlag
