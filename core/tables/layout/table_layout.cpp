#include "core/tables/layout/table_layout.hpp"

#include "core/signals/recording.hpp"
#include "core/tables/layout/first_row.hpp"
#include "core/tables/layout/header_rows.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/tables/layout/row_labels.hpp"
#include "core/tables/layout/separator.hpp"
#include "core/tables/layout/stray_lines.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace leadlag {
namespace {

std::vector<SplitLine> splitLines(const std::vector<NumberedLine>& head, char separator) {
    std::vector<SplitLine> lines;
    for (const NumberedLine& line : head) {
        const bool comment = isBlankOrComment(line.text);
        const std::string text =
            line.text.substr(comment ? std::min(line.text.find_first_not_of("#%/ "), line.text.size()) : 0);
        if (Cells cells = cellsOf(text, separator); !cells.empty()) {
            lines.push_back({line.number, comment, text, std::move(cells)});
        }
    }
    return lines;
}

/// A column that the usual row leaves empty, or marks as missing, is still one of numbers if that is all it holds.
void findSparseColumns(TableLayout& layout) {
    for (TableLayout::Column& column : layout.columns) {
        if (column.kind != CellKind::text && column.kind != CellKind::empty) {
            continue;
        }
        std::map<CellKind, std::size_t> counts;
        std::size_t filled = 0;
        for (const Cells& row : layout.rows) {
            if (const std::string_view cell = cellAt(row, column.cell); !cell.empty() && !marksMissingValue(cell)) {
                ++counts[kindOf(cell)];
                ++filled;
            }
        }
        for (const CellKind kind : {CellKind::number, CellKind::annotated}) {
            column.kind = layout.headerLine != 0 && 10 * counts[kind] > 9 * filled ? kind : column.kind;
        }
    }
}

/// 20240513120000 is no count of seconds. Eight digits may well be one, unless the heading says "date".
void findDatesWrittenAsNumbers(TableLayout& layout) {
    for (TableLayout::Column& column : layout.columns) {
        const bool namedDate = lowered(column.name).find("date") != std::string::npos;
        const auto holdsDate = [&](const Cells& row) {
            const std::string_view cell = cellAt(row, column.cell);
            const std::size_t digits = std::min(cell.find('.'), cell.size());
            const bool recent = cell.starts_with("19") || cell.starts_with("20");
            return recent && (digits == 14 || (namedDate && (digits == 8 || digits == 12))) && calendarTime(cell);
        };
        if (column.kind == CellKind::number && !layout.rows.empty() && std::ranges::all_of(layout.rows, holdsDate)) {
            column.kind = CellKind::calendar;
        }
    }
}

/// The decimal mark that the column's cells prove, or 0. 1,234 proves nothing.
char provenMark(const std::vector<Cells>& rows, const TableLayout::Column& column) {
    for (const Cells& row : rows) {
        const std::string_view cell = bareCell(row, column);
        const bool point = plainNumber(cell, '.').has_value();
        if (point != plainNumber(cell, ',').has_value()) {
            return point ? '.' : ',';
        }
    }
    return 0;
}

void findDecimalMarks(TableLayout& layout, const TableChoices& choices) {
    constexpr auto marks = std::to_array<NamedMark>({{"point", '.'}, {"comma", ','}});
    const char chosen = choices.decimalMark.empty() ? '\0' : findNamed(marks, choices.decimalMark, "decimal mark").mark;
    char ofFile = 0;
    for (TableLayout::Column& column : layout.columns) {
        column.decimalMark = chosen != 0 ? chosen : provenMark(layout.rows, column);
        ofFile = ofFile != 0 ? ofFile : column.decimalMark;
    }
    for (TableLayout::Column& column : layout.columns) {
        column.decimalMark = column.decimalMark != 0 ? column.decimalMark : ofFile;
    }
}

} // namespace

TableLayout findLayout(const std::vector<NumberedLine>& head, const TableChoices& choices) {
    const std::vector<NumberedLine> body(std::ranges::lower_bound(head, choices.firstLine, {}, &NumberedLine::number),
                                         head.end());
    if (body.empty()) {
        throw Error(fmt::format("There are no rows from line {} on. Name an earlier first line (⟦--first-line⟧).",
                                choices.firstLine));
    }
    TableLayout layout{.separator = separatorOf(head, body, choices)};
    const std::vector<SplitLine> lines = splitLines(head, layout.separator);
    const std::vector<CellKind> kinds = commonKinds(likelyRows(body), layout.separator);
    const auto firstRow = choices.firstLine == 0
                              ? lines.begin() + static_cast<std::ptrdiff_t>(findFirstRow(lines, kinds))
                              : std::ranges::lower_bound(lines, choices.firstLine, {}, &SplitLine::number);
    if (firstRow == lines.end()) {
        throw Error("No row of numbers was found under the settings. Name the first line of data (⟦--first-line⟧).");
    }
    layout.firstLine = firstRow->number;
    layout.above.assign(lines.begin(), firstRow);
    for (SplitLine& line : layout.above) {
        for (std::string& cell : line.cells) {
            cell = std::string(withoutSingleQuotes(cell));
        }
    }
    for (const CellKind kind : kinds) {
        layout.columns.push_back({.cell = layout.width++, .kind = kind});
    }
    nameColumns(layout);
    const StrayLines strays(layout);
    for (auto line = firstRow; line != lines.end(); ++line) {
        if (!line->comment && !strays.isHeadingOrSummary(line->cells[0])) {
            layout.rows.push_back(line->cells);
        }
    }
    for (auto line = firstRow; line + 1 != lines.end(); ++line) {
        const std::size_t step = line[1].number - line->number;
        layout.lineStep = layout.lineStep == 0 ? step : std::min(layout.lineStep, step);
    }
    findSparseColumns(layout);
    findDatesWrittenAsNumbers(layout);
    readRowLabels(layout, choices.column);
    findDecimalMarks(layout, choices);
    return layout;
}

std::string columnText(const TableLayout& layout, std::size_t column) {
    const TableLayout::Column& own = layout.columns[column];
    const bool tagIsNews = own.tagCell && !own.name.starts_with(own.tag);
    return fmt::format("column {}{}{}", column + 1, own.name.empty() ? "" : " (" + inQuotes(own.name) + ")",
                       tagIsNews ? " in the rows of " + inQuotes(own.tag) : "");
}

} // namespace leadlag
