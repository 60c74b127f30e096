#include "core/tables/columns/column_evidence.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

// For time. A first column that rises is just enough; so is a name, so that a fault in its rows is reported.
constexpr int enoughForTime = 4;
constexpr int namedOutright = 7;
constexpr int namedByUnit = 6;
constexpr int namedDoubtfully = 2;
constexpr int advancing = 3; // and as much against, if it does not
constexpr int leading = 1;
constexpr int datesOrClock = 8;
constexpr int atOddsWithCalendar = -4;
constexpr int coarserThanCalendar = -4;

constexpr std::size_t risesBeyondChance = 8;

} // namespace

ColumnEvidence::ColumnEvidence(const TableLayout& layout, Guesses guesses, KnownPeriod period)
    : layout_(layout), guesses_(guesses), period_(period) {
    for (const TableLayout::Column& column : layout.columns) {
        const bool holdsValues = column.holdsNumbers() || column.kind == CellKind::calendar;
        profiles_.push_back(holdsValues ? profileOf(layout, column) : ColumnProfile{});
        namings_.push_back(timeNamingOf(column));
    }
    const std::vector<std::size_t> filled = filledColumns();
    firstFilled_ = filled.empty() ? 0 : filled.front();
}

bool ColumnEvidence::isOutweighedCount(std::size_t column) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    const bool namedTime = namings_[column] >= TimeNaming::doubtful;
    const TimeUnit* namedUnit = unitIn(own.name + " " + own.unit);
    if (period_.seconds <= 0 || !own.holdsNumbers() || !values.countsWithGaps() ||
        (namedTime ? namedUnit != nullptr : column != firstFilled_)) {
        return false;
    }
    const TimeUnit* fitting = values.unitFor(period_.seconds);
    if (fitting != nullptr && (namedUnit == nullptr || namedUnit == fitting) &&
        (period_.stated || fitting->seconds <= 1)) {
        return false; // it is the time in that unit, and shows any gaps too
    }
    const bool mayTakeEveryNthRow =
        !period_.stated && period_.seconds > 1 && period_.seconds == std::floor(period_.seconds);
    return !mayTakeEveryNthRow || !(namedTime || values.beginsLikeDate() || guesses_ != Guesses::current);
}

bool ColumnEvidence::isIndex(std::size_t column) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    const bool rising = values.whole && values.advances() && values.rises > values.repeats + 1;
    // A column called Sample may hold the samples themselves.
    const bool wanders = !values.whole || values.falls > values.values.size() / 4 + 1;
    return (namedAsIndex(own) && !wanders) || values.wrapsRound() ||
           (mayBeNamedAsIndex(own) && rising && column == firstFilled_);
}

bool ColumnEvidence::isConstant(std::size_t column) const {
    return profiles_[column].isConstant() && !layout_.columns[column].changesLater;
}

std::optional<const TimeUnit*> ColumnEvidence::unitByCalendar(std::size_t column) const {
    constexpr double shortestSpan = 2; // seconds, since a clock may show no less
    constexpr double tolerance = 2.5;  // the closest units are a factor of 24 apart, but for those never guessed
    constexpr std::size_t mostRowsPerTick = 200;
    for (std::size_t i = 0; i < profiles_.size(); ++i) {
        const double seconds = profiles_[i].span();
        const bool comparable = layout_.columns[i].kind == CellKind::calendar && profiles_[i].falls == 0 &&
                                profiles_[i].repeats < mostRowsPerTick * profiles_[i].rises && seconds >= shortestSpan;
        if (!comparable || profiles_[i].rises < 2) {
            continue;
        }
        const auto unit = std::ranges::find_if(timeUnits(), [&](const TimeUnit& candidate) {
            const double ratio = narrow(profiles_[column].span() * candidate.seconds) / seconds;
            return ratio > 1 / tolerance && ratio < tolerance;
        });
        return unit == timeUnits().end() ? nullptr : &*unit;
    }
    return std::nullopt;
}

bool ColumnEvidence::mayBeTime(std::size_t column, std::optional<std::size_t> value) const {
    const TableLayout::Column& own = layout_.columns[column];
    const auto isOtherNumber = [&](const TableLayout::Column& other) {
        return other.holdsNumbers() && other.cell != own.cell;
    };
    const bool leavesSignal =
        value ? layout_.columns[*value].cell != own.cell : std::ranges::any_of(layout_.columns, isOtherNumber);
    return leavesSignal && column < layout_.width && (own.holdsNumbers() || own.kind == CellKind::calendar);
}

std::vector<std::size_t> ColumnEvidence::filledColumns() const {
    constexpr double mostRows = 0.7;
    std::vector<std::size_t> filled;
    for (std::size_t i = 0; i < layout_.width; ++i) {
        const bool named = namings_[i] == TimeNaming::outright;
        if (layout_.columns[i].holdsNumbers() && (named || profiles_[i].filledShare >= mostRows)) {
            filled.push_back(i);
        }
    }
    return filled;
}

std::optional<ColumnEvidence::CountAndTime> ColumnEvidence::countAndTime(std::optional<std::size_t> value) const {
    const std::vector<std::size_t> filled = filledColumns();
    if (layout_.headerLine != 0 || filled.size() < 3 || (value && *value <= filled[1]) ||
        !profiles_[filled[0]].counts() || profiles_[filled[0]].beginsLikeDate() || guesses_ == Guesses::ofRelease1) {
        return std::nullopt;
    }
    const ColumnProfile& second = profiles_[filled[1]];
    // A step response rises too. But a simulator's times, which may be uneven, have exponents where its index has none.
    const Cells& row = layout_.rows.back();
    const bool simulated = cellAt(row, filled[0]).find_first_of(".eE") == std::string_view::npos &&
                           cellAt(row, filled[1]).find_first_of("eE") != std::string_view::npos;
    // Its shortest steps may be lost in the rounding.
    const bool alwaysRises = second.falls == 0 && (second.repeats == 0 || simulated);
    if (!alwaysRises || !(second.advancesSteadily() || (simulated && second.rises >= risesBeyondChance))) {
        return std::nullopt;
    }
    const bool fitsPeriod = period_.seconds > 0 && period_.seconds != 1 && second.unitFor(period_.seconds) != nullptr;
    const bool mayBeRamp =
        !simulated && !fitsPeriod && second.values.front() == 0 && !layout_.columns[filled[1]].tagCell;
    return CountAndTime{filled[0], filled[1], mayBeRamp};
}

/// Where time stands if nothing names it: first, or after a count of the rows.
std::optional<std::size_t> ColumnEvidence::leadingColumn(std::optional<std::size_t> value) const {
    if (const std::optional<CountAndTime> pair = countAndTime(value)) {
        return pair->time;
    }
    const std::vector<std::size_t> filled = filledColumns();
    return !filled.empty() && (!value || filled[0] < *value) ? std::optional(filled[0]) : std::nullopt;
}

/// Whether it begins late, has holes or repeats itself, beside dates that give every row a time of its own.
bool ColumnEvidence::isCoarserThanCalendar(std::size_t column) const {
    constexpr double nearlyAllRows = 0.9;
    const ColumnProfile& own = profiles_[column];
    const bool beginsLate =
        !layout_.rows.empty() && kindOf(cellAt(layout_.rows[0], column)) != layout_.columns[column].kind;
    if (own.repeats == 0 && own.filledShare >= nearlyAllRows && !beginsLate) {
        return false;
    }
    for (std::size_t i = 0; i < layout_.width; ++i) {
        if (layout_.columns[i].kind == CellKind::calendar && profiles_[i].rises + 1 == profiles_[i].values.size() &&
            profiles_[i].rises > own.rises + own.restarts + own.falls) {
            return true;
        }
    }
    return false;
}

bool ColumnEvidence::isNamedAsOtherThanTime(std::size_t column) const {
    const TableLayout::Column& own = layout_.columns[column];
    if (guesses_ == Guesses::ofRelease1) {
        return namedAsIndex(own) || own.tagCell;
    }
    const bool yearByYear = profiles_[column].counts() && profiles_[column].beginsLikeDate();
    return isIndex(column) || hasUnitOfSignal(own) || own.tagCell ||
           (namings_[column] == TimeNaming::related && !yearByYear);
}

int ColumnEvidence::timeWeight(std::size_t column, bool leads) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    if (own.kind == CellKind::calendar) {
        const bool moves = values.rises > 0 || values.values.size() == 1;
        return moves && !isCoarserThanCalendar(column) ? datesOrClock : enoughForTime;
    }
    if (isOutweighedCount(column)) {
        return 0;
    }
    int weight = (values.advances() ? advancing : -advancing) + (leads ? leading : 0);
    weight += isCoarserThanCalendar(column) ? coarserThanCalendar : 0;
    if (namings_[column] == TimeNaming::outright) {
        weight += namedOutright;
    } else if (namings_[column] == TimeNaming::byUnit) {
        weight += values.counts() && unitIn(own.name + " " + own.unit) == nullptr ? namedDoubtfully : namedByUnit;
    } else if (namings_[column] == TimeNaming::doubtful) {
        weight += leads || values.advancesSteadily() ? namedDoubtfully : 0;
    } else if (isNamedAsOtherThanTime(column)) {
        return 0;
    }
    if (const std::optional<const TimeUnit*> unit = unitByCalendar(column)) {
        const TimeUnit* named = unitIn(own.name + " " + own.unit);
        weight += *unit == nullptr || (named != nullptr && named != *unit) ? atOddsWithCalendar : 0;
    }
    return weight;
}

std::optional<std::size_t> ColumnEvidence::likeliestTime(std::optional<std::size_t> value) const {
    const std::optional<std::size_t> leader = leadingColumn(value);
    std::optional<std::size_t> best;
    int most = enoughForTime - 1;
    for (std::size_t i = 0; i < layout_.width; ++i) {
        if (const int weight = mayBeTime(i, value) ? timeWeight(i, i == leader) : 0; weight > most) {
            most = weight;
            best = i;
        }
    }
    return best && value ? ownTimeOf(layout_.columns[*value].cell, *best) : best;
}

/// In "t1,x1,t2,x2" each signal has its own time, just before it. In "time,a,time,b,c" several share one.
std::size_t ColumnEvidence::ownTimeOf(std::size_t cell, std::size_t firstTime) const {
    const TableLayout::Column& first = layout_.columns[firstTime];
    for (std::size_t before = cell; before-- > firstTime + 2;) {
        const bool paired = before + 1 == cell && (before - firstTime) % 2 == 0;
        if ((paired || layout_.columns[before].name == first.name) && namings_[before] == namings_[firstTime] &&
            namings_[before] >= TimeNaming::byUnit && namings_[firstTime + 1] < TimeNaming::byUnit &&
            layout_.columns[before].kind == first.kind && profiles_[before].advances()) {
            return before;
        }
    }
    return firstTime;
}

} // namespace leadlag
