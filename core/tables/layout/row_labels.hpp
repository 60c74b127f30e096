#pragma once

#include "core/tables/layout/table_layout.hpp"

#include <string_view>

namespace leadlag {

/// Finds what the rows themselves say of their numbers: a label before one, a unit after it, or the name of the signal
/// that the row holds. Signals that take turns by line each get a column, after the others. `wanted` is the column that
/// the user named, which may be a signal that begins only further down.
void readRowLabels(TableLayout& layout, std::string_view wanted);

/// What names a signal in this cell: the whole of it, or the label before its number.
[[nodiscard]] std::string_view tagIn(std::string_view cell);

/// The tag that this row has for the column.
template <typename Row>
[[nodiscard]] std::string_view tagOf(const Row& cells, const TableLayout::Column& column) {
    const std::string_view cell = cellAt(cells, column.tagCell.value_or(cells.size()));
    return column.tagIsNumber ? cell : tagIn(cell);
}

/// Whether the row holds this column's signal, and not another that takes turns with it.
template <typename Row>
[[nodiscard]] bool belongsTo(const Row& cells, const TableLayout::Column& column) {
    return !column.tagCell || tagOf(cells, column) == column.tag;
}

/// The column's cell without its label and its unit.
template <typename Row>
[[nodiscard]] std::string_view bareCell(const Row& cells, const TableLayout::Column& column) {
    const std::string_view cell = cellAt(cells, column.cell);
    return column.kind == CellKind::annotated ? partsOf(cell).number : cell;
}

/// The unit that this row gives the column; otherwise empty.
template <typename Row>
[[nodiscard]] std::string_view unitInRow(const Row& cells, const TableLayout::Column& column) {
    if (!column.unitCell) {
        return {};
    }
    const std::string_view cell = cellAt(cells, *column.unitCell);
    return column.unitCell == column.cell ? partsOf(cell).unit : cell;
}

} // namespace leadlag
