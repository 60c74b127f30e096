#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

[[nodiscard]] bool givesSystem(const Arguments& arguments);

/// The system and the plant, with their constants and dead time. Throws Error.
void applySystemFlags(Scenario& scenario, const Arguments& arguments);

} // namespace leadlag
