#pragma once

#include "core/teaching/lessons/lesson.hpp"

#include <string>
#include <string_view>

namespace leadlag {

inline constexpr std::string_view lessonSuffix = "lesson";

/// The scenario with the rows of its recordings in it, and no mention of a file, so that it is whole on any machine.
/// Throws Error if they are too many, or cannot be read.
[[nodiscard]] Scenario selfContained(Scenario scenario);

/// Each step's scenario is self-contained, and gives only the keys that differ from the step before. Throws Error for
/// a lesson that could not be opened again, naming the step and the cause.
[[nodiscard]] std::string lessonText(const Lesson& lesson, Wording wording = Wording::checked);

void saveLesson(const Lesson& lesson, const std::string& path, Wording wording = Wording::checked);

} // namespace leadlag
