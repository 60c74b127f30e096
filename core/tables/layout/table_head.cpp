#include "core/tables/layout/table_head.hpp"

#include "core/tables/layout/row_labels.hpp"
#include "core/tables/layout/serial_head.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t headLines = 1000;
constexpr std::size_t headBytes = 1U << 20U;
constexpr std::size_t linesKeptAboveChosenLine = 200;
// A set point may hold still for long before its step. Looking for that costs memory, hence the limits.
constexpr std::size_t linesSearchedForChange = 100'000;
constexpr std::size_t bytesSearchedForChange = 8U << 20U;

/// Whether rows that are still to come could hardly change the layout. Each row that is waited for delays the output.
bool showsItsLayout(const std::vector<NumberedLine>& head, const TableChoices& choices) {
    constexpr std::size_t rowsOfAnyKind = 12;
    TableLayout layout;
    try {
        layout = findLayout(head, choices);
    } catch (const Error&) {
        const auto beginsLikeRow = [](const NumberedLine& line) { return line.text.find_first_of("0123456789-") == 0; };
        return static_cast<std::size_t>(std::ranges::count_if(head, beginsLikeRow)) >= rowsOfAnyKind;
    }
    const std::vector<Cells>& rows = layout.rows;
    const TableLayout::Column& first = layout.columns.front();
    const auto values = std::ranges::count_if(layout.columns, &TableLayout::Column::holdsNumbers);
    const auto labelled = std::ranges::find_if(layout.columns, [](const auto& c) { return c.tagCell.has_value(); });
    if (rows.empty() || rows.size() >= rowsOfAnyKind || values == 0) {
        return rows.size() >= rowsOfAnyKind;
    }
    // "Gain: 5" and "Record Length,500" are settings, until they come again.
    if (labelled != layout.columns.end()) {
        return std::ranges::count_if(rows, [&](const Cells& row) { return belongsTo(row, *labelled); }) >= 2;
    }
    if (first.kind == CellKind::text) {
        return rows.size() >= 2 && rows.back()[0] == rows[rows.size() - 2][0];
    }
    constexpr std::size_t rowsToSeeUnnamedColumns = 4;
    const bool columnsKnown = layout.headerLine != 0 || values == 1 || first.kind == CellKind::calendar ||
                              (!choices.timeColumn.empty() && !choices.column.empty());
    return (columnsKnown || rows.size() >= rowsToSeeUnnamedColumns) && !needsRowsToFindTime(layout, choices);
}

std::vector<NumberedLine> readHead(RecordReader& records, const TableChoices& choices, bool live) {
    std::vector<NumberedLine> head;
    std::size_t lines = 0;
    std::size_t bytes = 0;
    while (lines < headLines && bytes < headBytes) {
        const NumberedLine* line = records.lookAhead();
        if (line == nullptr) {
            break;
        }
        head.push_back(*line);
        if (line->number < choices.firstLine) {
            records.dropAbove(choices.firstLine);
            head.erase(head.begin(), head.begin() + (head.size() > linesKeptAboveChosenLine ? 1 : 0));
            continue;
        }
        ++lines;
        bytes += line->text.size();
        constexpr std::size_t linesTriedSingly = 64; // after which it is no live table's short preamble
        const bool worthTrying = lines <= linesTriedSingly || lines % linesTriedSingly == 0;
        if (live && worthTrying && !isBlankOrComment(line->text) && showsItsLayout(head, choices)) {
            break;
        }
    }
    if (head.empty()) {
        throw Error("The table is empty. Give at least one row of numbers.");
    }
    return head;
}

/// Marks those of the columns that take another value further down. Returns whether any does.
bool findLateChanges(RecordReader& records, TableLayout& layout, const std::vector<std::size_t>& constants) {
    const auto valueIn = [](const auto& row, const TableLayout::Column& column) {
        const char mark = column.decimalMark == ',' ? ',' : '.';
        return belongsTo(row, column) ? cellNumber(bareCell(row, column), mark) : std::nullopt;
    };
    std::vector<std::optional<double>> held(constants.size());
    for (std::size_t i = 0; i < constants.size(); ++i) {
        for (auto row = layout.rows.begin(); !held[i] && row != layout.rows.end(); ++row) {
            held[i] = valueIn(*row, layout.columns[constants[i]]);
        }
    }
    bool found = false;
    CellViews cells;
    std::size_t bytes = 0;
    for (std::size_t lines = 0; lines < linesSearchedForChange && bytes < bytesSearchedForChange; ++lines) {
        const NumberedLine* line = layout.columns[constants.front()].changesLater ? nullptr : records.lookAhead();
        if (line == nullptr) {
            break;
        }
        bytes += line->text.size();
        const bool isRow = !isBlankOrComment(line->text) && splitCells(line->text, layout.separator, cells) &&
                           cells.size() > 1 && (holdsData(cells[0]) || !isData(layout.columns[0].kind));
        for (std::size_t i = 0; i < constants.size() && isRow; ++i) {
            TableLayout::Column& column = layout.columns[constants[i]];
            if (const std::optional<double> value = valueIn(cells, column); value && value != held[i]) {
                found = column.changesLater = true;
            }
        }
    }
    return found;
}

} // namespace

JudgedTable judgeTable(RecordReader& records, const TableChoices& choices, const ReadingOptions& options) {
    const double givenPeriod = options.givenPeriod > 0 ? options.givenPeriod : choices.rowPeriod;
    const bool mayBeginAnywhere = options.live && choices.skipMissing && choices.firstLine == 0;
    TableLayout layout = mayBeginAnywhere ? findSerialLayout(records, choices, options.tell)
                                          : findLayout(readHead(records, choices, options.live), choices);
    for (TableLayout::Column& column : layout.columns) {
        column.changesLater = options.live; // for all that so few rows can show
        // A workbook's own 1.234 is no thousand, whatever the text in the cells beside it has.
        const auto hasComma = [&](const Cells& row) {
            return cellAt(row, column.cell).find(',') != std::string_view::npos;
        };
        if (options.container.kind != Container::Kind::none && choices.decimalMark.empty() &&
            std::ranges::none_of(layout.rows, hasComma)) {
            column.decimalMark = '.';
        }
    }
    ColumnRoles roles = assignRoles(layout, choices, givenPeriod);
    if (!roles.constantsPassedOver.empty() && findLateChanges(records, layout, roles.constantsPassedOver)) {
        roles = assignRoles(layout, choices, givenPeriod);
    }
    return {std::move(layout), std::move(roles)};
}

} // namespace leadlag
