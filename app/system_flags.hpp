#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"

#include <string>
#include <vector>

namespace leadlag {

[[nodiscard]] bool givesSystem(const Arguments& arguments);

/// The system and the plant, with their constants and dead time. Throws Error.
void applySystemFlags(Scenario& scenario, const Arguments& arguments);

/// Which expression of each text was taken, and what was assumed in reading it.
[[nodiscard]] std::vector<std::string> notesOnSystems(const Scenario& scenario);

} // namespace leadlag
