#pragma once

#include "app/arguments.hpp"
#include "core/export/target.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

/// What `leadlag export` asks for. Throws Error.
/// Where no method is named, the short forms have one of their own. Puts it in the scenario, and returns a note if so.
std::string settleMethodOfForm(Scenario& scenario, const Arguments& arguments);

[[nodiscard]] ExportRequest exportRequestFrom(const Scenario& scenario, const Arguments& arguments);

} // namespace leadlag
