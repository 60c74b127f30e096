#pragma once

#include "core/tables/layout/table_layout.hpp"

#include <vector>

namespace leadlag {

/// The kinds of cell that most of these rows have. Throws Error if none holds a number.
[[nodiscard]] std::vector<CellKind> commonKinds(const std::vector<const NumberedLine*>& rows, char separator);

/// The index of the first row of data. A damaged row counts as one, so that it is reported instead of passed over.
[[nodiscard]] std::size_t findFirstRow(const std::vector<SplitLine>& lines, const std::vector<CellKind>& kinds);

} // namespace leadlag
