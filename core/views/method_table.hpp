#pragma once

#include "core/numerics/wide.hpp"
#include "core/views/figure/figure.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// Adds a row under the figure's headings: the series' label, and then the cells. Those that it lacks are left empty.
void addTableRow(Figure& figure, const PartName& series, Ink ink, std::vector<std::string> cells);

struct RankedMethod {
    Method method;
    PartName name;
    std::vector<std::string> cells; ///< after its label
    double cost = infinity;         ///< the least comes first, and a method with no result last
    double tieBreak = 0;
};

/// Makes the figure's table, with the best method at the top. Equals keep their order.
void rankMethods(Figure& figure, std::vector<std::string> headings, std::vector<RankedMethod> rows);

} // namespace leadlag
