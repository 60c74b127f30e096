#pragma once

#include "core/numerics/wide.hpp"
#include "core/tables/layout/preamble.hpp"
#include "core/tables/layout/table_layout.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// Which columns of a table are used, and how. Columns count from 0.
struct ColumnRoles {
    /// One of the columns that time is spread over, as in "sec,nanosec" or "Hour,Minute,Second".
    struct FinerPart {
        std::size_t column;
        Wide secondsPerUnit;
    };

    std::size_t value = 0;
    std::optional<std::size_t> time{};
    Wide secondsPerUnit = 1;
    std::optional<std::size_t> date{}; ///< when the date has a column of its own, beside the clock's
    bool packedClock = false;          ///< 123559.5 is 12:35:59.5
    std::vector<FinerPart> finerParts{};
    std::optional<std::pair<std::size_t, std::size_t>> yearAndMonth{}; ///< when the time column is the month's day
    std::optional<StatedPeriod> stated{};
    /// Where the times are whole numbers that nothing gives a unit: their usual step, or 0 if only one has come.
    std::optional<double> stepOfBareCount{};
    std::vector<std::size_t> constantsPassedOver{}; ///< any of which would be the signal if it changed
    std::vector<std::string> assumptions{};
};

/// `givenPeriod` is the Δt that the user gave, or 0. Throws Error for a choice that names no column, or if no column is
/// left for the signal.
[[nodiscard]] ColumnRoles assignRoles(const TableLayout& layout, const TableChoices& choices, double givenPeriod);

/// For the first few rows of a live table: whether it takes more to tell if its first column is time or a signal.
[[nodiscard]] bool needsRowsToFindTime(const TableLayout& layout, const TableChoices& choices);

/// The column with this name, or this number from 1. Throws Error if there is none, or several.
[[nodiscard]] std::size_t columnChosen(const TableLayout& layout, const std::string& choice);

/// What chooses this column: its name where that names no other, since a name outlasts a new column; else its number.
[[nodiscard]] std::string choiceOfColumn(const TableLayout& layout, std::size_t column);

} // namespace leadlag
