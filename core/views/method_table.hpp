#pragma once

#include "core/numerics/wide.hpp"
#include "core/views/figure/figure.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// Adds a row under the figure's headings. The cells that it lacks are left empty.
void addTableRow(Figure& figure, Ink ink, std::vector<std::string> cells);

struct RankedMethod {
    Method method;
    std::vector<std::string> cells;
    double cost = infinity; ///< the least comes first, and a method with no result last
    double tieBreak = 0;
};

/// Makes the figure's table, with the best method at the top. Equals keep their order.
void rankMethods(Figure& figure, std::vector<std::string> headings, std::vector<RankedMethod> rows);

} // namespace leadlag
