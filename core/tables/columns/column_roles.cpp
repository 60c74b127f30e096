#include "core/tables/columns/column_roles.hpp"

#include "core/signals/recording.hpp"
#include "core/tables/columns/column_evidence.hpp"
#include "core/tables/time/calendar.hpp"
#include "core/tables/time/time_scale.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace leadlag {
namespace {

/// Each is tried only if those before it match no column.
enum class NameMatch { exact, anyCase, beforeUnit, tag };

bool matchesName(const TableLayout& layout, std::size_t column, const std::string& choice, NameMatch how) {
    const TableLayout::Column& own = layout.columns[column];
    switch (how) {
    case NameMatch::exact:
        return own.name == choice;
    case NameMatch::anyCase:
        return lowered(own.name) == lowered(choice);
    case NameMatch::beforeUnit:
        return lowered(trimmed(std::string_view(own.name).substr(0, own.name.find_first_of("([")))) == lowered(choice);
    case NameMatch::tag:
        break;
    }
    const auto first = std::ranges::find(layout.columns, choice, &TableLayout::Column::tag);
    return first == layout.columns.begin() + static_cast<std::ptrdiff_t>(column);
}

/// Passing over such a column would pass over any jitter in it.
void refuseUnreadTime(const TableLayout& layout) {
    for (std::size_t i = 0; i < layout.width && !layout.rows.empty(); ++i) {
        const std::string_view cell = cellAt(layout.rows.front(), i);
        CellScanner scanner(cell);
        const bool beginsWithDate = readDate(scanner) && cell.find(':') != std::string_view::npos;
        const bool named = timeNamingOf(layout.columns[i]) >= TimeNaming::byUnit;
        if (layout.columns[i].kind == CellKind::text && !cell.empty() && (named || beginsWithDate)) {
            throw Error(fmt::format("Line {}, {}: {} is not a time that can be read. Write times as numbers or as "
                                    "2024-05-13 12:00:00+01:00, or ignore them (⟦--time-column none⟧, with ⟦--dt⟧).",
                                    layout.firstLine, columnText(layout, i), inQuotes(cell)));
        }
    }
}

std::optional<CalendarTime> firstTimeIn(const TableLayout& layout, std::size_t column) {
    if (column >= layout.width || layout.columns[column].kind != CellKind::calendar) {
        return std::nullopt;
    }
    for (const Cells& row : layout.rows) {
        if (std::optional<CalendarTime> time = calendarTime(cellAt(row, column))) {
            return time;
        }
    }
    return std::nullopt;
}

/// A date and a clock in neighbouring columns are one time.
void pairDateWithClock(ColumnRoles& roles, const TableLayout& layout, std::size_t time) {
    const std::optional<CalendarTime> own = firstTimeIn(layout, time);
    for (const std::size_t beside : {time - 1, time + 1}) {
        const std::optional<CalendarTime> other = firstTimeIn(layout, beside);
        if (!own || !other) {
            continue;
        }
        if (!own->date && other->date && !other->clock) {
            roles.date = beside;
            return;
        }
        if (!own->clock && other->clock) {
            roles.date = other->date ? std::nullopt : std::optional(time);
            roles.time = beside;
            return;
        }
    }
}

std::optional<std::size_t> columnCalled(const TableLayout& layout, std::string_view name) {
    const auto found = std::ranges::find_if(layout.columns, [name](const TableLayout::Column& column) {
        return column.holdsNumbers() && lowered(column.name) == name;
    });
    return found == layout.columns.end() ? std::nullopt : std::optional(found->cell);
}

std::vector<std::size_t> timeColumnsOf(const ColumnRoles& roles) {
    std::vector<std::size_t> columns;
    if (roles.time) {
        columns.push_back(*roles.time);
    }
    for (const ColumnRoles::FinerPart& part : roles.finerParts) {
        columns.push_back(part.column);
    }
    return columns;
}

/// Where time is spread over several columns, the coarsest may hardly move, and so has little weight of its own.
std::optional<std::size_t> guessTimeColumn(const TableLayout& layout, const ColumnEvidence& evidence,
                                           std::optional<std::size_t> value) {
    const std::optional<std::size_t> likeliest = evidence.likeliestTime(value);
    if (const auto pair = evidence.countAndTime(value); pair && pair->mayBeRamp && likeliest == pair->time) {
        throw Error(
            fmt::format("Line {0}: time could be column {2}, after a count of the rows (⟦--time-column {2}⟧), or "
                        "column {1}, before a ramp (⟦--time-column {1}⟧). Name the time column.",
                        layout.firstLine, pair->count + 1, pair->time + 1));
    }
    const bool calendar = likeliest && layout.columns[*likeliest].kind == CellKind::calendar;
    for (std::size_t i = 0; i < layout.width && !calendar; ++i) {
        const std::vector<ColumnRoles::FinerPart> parts = finerPartsOf(i, layout, evidence);
        const bool includesLikeliest = !likeliest || (*likeliest >= i && *likeliest <= i + parts.size());
        if (!parts.empty() && includesLikeliest && i != value &&
            timeNamingOf(layout.columns[i]) >= TimeNaming::byUnit) {
            return i;
        }
    }
    return likeliest;
}

void chooseTime(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence,
                const TableChoices& choices, std::optional<std::size_t> value) {
    if (choices.timeColumn == "none") {
        return;
    }
    roles.time = choices.timeColumn.empty() ? guessTimeColumn(layout, evidence, value)
                                            : columnChosen(layout, choices.timeColumn);
    if (!roles.time) {
        refuseUnreadTime(layout);
        return;
    }
    pairDateWithClock(roles, layout, *roles.time);
    roles.finerParts = finerPartsOf(*roles.time, layout, evidence);
    const auto isSignal = [&](const ColumnRoles::FinerPart& part) { return part.column == value; };
    if (std::ranges::any_of(roles.finerParts, isSignal) ||
        (!value && !evidence.likeliestSignal(timeColumnsOf(roles)))) {
        roles.finerParts.clear();
    }
    const std::optional<std::size_t> year = columnCalled(layout, "year");
    const std::optional<std::size_t> month = columnCalled(layout, "month");
    if (year && month && roles.time == columnCalled(layout, "day")) {
        roles.yearAndMonth = {*year, *month};
    }
}

void chooseSignal(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence) {
    const std::vector<std::size_t> timeColumns = timeColumnsOf(roles);
    const std::optional<std::size_t> signal = evidence.likeliestSignal(timeColumns);
    const bool onlyTimeIsLeft =
        signal && !roles.time && layout.width > 1 && namesTimeOutright(layout.columns[*signal].name);
    if (!signal || onlyTimeIsLeft) {
        throw Error(fmt::format("Line {}: there is no column of numbers to use as the signal. Name the separator "
                                "(⟦--separator⟧), or the signal (⟦--column⟧).",
                                layout.firstLine));
    }
    roles.value = *signal;
    for (std::size_t i = 0; i < *signal; ++i) {
        if (evidence.losesAsConstant(i, *signal, timeColumns)) {
            roles.constantsPassedOver.push_back(i);
        }
    }
}

/// A frequency response or a spectrum would pass for a recording, with its frequencies as the time or as the signal.
void refuseFrequencyTable(const ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence,
                          std::optional<std::size_t> value) {
    std::size_t first = 0;
    while (first < layout.width && (!layout.columns[first].holdsNumbers() || evidence.isIndex(first))) {
        ++first;
    }
    if (first + 1 >= layout.width || first == value) {
        return;
    }
    // With no header, a line such as a network analyser's "# Hz S RI R 50" may still begin with the unit.
    const std::string above = layout.headerLine == 0 && !layout.above.empty() ? layout.above.back().cells[0] : "";
    const bool unitAbove = isUnitOfSignal(above) && namedAsFrequency({.name = above});
    if (!namedAsFrequency(layout.columns[first]) && !unitAbove) {
        return;
    }
    const TableLayout::Column* time = roles.time ? &layout.columns[*roles.time] : nullptr;
    const bool timed =
        time != nullptr && (time->kind == CellKind::calendar || timeNamingOf(*time) >= TimeNaming::byUnit);
    // A measured frequency wanders, where a sweep keeps its direction.
    const ColumnProfile& values = evidence.profile(first);
    const bool swept =
        values.rises == 0 ? values.falls > values.repeats + 1 : values.falls == 0 && values.rises > values.repeats + 1;
    if (swept && !timed) {
        throw Error(
            fmt::format("The values in {} sweep through frequencies, so this is a frequency response or a spectrum, "
                        "not a recording. Give samples in time; or, if these rows are, name the signal and "
                        "their spacing (⟦--time-column none⟧ ⟦--column {}⟧, with ⟦--dt⟧).",
                        columnText(layout, first), value.value_or(first + 1) + 1));
    }
}

/// Says why each of the first few columns of numbers before the signal is not it.
void describePassedOver(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence) {
    constexpr std::size_t mostTold = 3;
    const std::vector<std::size_t> timeColumns = timeColumnsOf(roles);
    std::size_t told = 0;
    for (std::size_t i = 0; i < roles.value && told < mostTold; ++i) {
        const bool ofDate = roles.yearAndMonth && (i == roles.yearAndMonth->first || i == roles.yearAndMonth->second);
        if (!layout.columns[i].holdsNumbers() || ofDate || std::ranges::count(timeColumns, i) > 0) {
            continue;
        }
        if (const std::string_view reason = evidence.whyNotSignal(i, timeColumns); !reason.empty()) {
            roles.assumptions.push_back(fmt::format("It is not {}, which {} (⟦--column {}⟧ takes it all the same).",
                                                    columnText(layout, i), reason, i + 1));
            ++told;
        }
    }
}

void describeSignal(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence, bool guessed) {
    const TableLayout::Column& column = layout.columns[roles.value];
    const std::string unit = column.unitCell && !column.unit.empty() ? ", in " + singleLine(column.unit) : "";
    const bool othersFollow = std::any_of(layout.columns.begin() + static_cast<std::ptrdiff_t>(roles.value) + 1,
                                          layout.columns.end(), [](const auto& other) { return other.holdsNumbers(); });
    const bool holdsStill = guessed && othersFollow && evidence.isConstant(roles.value);
    roles.assumptions.push_back(
        fmt::format("The signal is {}{}{}.", columnText(layout, roles.value), unit,
                    holdsStill ? ", though its first rows do not change; ⟦--column⟧ chooses another" : ""));
    if (guessed) {
        describePassedOver(roles, layout, evidence);
    }
}

void describeLackOfTime(ColumnRoles& roles, const TableLayout& layout, const ColumnEvidence& evidence) {
    for (std::size_t i = 0; i < layout.width; ++i) {
        if (i != roles.value && evidence.isOutweighedCount(i) && !evidence.isIndex(i)) {
            roles.assumptions.push_back(fmt::format("No column is taken as time, since the period is known and {} only "
                                                    "counts (⟦--time-column {}⟧ takes it as time).",
                                                    columnText(layout, i), i + 1));
            return;
        }
    }
    roles.assumptions.emplace_back("No column is taken as time.");
}

/// Nothing where the user has said which column is time, or that there is one with a unit.
KnownPeriod periodAgainstCounts(const TableLayout& layout, const TableChoices& choices, double givenPeriod) {
    if (!choices.timeColumn.empty() || !choices.timeUnit.empty()) {
        return {};
    }
    const std::optional<StatedPeriod> stated = statedPeriod(layout, layout.width, statedTimeUnit(layout));
    const bool trusted = stated && (!stated->unitAssumed || givenPeriod <= 0);
    return trusted ? KnownPeriod{stated->seconds, !stated->unitAssumed} : KnownPeriod{givenPeriod, false};
}

void describeTime(ColumnRoles& roles, const TableLayout& layout, const TableChoices& choices) {
    const std::size_t time = roles.time.value_or(0);
    for (const ColumnRoles::FinerPart& part : roles.finerParts) {
        roles.assumptions.push_back(fmt::format("Its finer part is {}.", columnText(layout, part.column)));
    }
    const TableLayout::Column& column = layout.columns[time];
    if (choices.timeColumn.empty() && column.holdsNumbers() && timeNamingOf(column) < TimeNaming::byUnit) {
        roles.assumptions.emplace_back("That column is taken as time because it rises; ⟦--time-column⟧ changes that.");
    }
    if (const std::optional<CalendarTime> first = firstTimeIn(layout, time); first && first->twoFields && !roles.date) {
        const bool minutesFirst = choices.timeUnit == "s";
        roles.secondsPerUnit = minutesFirst ? 1 / 60_w : 1;
        roles.assumptions.emplace_back(minutesFirst ? "The clock shows minutes and seconds."
                                                    : "The clock is taken to show hours and minutes; ⟦--time-unit s⟧ "
                                                      "makes them minutes and seconds.");
    }
}

} // namespace

std::size_t columnChosen(const TableLayout& layout, const std::string& choice) {
    std::vector<std::size_t> found;
    const bool numeric = std::ranges::all_of(choice, isDigit);
    for (const NameMatch how : {NameMatch::exact, NameMatch::anyCase, NameMatch::beforeUnit, NameMatch::tag}) {
        const bool wanted = found.empty() && !numeric;
        for (std::size_t i = 0; i < layout.columns.size() && wanted; ++i) {
            if (matchesName(layout, i, choice, how)) {
                found.push_back(i);
            }
        }
    }
    if (found.size() > 1) {
        throw Error(fmt::format("Columns {} and {} are both named {}. Choose one by its number.", found[0] + 1,
                                found[1] + 1, inQuotes(choice)));
    }
    std::size_t number = found.empty() ? 0 : found[0] + 1;
    if (numeric) {
        std::from_chars(choice.data(), choice.data() + choice.size(), number);
    }
    if (number < 1 || number > layout.columns.size()) {
        std::vector<std::string> names;
        for (const TableLayout::Column& column : layout.columns) {
            if (!column.name.empty()) {
                names.push_back(singleLine(column.name));
            }
        }
        throw Error(fmt::format("There is no column {}. Choose a number from 1 to {}{}{}.", inQuotes(choice),
                                layout.columns.size(), names.empty() ? "" : ", or one of: ", joined(names, ", ")));
    }
    return number - 1;
}

bool needsRowsToFindTime(const TableLayout& layout, const TableChoices& choices) {
    const auto isTime = [](const TableLayout::Column& column) {
        return column.kind == CellKind::calendar || timeNamingOf(column) >= TimeNaming::byUnit;
    };
    if (!choices.timeColumn.empty() || std::ranges::any_of(layout.columns, isTime) ||
        std::ranges::count_if(layout.columns, &TableLayout::Column::holdsNumbers) < 2) {
        return false;
    }
    const auto first = std::ranges::find_if(layout.columns, &TableLayout::Column::holdsNumbers);
    const bool chosen =
        !choices.column.empty() && (choices.column == first->name || choices.column == std::to_string(first->cell + 1));
    if (chosen || first->tagCell || hasUnitOfSignal(*first) || namedAsIndex(*first)) {
        return false;
    }
    // Noise rises twice in three steps as often as not.
    constexpr std::size_t rowsToSeeTimeRise = 4;
    const ColumnProfile values = profileOf(layout, *first);
    return values.values.size() < rowsToSeeTimeRise || (values.advances() && !values.advancesSteadily());
}

std::string choiceOfColumn(const TableLayout& layout, std::size_t column) {
    const TableLayout::Column& own = layout.columns[column];
    const std::string& name = own.tagCell ? own.tag : own.name;
    const auto goesByIt = [&](const TableLayout::Column& other) {
        return lowered(other.name).starts_with(lowered(name)) && (own.tagCell || other.name == name) && &other != &own;
    };
    const bool serves = !std::ranges::all_of(name, isDigit) && name != "none" && name == singleLine(name) &&
                        std::ranges::none_of(layout.columns, goesByIt) && columnChosen(layout, name) == column;
    return serves ? name : std::to_string(column + 1);
}

ColumnRoles assignRoles(const TableLayout& layout, const TableChoices& choices, double givenPeriod) {
    const ColumnEvidence evidence(layout, choices.guesses, periodAgainstCounts(layout, choices, givenPeriod));
    const TimeUnit* chosenUnit = choices.timeUnit.empty() ? nullptr : &timeUnitNamed(choices.timeUnit);
    ColumnRoles roles;
    std::optional<std::size_t> value;
    if (!choices.column.empty()) {
        value = roles.value = columnChosen(layout, choices.column);
    }
    chooseTime(roles, layout, evidence, choices, value);
    if (choices.timeColumn.empty() && choices.guesses == Guesses::current) {
        refuseFrequencyTable(roles, layout, evidence, value);
    }
    if (!value) {
        chooseSignal(roles, layout, evidence);
        if (roles.time && choices.timeColumn.empty() && roles.value > timeColumnsOf(roles).back() + 1) {
            ColumnRoles forSignal{.value = roles.value, .constantsPassedOver = roles.constantsPassedOver};
            chooseTime(forSignal, layout, evidence, choices, roles.value); // it may have a time of its own
            roles = forSignal;
        }
    }
    if (roles.time && layout.columns[*roles.time].cell == layout.columns[roles.value].cell) {
        throw Error(roles.time == roles.value
                        ? "The signal and the time are the same column. Choose another for one of them."
                        : "The time stands on other lines than the signal. Ignore it "
                          "(⟦--time-column none⟧, with ⟦--dt⟧).");
    }
    roles.stated = statedPeriod(layout, layout.columns[roles.value].cell,
                                chosenUnit != nullptr && !roles.time ? chosenUnit : statedTimeUnit(layout));
    describeSignal(roles, layout, evidence, !value);
    if (!roles.time) {
        describeLackOfTime(roles, layout, evidence);
        return roles;
    }
    if (layout.columns[*roles.time].kind == CellKind::calendar) {
        roles.assumptions.push_back(
            fmt::format("Time is {}, counted in seconds from the first row.", columnText(layout, *roles.time)));
    } else {
        settleTimeUnit(roles, layout, evidence, choices, givenPeriod);
    }
    describeTime(roles, layout, choices);
    return roles;
}

} // namespace leadlag
