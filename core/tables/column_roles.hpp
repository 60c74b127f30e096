#pragma once

#include "core/tables/table_layout.hpp"
#include "core/tables/timestamp.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// Which columns of a table are used, and how. Columns count from 0.
struct ColumnRoles {
    std::size_t value = 0;
    std::optional<std::size_t> time{};
    std::optional<std::size_t> date{}; ///< when the date has a column of its own, before the time
    Wide secondsPerUnit = 1;
    std::optional<DateOrder> dateOrder{}; ///< missing while the rows fit both orders
    std::vector<std::string> assumptions{};
};

/// Throws Error for a choice that names no column, or if no column is left for the signal.
[[nodiscard]] ColumnRoles assignRoles(const TableLayout& layout, const TableChoices& choices);

/// column 2 ("speed")
[[nodiscard]] std::string columnText(const TableLayout& layout, std::size_t column);

} // namespace leadlag
