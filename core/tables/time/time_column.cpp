#include "core/tables/time/time_column.hpp"

#include "core/signals/recording.hpp"
#include "leadlag/error.hpp"

#include <cmath>
#include <utility>

namespace leadlag {

TimeColumn::TimeColumn(const TableLayout& layout, const ColumnRoles& roles, const TableChoices& choices)
    : layout_(&layout), roles_(&roles), column_(roles.time.value_or(0)), unreadable_(column_),
      calendar_(layout.columns[column_].kind == CellKind::calendar), numbers_(layout, column_),
      days_(choices.dateOrder) {
    for (const ColumnRoles::FinerPart& part : roles.finerParts) {
        finerParts_.emplace_back(layout, part.column);
    }
    for (const Cells& row : layout.rows) {
        const auto time = calendar_ ? calendarTime(cellAt(row, roles.date.value_or(column_))) : std::nullopt;
        if (time && time->date) {
            days_.foresee(*time->date);
        }
    }
}

void TimeColumn::runOnPastMidnight(Timestamp& clock, int cycle) {
    constexpr double mostOfCycle = 0.9;
    if (cycle > 0 && lastClock_ && *lastClock_ - clock.value.high > mostOfCycle * cycle) {
        wrappedSeconds_ += cycle;
    }
    lastClock_ = clock.value.high;
    clock.value += wrappedSeconds_;
}

std::optional<Timestamp> TimeColumn::readCalendar(const SplitRow& row) {
    const std::optional<CalendarTime> time = calendarTime(cellAt(row.cells, column_));
    if (!time) {
        return std::nullopt;
    }
    Timestamp stamp = time->clock.value_or(Timestamp{});
    if (!time->date && !roles_->date) {
        runOnPastMidnight(stamp, time->clockCycle);
        return stamp;
    }
    unreadable_ = time->date ? column_ : *roles_->date;
    const std::optional<CalendarTime> dated = time->date ? time : calendarTime(cellAt(row.cells, unreadable_));
    if (!dated || !dated->date) {
        return std::nullopt;
    }
    const DayCounter::Count count = days_.count(*dated->date, stamp.value.high < lastClock_);
    if (count.ambiguous) {
        throw Error(cellFault(*layout_, row, unreadable_,
                              "could have its day, month and year in more than one order. Name it: ⟦--date-order dmy⟧, "
                              "mdy or ymd."));
    }
    if (!count.days) {
        return std::nullopt;
    }
    lastClock_ = stamp.value.high;
    stamp.value += static_cast<double>(*count.days) * secondsPerDay;
    return stamp;
}

bool TimeColumn::addMonthsAndYears(Timestamp& day, const SplitRow& row) {
    const auto field = [&row](std::size_t column) {
        CellScanner scanner(cellAt(row.cells, column));
        return scanner.number(4).value_or(-1);
    };
    const auto [year, month] = *roles_->yearAndMonth;
    const std::optional<std::int64_t> number = dayNumber(field(year), field(month), field(column_));
    day.value += static_cast<double>(number.value_or(0)) - std::trunc(day.value.high);
    return number.has_value();
}

bool TimeColumn::addFinerParts(Timestamp& stamp, const SplitRow& row) {
    for (std::size_t i = 0; i < finerParts_.size(); ++i) {
        unreadable_ = roles_->finerParts[i].column;
        const std::optional<Timestamp> part = finerParts_[i].timestamp(row);
        if (!part) {
            return false;
        }
        const Timestamp inOwnUnit = scaled(*part, roles_->finerParts[i].secondsPerUnit / roles_->secondsPerUnit);
        stamp = {stamp.value + inOwnUnit.value, inOwnUnit.lastDigit};
    }
    return true;
}

std::optional<Timestamp> TimeColumn::read(const SplitRow& row) {
    unreadable_ = column_;
    std::optional<Timestamp> stamp = calendar_ ? readCalendar(row) : numbers_.timestamp(row);
    if (stamp && roles_->packedClock) {
        const auto packed = static_cast<std::int64_t>(stamp->value.high);
        const std::int64_t seconds = packed / 10000 * 3600 + packed / 100 % 100 * 60 + packed % 100;
        stamp->value += static_cast<double>(seconds - packed);
        runOnPastMidnight(*stamp, secondsPerDay);
    }
    if (stamp && roles_->yearAndMonth && !addMonthsAndYears(*stamp, row)) {
        stamp.reset();
    }
    if (stamp && !finerParts_.empty() && !addFinerParts(*stamp, row)) {
        stamp.reset();
    }
    return stamp;
}

std::string TimeColumn::fault(const SplitRow& row) const {
    if (cellAt(row.cells, unreadable_).empty()) {
        return cellFault(*layout_, row, unreadable_, "is empty, which leaves a gap.");
    }
    return cellFault(*layout_, row, unreadable_,
                     calendar_ ? "is not a date or time like those above it." : "is not a time.");
}

bool TimeColumn::hasOrigin() const {
    return !calendar_ && !roles_->packedClock && (finerParts_.empty() || roles_->secondsPerUnit <= 1);
}

std::vector<std::string> TimeColumn::notes() const {
    std::vector<std::string> notes;
    if (std::string order = days_.note(); !order.empty()) {
        notes.push_back(std::move(order));
    }
    if (wrappedSeconds_ != 0) {
        notes.emplace_back("The clock passes the end of its cycle, and is taken to run on.");
    }
    return notes;
}

} // namespace leadlag
