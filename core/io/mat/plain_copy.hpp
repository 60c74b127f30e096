#pragma once

#include <string>
#include <string_view>

namespace leadlag {

/// Throws Error, saying that the MATLAB file is damaged in this way.
[[noreturn]] void refuseMatFile(std::string_view fault);

/// The same MATLAB file, uncompressed, and with only its arrays of real numbers and what holds them. Empty if it has
/// none.
///
/// matio believes the sizes that a file states: it allocates whatever they ask for, and does not report numbers that
/// are cut off. So it is given this copy, in which every size has been checked. Throws Error.
[[nodiscard]] std::string plainCopyOfMatFile(std::string_view file);

} // namespace leadlag
