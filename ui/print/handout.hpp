#pragma once

#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/step_words.hpp"
#include "core/teaching/working/working.hpp"
#include "core/text/text_table.hpp"
#include "core/views/figure/figure.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// All that a lesson's handout says and shows, before it is laid out.
struct Handout {
    struct Step {
        StepWords words{};
        std::vector<std::string> equations{}; ///< in LaTeX
        std::string caption{};
        Figure figure{}; ///< framed as the step is; it has no panels if the step shows the working
        std::vector<WorkingLine> working{};
        std::string recurrence{};
        TextTable table{};
        std::string tableNote{};
        std::string failure{}; ///< why the view or the table is missing
    };

    std::string title{};
    std::vector<Step> steps{};
};

/// The slow part, for any thread. Throws Error for a recording that cannot be read.
[[nodiscard]] Handout handoutOf(const Lesson& lesson, Cancellation cancellation = {});

/// On A4, two steps to a page where both fit, and otherwise one. Returns what the user should know about it. Throws
/// Error, naming the step, and then leaves any earlier file as it was.
std::vector<std::string> saveHandout(const Handout& handout, const std::string& path);

} // namespace leadlag
