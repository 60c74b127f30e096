#pragma once

#include "core/export/code/limits.hpp"
#include "core/export/code/program.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// A way of running the filter, before the dead time and the options are put around it.
struct StepParts {
    Program program;    ///< the advice, constants and states
    std::string step;   ///< takes x, and leaves the output in `output`
    std::string settle; ///< takes x
    std::string output = "y";
};

/// The sections one after another, sum for sum as ChainFilter and LimitedFilter run them.
[[nodiscard]] StepParts incrementParts(const std::vector<Recurrence>& sections, const WindupSigns& signs);
[[nodiscard]] StepParts directParts(const std::vector<Recurrence>& sections);
[[nodiscard]] StepParts twoStageParts(const System& system, double dt);

/// Statements that end a decay at zero. `rate` is the state that moves y, and y is cleared only if the condition
/// `headsForZero` holds or is empty. A # stands where a section's index would.
[[nodiscard]] std::string flushStatements(std::string_view rate, const std::string& headsForZero);

/// The thresholds that those statements use.
[[nodiscard]] std::vector<Program::Constant> flushThresholds(bool single);

inline constexpr auto carryStatement = "// What rounding takes from a sum is kept, and given back on the next step.";

} // namespace leadlag
