#pragma once

#include "core/tables/columns/column_roles.hpp"
#include "core/tables/columns/number_column.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/tables/time/day_counter.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// Reads each row's time, from one column or from the several that it is spread over, in the time column's unit.
/// The layout and the roles must outlive it.
class TimeColumn {
public:
    TimeColumn(const TableLayout& layout, const ColumnRoles& roles, const TableChoices& choices);

    /// Call with the rows in order. Gives nothing if the row holds no time, and throws Error if it holds one that can
    /// be read in two ways.
    [[nodiscard]] std::optional<Timestamp> read(const SplitRow& row);

    /// Why that gave nothing, naming the line and the cell.
    [[nodiscard]] std::string fault(const SplitRow& row) const;
    /// Whether its values mean anything by themselves, as those of a date or a clock do not.
    [[nodiscard]] bool hasOrigin() const;
    [[nodiscard]] std::vector<std::string> notes() const;

private:
    std::optional<Timestamp> readCalendar(const SplitRow& row);
    void runOnPastMidnight(Timestamp& clock, int cycle);
    bool addMonthsAndYears(Timestamp& day, const SplitRow& row);
    bool addFinerParts(Timestamp& stamp, const SplitRow& row);

    const TableLayout* layout_;
    const ColumnRoles* roles_;
    std::size_t column_;
    std::size_t unreadable_; // the column that gave nothing
    bool calendar_;
    NumberColumn numbers_;
    std::vector<NumberColumn> finerParts_;
    DayCounter days_;
    std::optional<double> lastClock_;
    double wrappedSeconds_ = 0;
};

} // namespace leadlag
