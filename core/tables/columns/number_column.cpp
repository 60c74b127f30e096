#include "core/tables/columns/number_column.hpp"

#include "core/tables/cells/units.hpp"
#include "core/tables/layout/row_labels.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Whether cells such as 1.200 stand among ones such as 980. Whoever prints 1.2 as 1.200 would print 980.000, though
/// perhaps a bare 0. Without the padding, 1.234 beside 5 is only the shortest way to write each.
bool pointMayGroupDigits(const TableLayout& layout, const TableLayout::Column& column) {
    bool whole = false;
    bool padded = false;
    for (const Cells& row : layout.rows) {
        const std::string_view cell = belongsTo(row, column) ? bareCell(row, column) : std::string_view();
        if (plainNumber(cell, '.')) {
            const bool hasPoint = cell.find('.') != std::string_view::npos;
            whole = whole || (!hasPoint && cell != "0");
            padded = padded || (hasPoint && cell.ends_with('0'));
        }
    }
    return whole && padded && (layout.separator == ';' || layout.separator == '\t');
}

} // namespace

std::string assumedPointNote(const TableLayout& layout, std::size_t column) {
    const TableLayout::Column& own = layout.columns[column];
    if (layout.separator != ';' || own.decimalMark != 0 || !own.holdsNumbers()) {
        return {};
    }
    const auto pointed = std::ranges::find_if(layout.rows, [&](const Cells& row) {
        const std::string_view cell = bareCell(row, own);
        return cell.find('.') != std::string_view::npos && plainNumber(cell, ',').has_value();
    });
    if (pointed == layout.rows.end()) {
        return {};
    }
    return fmt::format(
        "In {}, {} is read with a decimal point. If the point separates thousands, give ⟦--decimal comma⟧.",
        columnText(layout, column), inQuotes(bareCell(*pointed, own)));
}

std::string cellFault(const TableLayout& layout, const SplitRow& row, std::size_t column, std::string_view problem) {
    const std::string_view cell = cellAt(row.cells, layout.columns[column].cell);
    return fmt::format("Line {}, {}: {} {}", row.line, columnText(layout, column),
                       cell.empty() ? "the cell" : inQuotes(cell), problem);
}

NumberColumn::NumberColumn(const TableLayout& layout, std::size_t column)
    : layout_(&layout), column_(&layout.columns[column]), index_(column), decimalMark_(column_->decimalMark) {}

/// Where the first rows left the mark open, the first cell that has one settles it.
char NumberColumn::decimalMarkFor(std::string_view number, const SplitRow& row) {
    if (decimalMark_ == 0 && number.find_first_of(",.") != std::string_view::npos) {
        const bool point = plainNumber(number, '.').has_value();
        const bool comma = plainNumber(number, ',').has_value();
        const bool hasComma = number.find(',') != std::string_view::npos;
        if (point && comma && hasComma && layout_->separator != ';') {
            throw Error(cellFault(*layout_, row, index_,
                                  "could have a decimal comma (⟦--decimal comma⟧) or a thousands separator (⟦--decimal "
                                  "point⟧). Name the decimal mark."));
        }
        if (point && comma && !hasComma && pointMayGroupDigits(*layout_, *column_)) {
            throw Error(cellFault(*layout_, row, index_,
                                  "could have a decimal point (⟦--decimal point⟧) or a thousands separator (⟦--decimal "
                                  "comma⟧). Name the decimal mark."));
        }
        if (point || comma) {
            decimalMark_ = comma && (hasComma || !point) ? ',' : '.';
        }
    }
    return decimalMark_ == 0 ? '.' : decimalMark_;
}

/// Such a number is no missing sample, so it must never be left out as one.
void NumberColumn::refuseOtherMark(std::string_view number, const SplitRow& row) const {
    const char other = decimalMark_ == ',' ? '.' : ',';
    if (decimalMark_ != 0 && plainNumber(number, other) && !plainNumber(number, decimalMark_)) {
        throw Error(cellFault(*layout_, row, index_,
                              fmt::format("has a decimal {}, where the column is read with a {}. Correct the row.",
                                          other == ',' ? "comma" : "point", other == ',' ? "point" : "comma")));
    }
}

std::optional<Wide> NumberColumn::unitRatioIn(const SplitRow& row) const {
    return unitRatio(unitInRow(row.cells, *column_), column_->unit);
}

std::optional<double> NumberColumn::value(const SplitRow& row) {
    const std::string_view number = bareCell(row.cells, *column_);
    if (double plain = 0; decimalMark_ == '.' && !column_->unitCell && readPlainNumber(number, plain)) {
        return plain;
    }
    const std::optional<double> value = cellNumber(number, decimalMarkFor(number, row));
    if (!value) {
        refuseOtherMark(number, row);
    }
    if (!column_->unitCell || !value || *value == 0) {
        return value;
    }
    const std::optional<Wide> ratio = unitRatioIn(row);
    return ratio && std::isfinite(narrow(*value * *ratio)) ? std::optional(narrow(*value * *ratio)) : std::nullopt;
}

std::optional<Timestamp> NumberColumn::timestamp(const SplitRow& row) {
    const std::string_view number = bareCell(row.cells, *column_);
    std::optional<Timestamp> stamp = numericTimestamp(number, decimalMarkFor(number, row));
    if (!stamp) {
        refuseOtherMark(number, row);
    } else if (column_->unitCell && stamp->value.high != 0) {
        if (const std::optional<Wide> ratio = unitRatioIn(row); ratio != 1) {
            stamp = ratio ? std::optional(scaled(*stamp, *ratio)) : std::nullopt;
        }
    }
    return stamp;
}

std::string NumberColumn::problem(const SplitRow& row) const {
    if (cellAt(row.cells, column_->cell).empty()) {
        return "is empty, which leaves a gap.";
    }
    if (column_->unitCell && !bareCell(row.cells, *column_).empty() && !unitRatioIn(row)) {
        return column_->unit.empty() ? "has a unit, unlike the rows above."
                                     : fmt::format("is not in {}, as the rows above are.", singleLine(column_->unit));
    }
    return "is not a finite number.";
}

} // namespace leadlag
