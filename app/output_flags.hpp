#pragma once

#include "app/arguments.hpp"
#include "core/scenario/scenario.hpp"

#include <string>

namespace leadlag {

/// Throws Error if `out` is, by any name, a file that the command reads: its project, lesson or table, or a recording
/// of the scenario. "-" is standard output. Only `filter` without --live may replace its table, if that is plain text.
void refuseWritingOverInput(const std::string& out, const Arguments& arguments, const Scenario& scenario);

} // namespace leadlag
