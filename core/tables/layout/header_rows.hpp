#pragma once

#include "core/tables/layout/table_layout.hpp"

namespace leadlag {

/// Names the columns, and gives them their units, from the lines above the data.
void nameColumns(TableLayout& layout);

/// A line of dashes, which sets a header off.
[[nodiscard]] bool isRule(std::string_view line);

} // namespace leadlag
