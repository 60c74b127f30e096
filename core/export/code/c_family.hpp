#pragma once

#include "core/export/code/dialect.hpp"
#include "core/export/description.hpp"

#include <string>
#include <string_view>

namespace leadlag {

/// Eight hexadecimal digits that differ when the code does.
[[nodiscard]] std::string fingerprintOf(std::string_view code);

/// A header file around `body`. It can be included twice, but not beside another filter of the same name.
[[nodiscard]] std::string guardedHeader(const ExportJob& job, std::string_view kind, const HeadingExtras& extras,
                                        std::string_view body);

/// For code in double: what makes a compiler whose double has 32 bits say so.
[[nodiscard]] std::string narrowDoubleCheck(const ExportJob& job);

/// The constants that `function` reads, as its own locals. `arraysOnly` leaves out the single numbers.
[[nodiscard]] std::string localConstants(const Program& program, const Program::Function& function,
                                         const Dialect& dialect, int depth, bool arraysOnly);

inline constexpr auto roundedComment =
    "Keeps a sum as it was rounded, where -ffast-math would regroup it and lose the carries.";
inline constexpr auto finiteComment =
    "x - x is all zero bits unless x is NaN or infinite. -ffast-math would remove isfinite().";

} // namespace leadlag
