#pragma once

#include "core/tables/layout/table_layout.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct NamedMark {
    std::string_view name;
    char mark;
};

/// The last lines that look like rows of data: a preamble may be written in another style.
[[nodiscard]] std::vector<const NumberedLine*> likelyRows(const std::vector<NumberedLine>& head);

/// The one that was chosen, or else the one that the rows show. `body` is the part of the head that may hold rows.
/// Throws Error if they show none, or two.
[[nodiscard]] char separatorOf(const std::vector<NumberedLine>& head, const std::vector<NumberedLine>& body,
                               const TableChoices& choices);

[[nodiscard]] std::string_view separatorName(char separator);

} // namespace leadlag
