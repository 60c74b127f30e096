#pragma once

#include "app/arguments.hpp"
#include "core/analysis/method_text.hpp"
#include "core/scenario/scenario.hpp"

#include <string>

namespace leadlag {

[[nodiscard]] bool asksForAutomaticMethod(const Arguments& arguments);

/// --method, --compare, --blend and --prewarp-hz. Throws Error.
void applyMethodFlags(Scenario& scenario, const Arguments& arguments);

/// For a script, `--method auto` takes the best method, and one that nobody named stays unless its filter is wrong.
[[nodiscard]] MethodPolicy methodPolicyOf(const Scenario& scenario, const Arguments& arguments);

/// Applies that policy, once Δt is known. Returns what the user is to be told, if anything.
std::string settleMethod(Scenario& scenario, const Arguments& arguments);

/// Empty unless the scenario's method does not give the filter that was asked for.
[[nodiscard]] std::string methodWarning(const Scenario& scenario);

} // namespace leadlag
