#include "core/tables/separator.hpp"

#include "core/signals/recording.hpp"
#include "core/tables/cells.hpp"
#include "core/tables/timestamp.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

// "none" reads each line as one cell.
constexpr auto separators = std::to_array<NamedMark>(
    {{"tab", '\t'}, {"semicolon", ';'}, {"bar", '|'}, {"comma", ','}, {"space", ' '}, {"none", '\n'}});

/// The rows read like 1,5: one column with a decimal comma, or two of whole numbers.
char commaOrNone(const std::vector<NumberedLine>& head, const std::vector<const NumberedLine*>& rows,
                 const TableChoices& choices) {
    bool rising = true;
    bool leadingZero = false;
    double previous = -infinity;
    for (const NumberedLine* row : rows) {
        const Cells cells = cellsOf(row->text, ',');
        const double first = cells.empty() ? 0 : cellNumber(cells[0], '.').value_or(0);
        rising = rising && first > std::exchange(previous, first);
        leadingZero = leadingZero || (cells.size() > 1 && cells[1].size() > 1 && cells[1][0] == '0');
    }
    const auto above = std::ranges::find_if(head.rbegin(), head.rend(), [&](const NumberedLine& line) {
        return line.number < rows.front()->number && !isBlankOrComment(line.text) && !isData(trimmed(line.text));
    });
    const std::size_t names = above == head.rend() ? 0 : cellsOf(above->text, ',').size();
    const auto whole =
        std::ranges::count_if(rows, [](const NumberedLine* row) { return row->text.find(',') == std::string::npos; });
    if (choices.decimalMark == "point" || (names == 2 && choices.decimalMark.empty())) {
        return ',';
    }
    if (!choices.decimalMark.empty() || leadingZero || 10 * whole > std::ssize(rows) || (names == 1 && !rising)) {
        return '\n';
    }
    if (rising && names == 0) {
        return ',';
    }
    throw Error(fmt::format(
        "Line {}: {} could be two columns, or one number with a decimal comma. Name the separator: comma or none.",
        rows.front()->number, inQuotes(rows.front()->text)));
}

char findSeparator(const std::vector<NumberedLine>& head, const TableChoices& choices) {
    const std::vector<const NumberedLine*> rows = likelyRows(head);
    const auto share = [&](auto holds) {
        return static_cast<double>(std::ranges::count_if(rows, holds)) / static_cast<double>(rows.size());
    };
    if (rows.empty()) {
        throw Error(
            "No row of numbers was found in the first 1000 lines. Give a table of numbers as text, such as CSV.");
    }
    for (const char mark : {'\t', ';', '|'}) {
        if (share([mark](const NumberedLine* row) {
                return trimmed(row->text).find(mark) != std::string::npos &&
                       std::ranges::any_of(cellsOf(row->text, mark), isData);
            }) > 0.5) {
            const auto padded = [](const NumberedLine* row) { return row->text.find("\t\t") != std::string::npos; };
            const auto commaThenTab = [](const NumberedLine* row) {
                return row->text.find(",\t") != std::string::npos;
            };
            if (mark == '\t' && share(commaThenTab) > 0.5) {
                return ',';
            }
            return mark == '\t' && share(padded) == 1 && head.front().text.find('\t') == std::string::npos ? ' ' : mark;
        }
    }
    const auto dataShare = [&](char mark) {
        double sum = 0;
        for (const NumberedLine* row : rows) {
            const Cells cells = cellsOf(row->text, mark);
            const auto filled = std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
            sum += static_cast<double>(std::ranges::count_if(cells, isData)) /
                   static_cast<double>(std::max<std::ptrdiff_t>(filled, 1));
        }
        return sum;
    };
    const auto oneNumberWithComma = [](const NumberedLine* row) {
        return plainNumber(trimmed(row->text), ',') && trimmed(row->text).find_first_of(". ") == std::string::npos;
    };
    const double withComma = share([](const NumberedLine* row) { return row->text.find(',') != std::string::npos; });
    if (withComma > 0 && share(oneNumberWithComma) > 0.9) {
        return commaOrNone(head, rows, choices);
    }
    // "1 100" passes for a number with grouped digits, so spaces win wherever they split rows into data alone.
    const auto spaced = [](const NumberedLine* row) {
        const Cells cells = cellsOf(row->text, ' ');
        const bool bothMarks = row->text.find('.') != std::string::npos && row->text.find(',') != std::string::npos;
        return cells.size() > 1 && std::ranges::all_of(cells, isData) && !bothMarks;
    };
    return dataShare(' ') > dataShare(',') || share(spaced) > 0.9 ? ' ' : ',';
}

} // namespace

Cells cellsOf(std::string_view line, char separator) {
    std::vector<std::string_view> views;
    splitCells(line, separator, views);
    return {views.begin(), views.end()};
}

TableLayout::Column::Kind kindOf(std::string_view cell) {
    using Kind = TableLayout::Column::Kind;
    if (plainNumber(cell, '.') || plainNumber(cell, ',')) {
        return Kind::number;
    }
    return calendarTime(cell, DateOrder::dayFirst) || calendarTime(cell, DateOrder::monthFirst) ? Kind::calendar
                                                                                                : Kind::text;
}

bool isData(std::string_view cell) {
    return kindOf(cell) != TableLayout::Column::Kind::text;
}

std::vector<const NumberedLine*> likelyRows(const std::vector<NumberedLine>& head) {
    std::vector<const NumberedLine*> numeric;
    std::vector<const NumberedLine*> withDigits;
    for (const NumberedLine& line : head) {
        const std::size_t digit = line.text.find_first_of("0123456789");
        if (digit != std::string::npos && !isBlankOrComment(line.text)) {
            withDigits.push_back(&line);
            if (std::ranges::none_of(line.text.substr(0, digit), isLetter)) {
                numeric.push_back(&line);
            }
        }
    }
    // Rows that begin with a label follow any line that begins with a number.
    const bool numericLast = !numeric.empty() && (numeric.back() == withDigits.back() ||
                                                  2 * numeric.size() >= withDigits.size() || numeric.size() > 2);
    std::vector<const NumberedLine*>& rows = numericLast ? numeric : withDigits;
    rows.erase(rows.begin(), rows.end() - std::min<std::ptrdiff_t>(std::ssize(rows), 200));
    return rows;
}

char separatorOf(const std::vector<NumberedLine>& head, const TableChoices& choices) {
    return choices.separator.empty() ? findSeparator(head, choices)
                                     : findNamed(separators, choices.separator, "separator").mark;
}

std::string_view separatorName(char separator) {
    return std::ranges::find(separators, separator, &NamedMark::mark)->name;
}

} // namespace leadlag
