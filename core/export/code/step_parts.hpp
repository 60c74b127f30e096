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
    std::string step;   ///< whole lines of statements, which take x
    std::string output; ///< the expression that holds the output after them
    std::string reset;  ///< whole lines that settle the filter at the input x
};

/// The sections one after another, sum for sum as ChainFilter and LimitedFilter run them.
[[nodiscard]] StepParts incrementParts(const std::vector<Recurrence>& sections, const WindupSigns& signs);
[[nodiscard]] StepParts directParts(const std::vector<Recurrence>& sections);
/// The direct form's sum, less the terms and states that these sections do not need.
[[nodiscard]] StepParts plainParts(const std::vector<Recurrence>& sections);
[[nodiscard]] StepParts twoStageParts(const System& system, double dt);

/// Statements that end a decay at zero. `rate` is the state that moves y, and y is cleared only if the condition
/// `headsForZero` holds or is empty. `subscript` follows each state's name.
[[nodiscard]] std::string flushToZeroStatements(std::string_view rate, const std::string& headsForZero,
                                                std::string_view subscript = {});

/// The thresholds that those statements use.
[[nodiscard]] std::vector<Program::Constant> flushToZeroThresholds(bool single);

} // namespace leadlag
