#include "core/tables/column_evidence.hpp"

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

constexpr std::size_t risesBeyondChance = 8;

// Against the signal.
constexpr int namedAsTime = -8;
constexpr int namedAsCounter = -6;
constexpr int counting = -4;
constexpr int unchanging = -3;
constexpr int likeUnusedTime = -2;
constexpr int outOfPlace = -1;

} // namespace

ColumnEvidence::ColumnEvidence(const TableLayout& layout) : layout_(layout) {
    for (const TableLayout::Column& column : layout.columns) {
        const bool holdsValues = column.holdsNumbers() || column.kind == CellKind::calendar;
        profiles_.push_back(holdsValues ? profileOf(layout, column) : ColumnProfile{});
        namings_.push_back(timeNamingOf(column));
    }
}

bool ColumnEvidence::isIndex(std::size_t column) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    const bool rising = values.whole && values.advancesSteadily();
    // A column called Sample may hold the samples themselves.
    const bool wanders = !values.whole || values.falls > values.values.size() / 4 + 1;
    return (namedAsIndex(own) && !wanders) || values.wrapsRound() || (mayBeNamedAsIndex(own) && rising && column == 0);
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
        !profiles_[filled[0]].counts()) {
        return std::nullopt;
    }
    const ColumnProfile& second = profiles_[filled[1]];
    const bool alwaysRises = second.rises + second.restarts + 1 == second.values.size();
    // A step response rises too. But a simulator's times, which may be uneven, have exponents where its index has none.
    const Cells& row = layout_.rows.back();
    const bool simulated = cellAt(row, filled[0]).find_first_of(".eE") == std::string_view::npos &&
                           cellAt(row, filled[1]).find_first_of("eE") != std::string_view::npos;
    if (!alwaysRises || !(second.advancesSteadily() || (simulated && second.rises >= risesBeyondChance))) {
        return std::nullopt;
    }
    const bool mayBeRamp = !simulated && second.values.front() == 0 && !layout_.columns[filled[1]].tagCell;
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

int ColumnEvidence::timeWeight(std::size_t column, bool leads) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    if (own.kind == CellKind::calendar) {
        return values.rises > 0 || values.values.size() == 1 ? datesOrClock : enoughForTime;
    }
    int weight = (values.advances() ? advancing : -advancing) + (leads ? leading : 0);
    if (namings_[column] == TimeNaming::outright) {
        weight += namedOutright;
    } else if (namings_[column] == TimeNaming::byUnit) {
        weight += values.counts() && unitIn(own.name + " " + own.unit) == nullptr ? namedDoubtfully : namedByUnit;
    } else if (namings_[column] == TimeNaming::doubtful) {
        weight += leads || values.advancesSteadily() ? namedDoubtfully : 0;
    } else if (isIndex(column) || hasUnitOfSignal(own) || own.tagCell || namings_[column] == TimeNaming::related) {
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
    // In "t1,x1,t2,x2" each signal has its own time, just before it.
    if (const std::size_t cell = value ? layout_.columns[*value].cell : 0; best && cell > *best + 2) {
        const std::size_t before = cell - 1;
        const bool paired = (before - *best) % 2 == 0 && namings_[before] == namings_[*best] &&
                            namings_[before] >= TimeNaming::byUnit && namings_[*best + 1] < TimeNaming::byUnit &&
                            layout_.columns[before].kind == layout_.columns[*best].kind;
        best = paired && profiles_[before].advances() ? before : best;
    }
    return best;
}

int ColumnEvidence::signalWeight(std::size_t column, const std::vector<std::size_t>& timeColumns) const {
    const TableLayout::Column& own = layout_.columns[column];
    const ColumnProfile& values = profiles_[column];
    const bool headed = layout_.headerLine != 0;
    const bool timeByName =
        namings_[column] == TimeNaming::doubtful ? values.advancesSteadily() : namings_[column] != TimeNaming::none;
    const bool unnamedIndex = headed && column == 0 && own.name.empty();
    const bool risingIndex = mayBeNamedAsIndex(own) && values.whole && values.advancesSteadily();
    const bool firstAndRising =
        timeColumns.empty() && column == 0 && values.climbsEvenly() && !own.tagCell && !hasUnitOfSignal(own);
    const bool beforeTime = !headed && !timeColumns.empty() && column < timeColumns.front();
    const bool tagsOthers = std::ranges::any_of(layout_.columns, [column](const TableLayout::Column& other) {
        return other.tagIsNumber && other.tagCell == column;
    });
    int weight = timeByName ? namedAsTime : 0;
    weight += isIndex(column) || unnamedIndex || risingIndex || tagsOthers ? namedAsCounter : 0;
    weight += values.counts() ? counting : 0;
    weight += firstAndRising ? likeUnusedTime : 0;
    constexpr double nearlyEmpty = 0.1;
    weight += beforeTime || values.filledShare < nearlyEmpty ? outOfPlace : 0;
    return weight;
}

std::optional<std::size_t> ColumnEvidence::likeliestSignal(const std::vector<std::size_t>& timeColumns) const {
    std::optional<std::size_t> best;
    int most = 0;
    for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
        if (!layout_.columns[i].holdsNumbers() || std::ranges::count(timeColumns, i) > 0) {
            continue;
        }
        if (const int weight = signalWeight(i, timeColumns) + (isConstant(i) ? unchanging : 0);
            !best || weight > most) {
            most = weight;
            best = i;
        }
    }
    return best;
}

bool ColumnEvidence::losesAsConstant(std::size_t column, std::size_t signal,
                                     const std::vector<std::size_t>& timeColumns) const {
    return column < signal && layout_.columns[column].holdsNumbers() && isConstant(column) &&
           std::ranges::count(timeColumns, column) == 0 &&
           signalWeight(column, timeColumns) >= signalWeight(signal, timeColumns);
}

} // namespace leadlag
