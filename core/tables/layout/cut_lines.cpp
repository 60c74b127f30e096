#include "core/tables/layout/cut_lines.hpp"

#include "core/tables/layout/row_labels.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace leadlag {
namespace {

/// With any exponent.
std::size_t lengthOfDecimals(std::string_view number) {
    const std::size_t mark = number.find_last_of(".,");
    return mark == std::string_view::npos ? 0 : number.size() - mark - 1;
}

/// Whoever prints 2.50 or 2.5e+00 prints every number at that length.
bool isPadded(std::string_view number) {
    return lengthOfDecimals(number) > 1 &&
           (number.ends_with('0') || number.find_first_of("eE") != std::string_view::npos);
}

} // namespace

std::size_t usualCellCount(const TableLayout& layout, const TableLayout::Column& signal) {
    std::vector<std::size_t> counts;
    for (const Cells& row : layout.rows) {
        if (belongsTo(row, signal) && !partsOf(cellAt(row, signal.cell)).number.empty()) {
            counts.push_back(row.size());
        }
    }
    std::ranges::sort(counts);
    const std::size_t mayBeCut = std::min<std::size_t>(counts.size() / 3, 2) + counts.size() / 100;
    return counts.empty() ? 0 : counts[mayBeCut];
}

std::size_t cellsWritten(std::string_view line, const CellViews& cells, char separator) {
    std::size_t count = cells.size();
    for (auto last = line.rbegin(); separator != ' ' && last != line.rend(); ++last) {
        if (*last != separator && *last != ' ' && *last != '"') {
            break;
        }
        count += *last == separator ? 1U : 0U;
    }
    return count;
}

Cut judgeLastNumber(std::string_view number, double value, double previous, const TableLayout& layout,
                    const TableLayout::Column& signal) {
    std::vector<std::string_view> others;
    for (std::size_t i = 0; i + 1 < layout.rows.size(); ++i) { // the last may be this very row
        if (const std::string_view cell = bareCell(layout.rows[i], signal);
            belongsTo(layout.rows[i], signal) && kindOf(cell) == CellKind::number) {
            others.push_back(cell);
        }
    }
    constexpr std::size_t fewestForHabit = 5;
    if (others.size() < fewestForHabit) {
        return Cut::no;
    }
    const auto [fewest, most] = std::ranges::minmax(others, {}, lengthOfDecimals);
    const std::size_t decimals = lengthOfDecimals(number);
    if (decimals < lengthOfDecimals(fewest)) {
        const bool fixedLength =
            lengthOfDecimals(fewest) == lengthOfDecimals(most) && std::ranges::any_of(others, isPadded);
        return fixedLength || number.ends_with('.') || decimals + 1 < lengthOfDecimals(fewest) ? Cut::yes
                                                                                               : Cut::perhaps;
    }
    // A whole number that has lost a digit is a tenth of what it was.
    constexpr double halfOfTen = 5;
    const bool shortest =
        std::ranges::all_of(others, [&](std::string_view other) { return number.size() < other.size(); });
    return shortest && decimals == 0 && halfOfTen * std::abs(value) < std::abs(previous) ? Cut::yes : Cut::no;
}

} // namespace leadlag
