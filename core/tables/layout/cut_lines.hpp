#pragma once

#include "core/tables/layout/table_layout.hpp"

#include <string_view>

// A logger that is stopped, or a port that is opened, in the middle of a line leaves part of a row that reads as one.
namespace leadlag {

/// How many cells nearly all of the first rows of this signal have.
[[nodiscard]] std::size_t usualCellCount(const TableLayout& layout, const TableLayout::Column& signal);

/// Empty cells at the end count too, since their separators were written.
[[nodiscard]] std::size_t cellsWritten(std::string_view line, const CellViews& cells, char separator);

enum class Cut { no, perhaps, yes };

/// For the signal's number at the very end of a file with no last line ending: whether it has fewer digits than those
/// of the first rows. `value` is what it reads as, and `previous` the sample before.
[[nodiscard]] Cut judgeLastNumber(std::string_view number, double value, double previous, const TableLayout& layout,
                                  const TableLayout::Column& signal);

} // namespace leadlag
