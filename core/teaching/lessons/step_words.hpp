#pragma once

#include "core/teaching/lessons/lesson_text.hpp"
#include "core/views/view.hpp"

#include <string>
#include <vector>

namespace leadlag {

struct LessonStep;

/// A step's words as they are read, with a number in the place of each live value.
struct StepWords {
    std::vector<TextPiece> title{};
    std::vector<TextPiece> text{};
    std::vector<TextPiece> tryThis{}; ///< from "Try: " on, or empty
};

/// The values are those of `scenario`, which need not be the step's own.
[[nodiscard]] StepWords wordsOf(const LessonStep& step, const Scenario& scenario, ViewContext& context);

} // namespace leadlag
