#include "core/tables/layout/header_rows.hpp"

#include "core/tables/cells/word_list.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {
namespace {

/// Simulators line their headings up with spaces, over rows that may have tabs, and a heading may be several words.
/// Empty unless that gives a heading for each column.
Cells linedUpHeadings(const SplitLine& line, const TableLayout& layout) {
    const bool unsplit = layout.separator == '\t' && line.cells.size() == 1;
    if (line.cells.size() == layout.width || (!unsplit && layout.separator != ' ')) {
        return {};
    }
    Cells wideApart = cellsOf(replaced(line.text, "  ", "\t"), '\t');
    std::erase(wideApart, "");
    for (const Cells& cells : {wideApart, cellsOf(line.text, ' ')}) {
        if (cells.size() == layout.width && std::ranges::any_of(cells, namesTimeOutright)) {
            return cells;
        }
    }
    return {};
}

/// The lines that could hold something for each column, from the data upwards.
std::vector<SplitLine> headerCandidates(const TableLayout& layout) {
    std::vector<SplitLine> candidates;
    for (auto above = layout.above.rbegin(); above != layout.above.rend(); ++above) {
        SplitLine line = *above;
        if (Cells lined = linedUpHeadings(line, layout); !lined.empty()) {
            line.cells = std::move(lined);
        }
        const bool title = line.cells.size() == 1 && layout.width > 1;
        if (!isRule(line.text) && !title && (!line.comment || line.cells.size() == layout.width)) {
            candidates.push_back(std::move(line));
        }
    }
    return candidates;
}

/// "Record Length,2500". Short numbers may be the names of channels.
bool isKeyAndValue(const Cells& cells) {
    return std::ranges::any_of(cells, [](const std::string& cell) { return cell.size() > 2 && holdsData(cell); });
}

bool isTypesRow(const Cells& cells) {
    constexpr std::string_view types = "smp avg min max tot std int uint dint word bool real lreal float double string "
                                       "real32 real64 int16 int32 uint16 uint32 float32 float64";
    return std::ranges::all_of(
        cells, [&](const std::string& cell) { return cell.empty() || amongWords(lowered(cell), types); });
}

/// Whether a line says more about the columns that the line above it has begun on.
bool describesColumns(const Cells& cells, const Cells& above, std::size_t width) {
    // A row of units may end early, where the last columns have none.
    const bool aboveMayName =
        (above.size() >= width || isUnitsRow(above)) && !holdsData(above[0]) && !isKeyAndValue(above);
    const bool indented = cells[0].empty() && std::ranges::none_of(cells, namesTimeOutright) &&
                          (above[0].empty() || isUnitsRow(above) || std::ranges::any_of(above, namesTimeOutright));
    return aboveMayName && (isUnitsRow(cells) || isTypesRow(cells) || indented);
}

void takeNames(TableLayout& layout, const SplitLine& header) {
    layout.headerLine = header.number;
    for (; layout.width < header.cells.size(); ++layout.width) {
        layout.columns.push_back({.cell = layout.width});
    }
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
        layout.columns[i].name = header.cells[i];
    }
}

/// Some recorders give each setting a line, headed by its key: "Name;speed", then "Unit;rpm". Where every signal has
/// a time column of its own, the key stands again above each.
bool takeKeyedNames(TableLayout& layout, const std::vector<SplitLine>& candidates) {
    const auto keyedLine = [&](auto isKey) {
        return std::find_if(candidates.rbegin(), candidates.rend(), [&](const SplitLine& line) {
            return line.cells.size() >= layout.width && isKey(line.cells[0]); // a slower signal ends sooner
        });
    };
    const Cells& nearest = candidates.front().cells;
    const auto names = keyedLine(headsNames);
    const bool endsWithSetting = isKeyAndValue(nearest) || (headsSetting(nearest[0]) && !headsNames(nearest[0])) ||
                                 (nearest.size() > 1 && holdsData(nearest[1]) && !namesTimeOutright(nearest[0]));
    if (names == candidates.rend() || !endsWithSetting || layout.columns[0].kind == CellKind::text) {
        return false;
    }
    takeNames(layout, *names);
    const auto units = keyedLine([](const std::string& key) { return amongWords(lowered(key), "unit units vunit"); });
    for (TableLayout::Column& column : layout.columns) {
        if (column.name == names->cells[0]) {
            column.name = column.kind == CellKind::empty ? "" : "time";
        } else if (units != candidates.rend()) {
            column.unit = cellAt(units->cells, column.cell);
        }
    }
    return true;
}

/// A setting may list the names, as "columns": ["n", "left", "right"] does.
void takeListedNames(TableLayout& layout) {
    for (const SplitLine& line : layout.above) {
        for (const std::string_view piece : split(line.text, ']')) {
            const std::size_t open = piece.rfind('[');
            Cells names = open == std::string_view::npos ? Cells() : cellsOf(piece.substr(open + 1), ',');
            const std::string key = lowered(piece.substr(0, open).substr(piece.substr(0, open).rfind(',') + 1));
            const bool listsColumns = key.find("column") != std::string::npos ||
                                      key.find("name") != std::string::npos || key.find("field") != std::string::npos;
            if (listsColumns && names.size() == layout.width && std::ranges::none_of(names, holdsData)) {
                for (std::string& name : names) {
                    name = std::string(withoutSingleQuotes(name));
                }
                takeNames(layout, {line.number, line.comment, line.text, std::move(names)});
                return;
            }
        }
    }
}

} // namespace

bool isRule(std::string_view line) {
    constexpr std::ptrdiff_t fewestStrokes = 3;
    const auto isStroke = [](char c) { return c == '-' || c == '=' || c == '_'; };
    return line.find_first_not_of("-=_+|:,; \t") == std::string_view::npos &&
           std::ranges::count_if(line, isStroke) >= fewestStrokes;
}

void nameColumns(TableLayout& layout) {
    takeListedNames(layout);
    const bool listed = layout.headerLine != 0;
    const std::vector<SplitLine> candidates = headerCandidates(layout);
    if (candidates.empty() || (listed && candidates.front().number <= layout.headerLine) ||
        takeKeyedNames(layout, candidates)) {
        return;
    }
    std::size_t header = 0;
    const Cells* units = nullptr;
    for (; header + 1 < candidates.size(); ++header) {
        const Cells& cells = candidates[header].cells;
        if (!describesColumns(cells, candidates[header + 1].cells, layout.width)) {
            break;
        }
        units = isUnitsRow(cells) ? &cells : units;
    }
    const Cells& names = candidates[header].cells;
    if (isKeyAndValue(names) || (layout.separator == ' ' && names.size() != layout.width)) {
        return;
    }
    takeNames(layout, candidates[header]);
    for (TableLayout::Column& column : layout.columns) {
        column.unit = units == nullptr ? "" : cellAt(*units, column.cell);
    }
}

} // namespace leadlag
