#pragma once

#include "core/tables/table_layout.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

using Cells = std::vector<std::string>;

struct NamedMark {
    std::string_view name;
    char mark;
};

[[nodiscard]] Cells cellsOf(std::string_view line, char separator);
[[nodiscard]] TableLayout::Column::Kind kindOf(std::string_view cell);
[[nodiscard]] bool isData(std::string_view cell);

/// The last lines that look like rows of data: a preamble may be written in another style.
[[nodiscard]] std::vector<const NumberedLine*> likelyRows(const std::vector<NumberedLine>& head);

/// The one that was chosen, or else the one that the rows show. Throws Error if they show none, or two.
[[nodiscard]] char separatorOf(const std::vector<NumberedLine>& head, const TableChoices& choices);

[[nodiscard]] std::string_view separatorName(char separator);

} // namespace leadlag
