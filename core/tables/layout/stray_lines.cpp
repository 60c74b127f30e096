#include "core/tables/layout/stray_lines.hpp"

#include "core/tables/cells/word_list.hpp"
#include "core/tables/layout/header_rows.hpp"
#include "core/text/strings.hpp"

#include <algorithm>

namespace leadlag {
namespace {

bool isSummaryWord(std::string_view cell) {
    const std::string word = lowered(cell.substr(0, cell.find_last_not_of(":.") + 1));
    return amongWords(word, "total totals sum mean average avg median min max minimum maximum std stdev stddev rms "
                            "count summe mittelwert");
}

/// "120 samples" is a remark, where "12O" and "4 V" are damaged numbers.
bool holdsLongWord(std::string_view text) {
    constexpr std::ptrdiff_t letters = 4;
    return std::search_n(text.begin(), text.end(), letters, true, [](char c, bool) { return isLetter(c); }) !=
           text.end();
}

} // namespace

StrayLines::StrayLines(const TableLayout& layout)
    : width_(layout.width), separator_(layout.separator),
      rowsBeginWithWords_(layout.columns[0].kind == CellKind::text || layout.columns[0].kind == CellKind::annotated) {
    for (const SplitLine& line : layout.above) {
        linesAbove_.emplace(trimmed(line.text));
        if (!line.comment && kindOf(line.cells[0]) == CellKind::text) {
            firstCellsAbove_.insert(line.cells[0]);
        }
    }
}

bool StrayLines::isHeadingOrSummary(std::string_view firstCell) const {
    if (rowsBeginWithWords_ || firstCell.empty() || !isLetter(firstCell.front())) {
        return false;
    }
    return firstCellsAbove_.contains(firstCell) || isSummaryWord(firstCell);
}

StrayLines::Verdict StrayLines::judge(std::string_view line, const CellViews& cells, bool hasTimeColumn) const {
    const std::string_view words = trimmed(withoutMonitorStamp(line));
    const bool rule = isRule(line) && (hasTimeColumn || words.size() > 3); // a lone --- may be a missing sample
    if (rule || linesAbove_.contains(trimmed(line)) || (!rowsBeginWithWords_ && firstCellsAbove_.contains(cells[0]))) {
        return Verdict::remark;
    }
    const CellViews own(cells.begin() + (words.size() < trimmed(line).size() && cells.size() > 2 ? 2 : 0), cells.end());
    const bool beginsLikeNumber = own[0].empty() || own[0].find_first_of("0123456789+-.") == 0;
    if (marksMissingValue(own[0]) || (beginsLikeNumber && !holdsLongWord(own[0]))) {
        return Verdict::damagedRow;
    }
    const bool asWideAsRow = cells.size() == width_ && separator_ != ' ';
    if (asWideAsRow && rowsBeginWithWords_ && width_ > 1 && !hasTimeColumn && words.find(' ') == std::string::npos) {
        return Verdict::damagedRow;
    }
    if (beginsLikeNumber || (std::ranges::any_of(own, holdsData) && (asWideAsRow || own.size() == width_))) {
        return Verdict::footerIfLast;
    }
    // With no time column to show a gap, one odd word may be what a logger writes for a lost sample.
    const bool sentence = words.find(' ') != std::string_view::npos || words.ends_with('.') || words.ends_with('!');
    return sentence || (hasTimeColumn && !asWideAsRow) ? Verdict::remark : Verdict::footerIfLast;
}

} // namespace leadlag
