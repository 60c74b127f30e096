#include "core/views/method_table.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {

void addTableRow(Figure& figure, const PartName& series, Ink ink, std::vector<std::string> cells) {
    cells.insert(cells.begin(), series.label);
    cells.resize(figure.table.headings.size());
    figure.table.rows.push_back(std::move(cells));
    figure.rowInks.push_back(ink);
    figure.rowIds.push_back(series.id);
}

void rankMethods(Figure& figure, std::vector<std::string> headings, std::vector<RankedMethod> rows) {
    std::ranges::stable_sort(rows, {}, [](const RankedMethod& row) { return std::pair{row.cost, row.tieBreak}; });
    figure.table.headings = std::move(headings);
    for (RankedMethod& row : rows) {
        addTableRow(figure, row.name, inkOf(row.method), std::move(row.cells));
    }
}

} // namespace leadlag
