#include "core/tables/time/time_scale.hpp"

#include "core/numerics/number_text.hpp"
#include "core/signals/recording.hpp"
#include "core/tables/layout/headings.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

struct GuessedUnit {
    const TimeUnit* unit;
    std::string_view reason;
    bool forWantOfAnother = false;
};

/// Counts since 1970 have 10, 13, 16 or 19 digits from 2001 to 2286. Windows counts tenths of a microsecond from 1601.
const TimeUnit* unitOfEpochTime(double time) {
    struct Epoch {
        std::string_view unit;
        double from;
        double to;
    };
    constexpr auto epochs =
        std::to_array<Epoch>({{"ms", 1e12, 1e13}, {"us", 1e15, 1e16}, {"100ns", 1.2e17, 1.6e17}, {"ns", 1e18, 1e19}});
    const auto epoch = std::ranges::find_if(epochs, [time](const Epoch& e) { return time >= e.from && time < e.to; });
    return epoch == epochs.end() ? nullptr : &timeUnitNamed(epoch->unit);
}

/// A spreadsheet counts days from 1900, so its steps are round only once they are turned into seconds.
bool mayBeSpreadsheetDays(const ColumnProfile& times) {
    constexpr double year1995 = 35000;
    constexpr double year2091 = 70000;
    if (times.values.size() < 2 || times.values[0] < year1995 || times.values[0] > year2091) {
        return false;
    }
    // A spreadsheet prints ten decimals of a day or fewer, which blurs a step and a time this much.
    constexpr double blurOfStep = 1e-4;
    constexpr double blurOfSecond = 1e-3;
    const auto isRound = [](double value) { return std::abs(roundToDigits(value, 3) - value) <= blurOfStep * value; };
    const auto suggestsDays = [&](double step) {
        return step > 0 && step < 1 && !isRound(step) && isRound(step * secondsPerDay);
    };
    const double meanStep = (times.values.back() - times.values.front()) / static_cast<double>(times.values.size() - 1);
    const auto isWhole = [](double value) { return std::abs(value - std::round(value)) < blurOfSecond; };
    const bool wholeSeconds = std::ranges::all_of(times.values, [&](double t) { return isWhole(t * secondsPerDay); }) &&
                              !std::ranges::all_of(times.values, [&](double t) { return isWhole(t * 1e6); });
    return wholeSeconds || suggestsDays(meanStep) || (times.advancesSteadily() && suggestsDays(times.usualStep));
}

/// 123559 and then 123600, as satellite receivers write it: each minute has 40 seconds missing.
bool isPackedClock(const ColumnProfile& times) {
    constexpr double midnight = 240000;
    const auto isClock = [](double t) {
        return t >= 0 && t < midnight && std::fmod(t, 100) < 60 && std::fmod(t, 1e4) < 6000;
    };
    const auto skipsToMinute = [&](double before, double after) {
        const double missing = std::fmod(after, 1e4) < 100 ? 4040 : 40; // more at the hour
        return std::abs(after - before - missing - times.usualStep) < times.usualStep / 2;
    };
    constexpr double longestStep = 20; // half of what is missing, so that a skip stands out
    constexpr std::size_t twoMinutesOfRows = 120;
    if (times.usualStep > longestStep || !std::ranges::all_of(times.values, isClock) ||
        std::ranges::adjacent_find(times.values, skipsToMinute) == times.values.end()) {
        return false;
    }
    // A short run of plain seconds from 0 could have one gap there by chance.
    const bool beginsAfterFirstMinute = times.values.front() >= 100;
    return beginsAfterFirstMinute || times.values.size() > twoMinutesOfRows;
}

GuessedUnit guessUnit(const ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence,
                      double givenPeriod) {
    const std::size_t time = roles.time.value_or(0);
    const ColumnProfile& times = evidence.profile(time);
    const double first = times.values.empty() ? 0 : times.values.front();
    const bool periodKnown = roles.stated && !roles.stated->unitAssumed;
    // A Δt may span several rows, but it cannot be shorter than one.
    const TimeUnit* byGiven = givenPeriod > 0 ? times.unitFor(givenPeriod) : nullptr;
    const bool givenIsTelling = byGiven != nullptr && byGiven->seconds <= 1 && !mayBeSpreadsheetDays(times);
    const std::array guesses{
        GuessedUnit{statedTimeUnit(layout), "as stated above the data"},
        GuessedUnit{periodKnown ? times.unitFor(roles.stated->seconds) : nullptr,
                    "by the period stated above the data"},
        GuessedUnit{evidence.unitByCalendar(time).value_or(nullptr), "by the dates or clock times beside it"},
        GuessedUnit{unitOfEpochTime(first), "assumed from the size of an epoch time"},
        GuessedUnit{givenIsTelling ? byGiven : nullptr, "assumed from the Δt given"}};
    if (const auto guess = std::ranges::find_if(guesses, &GuessedUnit::unit); guess != guesses.end()) {
        return *guess;
    }
    if (mayBeSpreadsheetDays(times)) {
        throw Error(fmt::format("Line {}, {}: {} could be a spreadsheet's count of days (⟦--time-unit d⟧), or seconds "
                                "(⟦--time-unit s⟧). Name the time unit.",
                                layout.firstLine, columnText(layout, time), exactText(first)));
    }
    const TableLayout::Column& column = layout.columns[time];
    const bool bareName =
        column.unit.empty() && wordsOf(column.name).size() <= 1 && std::ranges::all_of(column.name, isLetter);
    return {&timeUnitNamed("s"),
            bareName ? "assumed: no unit is named" : "assumed: no unit in the heading is recognised", true};
}

/// The unit that ends the heading, as in "Minute" or "stamp.nanosec", and the words before it.
std::pair<const TimeUnit*, std::vector<std::string>> finalUnitOf(const TableLayout::Column& column) {
    std::vector<std::string> words = wordsOf(column.name);
    if (words.empty() || !column.holdsNumbers()) {
        return {};
    }
    const TimeUnit* unit = timeUnitSpelled(words.back());
    words.pop_back();
    return {unit, words};
}

} // namespace

void settleTimeUnit(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence,
                    const TableChoices& choices, double givenPeriod) {
    const std::size_t time = roles.time.value_or(0);
    const TableLayout::Column& column = layout.columns[time];
    const TimeUnit* unit =
        choices.timeUnit.empty() ? unitIn(column.name + " " + column.unit) : &timeUnitNamed(choices.timeUnit);
    if (unit == nullptr && timeNamingOf(column) == TimeNaming::outright && isPackedClock(evidence.profile(time))) {
        roles.packedClock = true;
        roles.assumptions.push_back(fmt::format(
            "Time is {}, taken as a clock written hhmmss; ⟦--time-unit⟧ changes that.", columnText(layout, time)));
        return;
    }
    std::string how;
    if (unit == nullptr) {
        const GuessedUnit guess = guessUnit(roles, layout, evidence, givenPeriod);
        unit = guess.unit;
        if (guess.forWantOfAnother && evidence.profile(time).whole) {
            roles.stepOfBareCount = evidence.profile(time).usualStep;
        }
        how = fmt::format(" ({}; ⟦--time-unit⟧ changes it)", guess.reason);
    }
    roles.secondsPerUnit = unit->seconds;
    roles.assumptions.push_back(fmt::format("Time is {}, in {}{}.", columnText(layout, time), unit->name, how));
}

std::vector<ColumnRoles::FinerPart> finerPartsOf(std::size_t time, const TableLayout& layout,
                                                 const ColumnEvidence& evidence) {
    const auto [ownUnit, ownStem] = finalUnitOf(layout.columns[time]);
    const bool calendar = layout.columns[time].kind == CellKind::calendar;
    if ((!calendar && ownUnit == nullptr) || !evidence.profile(time).whole) {
        return {};
    }
    std::vector<ColumnRoles::FinerPart> parts;
    Wide coarser = calendar ? 1 : ownUnit->seconds;
    for (std::size_t next = time + 1; next < layout.width; ++next) {
        const auto [unit, stem] = finalUnitOf(layout.columns[next]);
        // Beside a clock that moves on with every row, a column of milliseconds is as likely a measurement.
        const bool related = calendar ? stem.empty() && evidence.profile(time).repeats > 0 : stem == ownStem;
        const ColumnProfile& values = evidence.profile(next);
        const auto withinCoarser = [&, finer = unit](double value) {
            return value >= 0 && value * finer->seconds < coarser;
        };
        if (unit == nullptr || !related || unit->seconds >= coarser ||
            !std::ranges::all_of(values.values, withinCoarser) || (!values.whole && unit->seconds > 1)) {
            break;
        }
        // "time_s,time_ms" is the same time twice.
        const double ownSpan = narrow(evidence.profile(time).span() * coarser);
        if (values.falls + values.restarts == 0 && ownSpan > 0 && values.span() * unit->seconds > ownSpan / 2) {
            break;
        }
        parts.push_back({next, coarser = unit->seconds});
    }
    return parts;
}

} // namespace leadlag
