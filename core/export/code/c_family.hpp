#pragma once

#include "core/export/code/dialect.hpp"
#include "core/export/description.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Eight hexadecimal digits that differ when the code does.
[[nodiscard]] std::string fingerprintOf(std::string_view code);

/// A header file around `body`. It can be included twice, but not beside another filter of the same name.
[[nodiscard]] std::string guardedHeader(const ExportJob& job, std::string_view kind, const HeadingExtras& extras,
                                        std::string_view body);

/// For code in double: what makes a compiler whose double has 32 bits say so, and a blank line.
[[nodiscard]] std::string doubleWidthCheck(const ExportJob& job);

enum class LocalConstants { all, arraysOnly };

/// The constants that `function` reads, as its own locals, and a blank line if there are any.
[[nodiscard]] std::string localConstants(const Program& program, const Program::Function& function,
                                         const Dialect& dialect, LocalConstants which);

/// The functions behind `pin` and `finite` that the program needs, which keep it right under -ffast-math.
/// Their templates have the fields {comment}, {filter} and {real}.
[[nodiscard]] std::vector<std::string> fastMathGuards(const Program& program, const Dialect& dialect,
                                                      std::string_view roundedTemplate,
                                                      std::string_view isFiniteTemplate);

} // namespace leadlag
