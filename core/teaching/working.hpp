#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

struct WorkingLine {
    enum class Kind { heading, prose, maths };

    Kind kind;
    std::string text; ///< LaTeX for maths; ASCII otherwise
};

/// The present coefficients derived line by line with the present numbers, then the exact y(t). Throws Error.
/// With no `digits`, every number has all of its own.
[[nodiscard]] std::vector<WorkingLine> workingOf(const Experiment& experiment, std::optional<int> digits = 6);

/// What the quantity that a line of maths defines is; empty for any other line.
[[nodiscard]] std::string meaningOf(const WorkingLine& line);

[[nodiscard]] std::string workingAsLatex(const std::vector<WorkingLine>& lines);

} // namespace leadlag
