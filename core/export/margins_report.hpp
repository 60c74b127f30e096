#pragma once

#include "core/scenario/scenario.hpp"

#include <string>

namespace leadlag {

// As a table, or as JSON. Both throw Error for a loop that cannot run.

/// The margins of the sampled loop and of the continuous one.
[[nodiscard]] std::string marginsReport(const Scenario& scenario, bool asJson);
/// The same, after the system's parameters and polynomials.
[[nodiscard]] std::string tuningReport(const Scenario& tuned, bool asJson);

} // namespace leadlag
