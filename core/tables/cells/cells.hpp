#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

using Cells = std::vector<std::string>;
using CellViews = std::vector<std::string_view>;

/// Splits a line into trimmed, unquoted cells, without empty ones at the end. The separator ' ' stands for any run
/// of white space. Returns false if a quote is never closed.
bool splitCells(std::string_view line, char separator, CellViews& cells);

/// The same as text of its own, in which a doubled quote is one and a line break is a space.
[[nodiscard]] Cells cellsOf(std::string_view line, char separator);

/// Empty past the end of the row.
template <typename Row>
[[nodiscard]] std::string_view cellAt(const Row& cells, std::size_t position) {
    return position < cells.size() ? std::string_view(cells[position]) : std::string_view();
}

/// Without a pair of single quotes around it.
[[nodiscard]] constexpr std::string_view withoutSingleQuotes(std::string_view cell) {
    return cell.size() > 1 && cell.front() == '\'' && cell.back() == '\'' ? cell.substr(1, cell.size() - 2) : cell;
}

/// The position of the first quote from `from` on that is not doubled, or npos.
[[nodiscard]] std::size_t closingQuote(std::string_view text, std::size_t from);

/// Without the "12:34:56.789 -> " or "[12:34:56] " that a serial monitor puts first. The time and the mark after it are
/// two cells, whatever separates the others.
[[nodiscard]] std::string_view withoutMonitorStamp(std::string_view line);

[[nodiscard]] bool isBlankOrComment(std::string_view line);

} // namespace leadlag
