#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// The page of derivations. A lesson can show it in place of a view.
inline constexpr std::string_view workingPageName = "working";

struct LessonStep {
    std::string title;
    std::string text;    ///< may hold {quantities}
    std::string tryThis; ///< likewise
    std::string view;
    std::string table; ///< a coefficient form's name; empty if the step needs none
    std::vector<std::string> controls;
    std::optional<std::size_t> focus; ///< a sample to step through from
    Scenario scenario;
};

struct Lesson {
    std::string title;
    std::vector<LessonStep> steps;
};

/// Throws Error, naming the step and the cause. `folder` is where a step's recording is looked for.
[[nodiscard]] Lesson parseLesson(std::string_view text, const std::string& folder);
[[nodiscard]] Lesson loadLesson(const std::string& path);

} // namespace leadlag
