#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Splits a line into trimmed, unquoted cells, without empty ones at the end. The separator ' ' stands for any run
/// of white space. Returns false if a quote is never closed.
bool splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells);

/// The number in the plain form that from_chars reads, if the cell holds one with this decimal mark. Digit groups,
/// a plus sign and a Unicode minus are understood.
[[nodiscard]] std::optional<std::string> plainNumber(std::string_view cell, char decimalMark);

/// The cell's value, if it is a finite number.
[[nodiscard]] std::optional<double> cellNumber(std::string_view cell, char decimalMark);

[[nodiscard]] bool isBlankOrComment(std::string_view line);

} // namespace leadlag
