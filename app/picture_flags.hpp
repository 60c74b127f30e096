#pragma once

#include "app/arguments.hpp"
#include "core/teaching/lessons/lesson.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// Throws Error if a flag is given that means something only with --out.
void refusePictureFlags(const Arguments& arguments);

/// Writes --out, and returns what the user should know about it. `step` is the lesson's step that the picture shows,
/// if any. Needs a QApplication. Throws Error.
[[nodiscard]] std::vector<std::string> writePicture(Scenario scenario, const Arguments& arguments,
                                                    const LessonStep* step = nullptr);

} // namespace leadlag
