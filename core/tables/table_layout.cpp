#include "core/tables/table_layout.hpp"

#include "core/signals/recording.hpp"
#include "core/tables/cells.hpp"
#include "core/tables/separator.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace leadlag {
namespace {

using Kind = TableLayout::Column::Kind;

/// The kinds of cell that most rows have.
std::vector<Kind> commonKinds(const std::vector<NumberedLine>& head, char separator) {
    std::map<std::vector<Kind>, int> counts;
    std::vector<Kind> common;
    for (const NumberedLine* row : likelyRows(head)) {
        std::vector<Kind> kinds;
        std::ranges::transform(cellsOf(row->text, separator), std::back_inserter(kinds), kindOf);
        const auto dataIn = [](const std::vector<Kind>& k) {
            return std::ssize(k) - std::ranges::count(k, Kind::text);
        };
        if (dataIn(kinds) > 0 &&
            std::pair(++counts[kinds], dataIn(kinds)) >= std::pair(counts[common], dataIn(common))) {
            common = kinds;
        }
    }
    if (common.empty()) {
        throw Error("No row of numbers was found in the first 1000 lines. Check the separator.");
    }
    return common;
}

struct SplitLine {
    std::size_t number;
    bool comment;
    Cells cells;
};

/// How many of the columns that hold data hold it in this line too.
std::size_t matches(const SplitLine& line, const std::vector<Kind>& kinds) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < std::min(kinds.size(), line.cells.size()) && !line.comment; ++i) {
        count += kinds[i] != Kind::text && kindOf(line.cells[i]) == kinds[i] ? 1U : 0U;
    }
    return count;
}

bool marksMissingValue(const std::string& cell) {
    const std::string word = lowered(cell);
    return word == "nan" || word == "na" || word == "n/a" || word == "null" || word == "inf" || word == "-inf" ||
           word == "-" || word.starts_with('#');
}

/// The first row of data. A damaged row counts as one, so that it is reported instead of being passed over.
std::size_t findFirstRow(const std::vector<SplitLine>& lines, const std::vector<Kind>& kinds) {
    const std::size_t wanted = kinds.size() - static_cast<std::size_t>(std::ranges::count(kinds, Kind::text));
    const auto leading = static_cast<std::size_t>(
        std::ranges::find_if(kinds, [](Kind kind) { return kind != Kind::text; }) - kinds.begin());
    auto first = static_cast<std::size_t>(
        std::ranges::find_if(lines, [&](const SplitLine& line) { return matches(line, kinds) == wanted; }) -
        lines.begin());
    for (std::size_t i = first; i-- > 0;) {
        const Cells& cells = lines[i].cells;
        if (lines[i].comment) {
            continue;
        }
        const std::string key = leading < cells.size() ? cells[leading] : "";
        const bool beginsLikeData = kindOf(key) == kinds[leading] || marksMissingValue(key);
        const bool underHeader =
            i > 0 && lines[i - 1].cells.size() == kinds.size() && std::ranges::none_of(lines[i - 1].cells, isData);
        const bool partlyData = cells.size() == kinds.size() && matches(lines[i], kinds) > 0;
        const bool mistyped = !key.empty() && isDigit(key.front()) && (partlyData || (wanted == 1 && underHeader));
        if (!beginsLikeData && !mistyped && !(partlyData && (underHeader || key.empty()))) {
            break;
        }
        first = i;
    }
    return first;
}

bool isUnit(const std::string& cell) {
    constexpr auto words = std::to_array<std::string_view>(
        {"s", "sec", "second", "seconds", "ms", "us", "µs", "μs", "ns", "min", "volt", "volts", "sequence"});
    const bool bracketed = cell.size() > 1 && (cell.front() == '(' || cell.front() == '[');
    return bracketed || std::ranges::find(words, lowered(cell)) != words.end();
}

void nameColumns(TableLayout& layout, const std::vector<SplitLine>& lines, std::size_t firstRow) {
    const std::size_t width = layout.columns.size();
    std::vector<const SplitLine*> above;
    for (std::size_t i = firstRow; i-- > 0 && above.size() < 2;) {
        const bool rule = std::ranges::all_of(
            lines[i].cells, [](const std::string& cell) { return cell.find_first_not_of("-=_") == std::string::npos; });
        const bool tooNarrow = lines[i].cells.size() < width && (lines[i].comment || lines[i].cells.size() == 1);
        if (!rule && !tooNarrow && (!lines[i].comment || lines[i].cells.size() == width)) {
            above.push_back(&lines[i]);
        }
    }
    const auto sameWidth = [&](const SplitLine* line) { return line->cells.size() >= width; };
    const bool unitsRow = above.size() == 2 && sameWidth(above[1]) && !isData(above[1]->cells[0]) &&
                          std::ranges::any_of(above[0]->cells, isUnit);
    const SplitLine* header = above.empty() ? nullptr : above[unitsRow ? 1 : 0];
    const bool keyAndValue =
        header != nullptr && !unitsRow &&
        std::ranges::any_of(header->cells, [](const std::string& cell) { return isData(cell) && cell.size() > 2; });
    if (header == nullptr || keyAndValue || (layout.separator == ' ' && header->cells.size() != width)) {
        return;
    }
    layout.headerLine = header->number;
    layout.columns.resize(std::max(width, header->cells.size()));
    for (std::size_t i = 0; i < header->cells.size(); ++i) {
        layout.columns[i].name = header->cells[i];
        layout.columns[i].unit = unitsRow && i < above[0]->cells.size() ? above[0]->cells[i] : "";
    }
}

/// "Sample Interval,4e-10" above the data, or an "Increment" heading with the value under it.
std::optional<double> findStatedPeriod(const std::vector<SplitLine>& lines, std::size_t firstRow) {
    for (std::size_t row = 0; row < firstRow; ++row) {
        const Cells& cells = lines[row].cells;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const std::string key = lowered(cells[i]);
            const Cells& holder = key == "increment" ? lines[row + 1].cells : cells;
            const std::size_t at = key == "increment" ? i : i + 1;
            if ((key == "increment" || key == "sample interval" || key == "sampling period") && at < holder.size() &&
                cellNumber(holder[at], '.') > 0.0) {
                return cellNumber(holder[at], '.');
            }
        }
    }
    return std::nullopt;
}

/// The decimal mark that these cells prove. 1,234 proves nothing.
char provenMark(const std::vector<Cells>& rows, std::size_t from, std::size_t to) {
    for (const Cells& cells : rows) {
        for (std::size_t i = from; i < std::min(to, cells.size()); ++i) {
            const bool point = plainNumber(cells[i], '.').has_value();
            if (point != plainNumber(cells[i], ',').has_value()) {
                return point ? '.' : ',';
            }
        }
    }
    return 0;
}

void findDecimalMarks(TableLayout& layout, const TableChoices& choices) {
    constexpr auto marks = std::to_array<NamedMark>({{"point", '.'}, {"comma", ','}});
    const char ofFile = provenMark(layout.rows, 0, layout.columns.size());
    for (std::size_t i = 0; i < layout.columns.size(); ++i) {
        const char own = provenMark(layout.rows, i, i + 1);
        layout.columns[i].decimalMark = choices.decimalMark.empty()
                                            ? (own != 0 ? own : ofFile)
                                            : findNamed(marks, choices.decimalMark, "decimal mark").mark;
    }
}

} // namespace

TableLayout findLayout(const std::vector<NumberedLine>& head, const TableChoices& choices) {
    TableLayout layout;
    layout.separator = separatorOf(head, choices);
    std::vector<SplitLine> lines;
    for (const NumberedLine& line : head) {
        const bool comment = isBlankOrComment(line.text);
        const std::string_view text = std::string_view(line.text).substr(
            comment ? std::min(line.text.find_first_not_of("#%/ "), line.text.size()) : 0);
        if (Cells cells = cellsOf(text, layout.separator); !cells.empty()) {
            lines.push_back({line.number, comment, std::move(cells)});
        }
    }
    const std::vector<Kind> kinds = commonKinds(head, layout.separator);
    const auto chosen =
        std::ranges::find_if(lines, [&](const SplitLine& line) { return line.number >= choices.firstLine; });
    const std::size_t firstRow =
        choices.firstLine == 0 ? findFirstRow(lines, kinds) : static_cast<std::size_t>(chosen - lines.begin());
    if (firstRow >= lines.size()) {
        throw Error(
            fmt::format("There are no rows from line {} on within the first 1000 lines. Name an earlier first line.",
                        choices.firstLine));
    }
    layout.firstLine = lines[firstRow].number;
    for (const Kind kind : kinds) {
        layout.columns.push_back({.kind = kind});
    }
    for (std::size_t i = firstRow; i < lines.size(); ++i) {
        if (!lines[i].comment) {
            layout.rows.push_back(lines[i].cells);
        }
    }
    nameColumns(layout, lines, firstRow);
    layout.statedPeriod = findStatedPeriod(lines, firstRow);
    findDecimalMarks(layout, choices);
    return layout;
}

} // namespace leadlag
