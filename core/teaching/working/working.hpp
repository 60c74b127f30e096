#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// For a copy of the working. Further digits would show only the rounding of the steps, as in 6.999999999999999.
/// The recurrence itself still gets every digit.
inline constexpr int copiedDigits = 14;

struct WorkingLine {
    enum class Kind { heading, prose, maths, part }; ///< the last is a part's title

    Kind kind;
    std::string text;   ///< LaTeX for maths; plain words otherwise
    std::string part{}; ///< the name of the one of workingParts() that holds it, if any does

    [[nodiscard]] bool isTitle() const { return kind == Kind::heading || kind == Kind::part; }
    /// Whether it is out of sight while only the named parts are unfolded.
    [[nodiscard]] bool isFolded(const std::vector<std::string>& unfolded) const;
};

/// The present coefficients derived line by line with the present numbers, then the exact y(t), or with a plant
/// the loop in z. Throws Error. With no `digits`, every number has all of its own.
[[nodiscard]] std::vector<WorkingLine> workingOf(const Experiment& experiment, std::optional<int> digits = 6);

/// What a lesson's step shows of it: the system and the parts that the step unfolds, or else the folded page.
[[nodiscard]] std::vector<WorkingLine> workingOfStep(std::vector<WorkingLine> lines,
                                                     const std::vector<std::string>& unfolded);

/// What the quantities that a line of maths defines are, one to a line; empty for any other line.
[[nodiscard]] std::string meaningOf(const WorkingLine& line);

[[nodiscard]] std::string workingAsLatex(const std::vector<WorkingLine>& lines);

} // namespace leadlag
