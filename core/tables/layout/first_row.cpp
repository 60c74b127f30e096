#include "core/tables/layout/first_row.hpp"

#include "core/tables/layout/headings.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <span>
#include <utility>

namespace leadlag {
namespace {

bool holdsValue(CellKind kind) {
    return isData(kind) || kind == CellKind::annotated;
}

/// Also the full-width ones of East Asian keyboards.
bool beginsWithDigit(std::string_view cell) {
    return !cell.empty() && (isDigit(cell.front()) || (cell >= "０" && cell < "："));
}

/// Whether the rows differ only in that one has numbers where the other, whose slower signal has ended, has nothing.
bool fillsGapsOf(const std::vector<CellKind>& fuller, const std::vector<CellKind>& kinds) {
    return std::ranges::equal(fuller, kinds, [](CellKind own, CellKind other) {
        return own == other || (own == CellKind::number && other == CellKind::empty);
    });
}

class FirstRowFinder {
public:
    FirstRowFinder(const std::vector<SplitLine>& lines, const std::vector<CellKind>& kinds)
        : lines_(lines), kinds_(kinds) {
        const bool anyBare = std::ranges::any_of(kinds, isData);
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            if (anyBare ? isData(kinds[i]) : holdsValue(kinds[i])) {
                dataCells_.push_back(i);
            }
        }
    }

    [[nodiscard]] std::size_t find() const {
        std::size_t first = wholeRowFrom(0);
        while (const std::optional<std::size_t> header = trueHeaderBelow(first)) {
            first = wholeRowFrom(*header);
        }
        for (std::size_t i = first; i-- > 0 && (lines_[i].comment || isDamagedRow(i));) {
            first = lines_[i].comment ? first : i;
        }
        return first;
    }

private:
    /// How many of the columns that hold data hold it in this line too.
    [[nodiscard]] std::size_t matches(std::size_t i) const {
        return static_cast<std::size_t>(std::ranges::count_if(dataCells_, [&](std::size_t cell) {
            return !lines_[i].comment && kindOf(cellAt(lines_[i].cells, cell)) == kinds_[cell];
        }));
    }

    [[nodiscard]] bool isHeaderLike(std::size_t i) const {
        const Cells& cells = lines_[i].cells;
        return cells.size() >= kinds_.size() && std::ranges::none_of(cells, holdsValue, kindOf);
    }

    [[nodiscard]] bool isUnderHeader(std::size_t i) const {
        return i > 0 && lines_[i - 1].cells.size() == kinds_.size() && isHeaderLike(i - 1);
    }

    /// Where rows leave their first cell empty, a word in it heads a setting: "Samples, 500, 500".
    [[nodiscard]] bool isSetting(std::size_t i) const {
        const auto keyed = [this](std::size_t line) {
            return line < lines_.size() && kindOf(lines_[line].cells[0]) == CellKind::text;
        };
        if (kinds_[0] != CellKind::empty || dataCells_[0] != 1 || !keyed(i)) {
            return false;
        }
        const bool rowWithRemark = isUnderHeader(i) && !keyed(i + 1) && !headsSetting(lines_[i].cells[0]);
        return !rowWithRemark;
    }

    [[nodiscard]] std::size_t wholeRowFrom(std::size_t i) const {
        while (i < lines_.size() && (matches(i) < dataCells_.size() || isSetting(i))) {
            ++i;
        }
        return i;
    }

    /// A few lines of settings can look like rows. Then a header that has not been seen before stands under them.
    [[nodiscard]] std::optional<std::size_t> trueHeaderBelow(std::size_t first) const {
        constexpr std::size_t mostSettings = 30;
        const auto names = [](const SplitLine& line) { return std::ranges::any_of(line.cells, namesTimeOutright); };
        const auto above = std::span(lines_).first(first);
        const bool timeNamedAbove = first > 0 && isHeaderLike(first - 1) && names(lines_[first - 1]);
        for (std::size_t i = first + 1; i < std::min(lines_.size(), first + mostSettings) && !timeNamedAbove; ++i) {
            const bool repeated = std::ranges::count(above, lines_[i].cells, &SplitLine::cells) > 0;
            if (kinds_.size() > 1 && !lines_[i].comment && isHeaderLike(i) && names(lines_[i]) && !repeated) {
                return wholeRowFrom(i) < lines_.size() ? std::optional(i) : std::nullopt;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool isDamagedRow(std::size_t i) const {
        const Cells& cells = lines_[i].cells;
        const std::string_view key = cellAt(cells, dataCells_[0]);
        const bool partlyData = cells.size() == kinds_.size() && matches(i) > 0;
        const bool beginsLikeData = kindOf(key) == kinds_[dataCells_[0]] || marksMissingValue(key);
        const bool onlyCellUnderHeader = dataCells_.size() == 1 && isUnderHeader(i);
        const bool mistyped = beginsWithDigit(key) && (partlyData || onlyCellUnderHeader);
        const bool lostItsKey = partlyData && (key.empty() || (isUnderHeader(i) && !headsSetting(cells[0])));
        const bool describesColumns = isUnitsRow(cells) && isUnderHeader(i);
        return (beginsLikeData || mistyped || lostItsKey) && !isSetting(i) && !describesColumns;
    }

    const std::vector<SplitLine>& lines_;
    const std::vector<CellKind>& kinds_;
    std::vector<std::size_t> dataCells_;
};

} // namespace

std::vector<CellKind> commonKinds(const std::vector<const NumberedLine*>& rows, char separator) {
    std::map<std::vector<CellKind>, int> counts;
    std::vector<CellKind> common;
    std::pair<int, std::ptrdiff_t> best{0, 0};
    for (const NumberedLine* row : rows) {
        std::vector<CellKind> kinds;
        std::ranges::transform(cellsOf(row->text, separator), std::back_inserter(kinds), kindOf);
        const std::pair<int, std::ptrdiff_t> standing{++counts[kinds], std::ranges::count_if(kinds, holdsValue)};
        if (standing.second > 0 && standing >= best) {
            best = standing;
            common = kinds;
        }
    }
    for (const auto& [kinds, count] : counts) {
        common = count > 1 && fillsGapsOf(kinds, common) ? kinds : common;
    }
    if (common.empty()) {
        throw Error("No row of numbers was found in the first 1000 lines. Name the separator (⟦--separator⟧), or the "
                    "first line of data (⟦--first-line⟧).");
    }
    return common;
}

std::size_t findFirstRow(const std::vector<SplitLine>& lines, const std::vector<CellKind>& kinds) {
    return FirstRowFinder(lines, kinds).find();
}

} // namespace leadlag
