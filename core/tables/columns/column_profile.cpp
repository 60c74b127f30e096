#include "core/tables/columns/column_profile.hpp"

#include "core/tables/cells/units.hpp"
#include "core/tables/layout/row_labels.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/tables/time/day_counter.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr std::size_t fewestStepsForPattern = 3;
constexpr double nearlyAll = 0.9;

std::vector<double> secondsDown(const TableLayout& layout, const TableLayout::Column& column) {
    std::vector<double> seconds;
    DayCounter days("");
    double lastClock = 0;
    for (const Cells& row : layout.rows) {
        if (const std::optional<CalendarTime> time = calendarTime(cellAt(row, column.cell))) {
            const double clock = toDouble(time->clock.value_or(Timestamp{}).value);
            const std::int64_t day = time->date ? days.count(*time->date, clock < lastClock).days.value_or(0) : 0;
            seconds.push_back(static_cast<double>(day) * secondsPerDay + clock);
            lastClock = clock;
        }
    }
    return seconds;
}

std::vector<double> numbersDown(const TableLayout& layout, const TableLayout::Column& column) {
    std::vector<double> numbers;
    for (const Cells& row : layout.rows) {
        const std::optional<double> value = cellNumber(bareCell(row, column), column.decimalMark == ',' ? ',' : '.');
        if (value && belongsTo(row, column)) {
            const Wide ratio = column.unitCell ? unitRatio(unitInRow(row, column), column.unit).value_or(1) : 1;
            if (const double scaledValue = narrow(*value * ratio); std::isfinite(scaledValue)) {
                numbers.push_back(scaledValue);
            }
        }
    }
    return numbers;
}

} // namespace

bool ColumnProfile::advances() const {
    return values.size() == 1 || (rises > falls && falls <= 1 + values.size() / 100);
}

bool ColumnProfile::advancesSteadily() const {
    return advances() && rises >= fewestStepsForPattern - 1 && usualShare >= nearlyAll;
}

bool ColumnProfile::isConstant() const {
    return values.size() >= fewestStepsForPattern && repeats + 1 == values.size();
}

bool ColumnProfile::counts() const {
    return whole && usualStep == 1 && rises >= fewestStepsForPattern && usualShare >= nearlyAll;
}

bool ColumnProfile::countsWithGaps() const {
    const auto byOne = [](double before, double after) { return after - before == 1; };
    return whole && advances() && repeats == 0 && rises > 1 && usualStep <= 2 &&
           std::ranges::adjacent_find(values, byOne) != values.end();
}

bool ColumnProfile::beginsLikeDate() const {
    constexpr double earliestYear = 1600;
    constexpr double latestYear = 2200;
    return !values.empty() &&
           (values[0] >= smallestEpochCount || (values[0] >= earliestYear && values[0] <= latestYear));
}

const TimeUnit* ColumnProfile::unitFor(double period) const {
    constexpr double withinJitter = 0.1;
    const double meanStep = span() / static_cast<double>(std::max<std::size_t>(rises + repeats, 1));
    const auto unit = std::ranges::find_if(timeUnits(), [&](const TimeUnit& candidate) {
        const auto fits = [&](double step) { return wide::abs(step * candidate.seconds / period - 1) < withinJitter; };
        return fits(usualStep) || fits(meanStep);
    });
    return unit == timeUnits().end() ? nullptr : &*unit;
}

bool ColumnProfile::wrapsRound() const {
    constexpr double smallestRange = 16;
    int exponent = 0;
    const double range = values.empty() ? 0 : std::ranges::max(values) + 1;
    return counts() && restarts > 0 && range >= smallestRange && std::frexp(range, &exponent) == 0.5;
}

bool ColumnProfile::climbsEvenly() const {
    const double repeatedShare = static_cast<double>(repeats) / static_cast<double>(rises + repeats + falls);
    return advances() && rises > 1 && usualShare + repeatedShare >= nearlyAll;
}

double ColumnProfile::span() const {
    double risen = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        risen += std::max(values[i] - values[i - 1], 0.0);
    }
    return risen;
}

ColumnProfile profileOf(const TableLayout& layout, const TableLayout::Column& column) {
    ColumnProfile profile{.values = column.kind == CellKind::calendar ? secondsDown(layout, column)
                                                                      : numbersDown(layout, column)};
    const std::vector<double>& values = profile.values;
    const auto ownRows = std::ranges::count_if(layout.rows, [&](const Cells& row) { return belongsTo(row, column); });
    profile.filledShare =
        static_cast<double>(values.size()) / static_cast<double>(std::max<std::ptrdiff_t>(ownRows, 1));
    profile.whole = std::ranges::all_of(values, [](double value) { return value == std::floor(value); });

    std::vector<double> rises;
    std::size_t risesInRow = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        const double step = values[i] - values[i - 1];
        if (step > 0) {
            rises.push_back(step);
            ++risesInRow;
        } else if (step == 0) {
            ++profile.repeats;
        } else {
            const bool toStart = values[i] - values[0] <= (values[i - 1] - values[0]) / 10;
            ++(toStart && risesInRow >= fewestStepsForPattern ? profile.restarts : profile.falls);
            risesInRow = 0;
        }
    }
    profile.rises = rises.size();
    if (!rises.empty()) {
        std::ranges::sort(rises);
        const double usual = profile.usualStep = rises[rises.size() / 2];
        const auto near =
            std::ranges::count_if(rises, [&](double step) { return std::abs(step - usual) <= usual / 10; });
        profile.usualShare = static_cast<double>(near) / static_cast<double>(values.size() - 1 - profile.restarts);
    }
    return profile;
}

} // namespace leadlag
