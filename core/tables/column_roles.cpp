#include "core/tables/column_roles.hpp"

#include "core/numerics/number_text.hpp"
#include "core/signals/recording.hpp"
#include "core/tables/cells.hpp"
#include "core/tables/headings.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace leadlag {
namespace {

using Column = TableLayout::Column;

std::size_t columnChosen(const TableLayout& layout, const std::string& choice) {
    std::vector<std::size_t> found;
    const bool numeric = std::ranges::all_of(choice, isDigit);
    // The exact heading, then one in any case, then its part before a unit.
    for (int leniency = 0; leniency < 3 && found.empty() && !numeric; ++leniency) {
        for (std::size_t i = 0; i < layout.columns.size(); ++i) {
            const std::string& name = layout.columns[i].name;
            const std::string_view compared =
                leniency < 2 ? name : trimmed(std::string_view(name).substr(0, name.find_first_of("([")));
            if (leniency == 0 ? name == choice : lowered(compared) == lowered(choice)) {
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
        throw Error(fmt::format("There is no column {}. Choose a number from 1 to {}{}.", inQuotes(choice),
                                layout.columns.size(),
                                layout.headerLine == 0 ? "" : ", or one of: " + singleLine(listNames(layout.columns))));
    }
    return number - 1;
}

std::vector<double> headValues(const TableLayout& layout, std::size_t column) {
    std::vector<double> values;
    for (const auto& row : layout.rows) {
        const std::string_view cell = column < row.size() ? std::string_view(row[column]) : "";
        if (const std::optional<double> value =
                cellNumber(cell, layout.columns[column].decimalMark == ',' ? ',' : '.')) {
            values.push_back(*value);
        }
    }
    return values;
}

/// Mostly, so that a time column with one bad row is still taken as time, and the row reported.
bool mostlyRises(const TableLayout& layout, std::size_t column) {
    const std::vector<double> values = headValues(layout, column);
    std::size_t falls = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        falls += values[i] < values[i - 1] ? 1U : 0U;
    }
    return !values.empty() && falls <= 1 + values.size() / 100 &&
           (values.size() == 1 || values.front() != std::ranges::max(values) || falls > 0);
}

std::optional<std::size_t> guessTimeColumn(const TableLayout& layout, std::optional<std::size_t> value) {
    std::vector<std::size_t> candidates;
    for (std::size_t i = 0; i < layout.columns.size(); ++i) {
        if (layout.columns[i].kind != Column::Kind::text && i != value) {
            candidates.push_back(i);
        }
    }
    if (candidates.size() < (value ? 1U : 2U)) {
        return std::nullopt;
    }
    const auto column = [&](std::size_t i) -> const Column& { return layout.columns[i]; };
    auto found = std::ranges::find_if(candidates, [&](std::size_t i) {
        return column(i).kind == Column::Kind::number && namedAsTime(column(i)) &&
               (column(i).name != "T" || mostlyRises(layout, i));
    });
    const auto calendar =
        std::ranges::find_if(candidates, [&](std::size_t i) { return column(i).kind == Column::Kind::calendar; });
    if (found == candidates.end() && calendar != candidates.end()) {
        const bool clockFollows =
            calendar + 1 != candidates.end() && column(calendar[1]).kind == Column::Kind::calendar;
        found = calendar + (clockFollows && layout.rows.front().size() > *calendar &&
                                    layout.rows.front()[*calendar].find(':') == std::string::npos
                                ? 1
                                : 0);
    }
    if (found != candidates.end()) {
        return *found;
    }
    const std::size_t first = candidates.front();
    const bool leads = !value || first < *value;
    return leads && !namedAsIndex(column(first)) && mostlyRises(layout, first) ? std::optional(first) : std::nullopt;
}

std::size_t guessValueColumn(const TableLayout& layout, std::optional<std::size_t> time) {
    std::optional<std::size_t> fallback;
    for (std::size_t i = 0; i < layout.columns.size(); ++i) {
        const Column& column = layout.columns[i];
        if (column.kind == Column::Kind::number && i != time) {
            const bool unnamedIndex = layout.headerLine != 0 && i == 0 && column.name.empty();
            if (!namedAsIndex(column) && !unnamedIndex && !(time && namedAsTime(column) && column.name != "T") &&
                (!time || i > *time || layout.headerLine != 0)) {
                return i;
            }
            fallback = fallback.value_or(i);
        }
    }
    if (!fallback) {
        throw Error(fmt::format("Line {}: there is no column of numbers to use as the signal. Check the separator.",
                                layout.firstLine));
    }
    return *fallback;
}

/// A spreadsheet counts days from 1900, so its steps are round only once they are turned into seconds.
bool mayBeSpreadsheetDays(const std::vector<double>& times) {
    if (times.size() < 2 || times[0] < 35000 || times[0] > 70000) {
        return false;
    }
    const double step = (times.back() - times.front()) / static_cast<double>(times.size() - 1);
    const auto round = [](double value) { return std::abs(roundToDigits(value, 3) - value) <= 1e-4 * value; };
    return step > 0 && step < 0.1 && !round(step) && round(step * 86400);
}

/// Passing over such a column would pass over any jitter in it.
void refuseUnreadTime(const TableLayout& layout) {
    for (std::size_t i = 0; i < layout.columns.size() && i < layout.rows.front().size(); ++i) {
        if (layout.columns[i].kind == Column::Kind::text && namedAsTime(layout.columns[i])) {
            throw Error(fmt::format("Line {}, {}: {} is not a time that can be read. Write times as numbers or as "
                                    "2024-05-13 12:00:00, or choose \"none\" as the time column.",
                                    layout.firstLine, columnText(layout, i), inQuotes(layout.rows.front()[i])));
        }
    }
}

void settleTimeUnit(ColumnRoles& roles, const TableLayout& layout, std::size_t time, const TableChoices& choices) {
    const Column& column = layout.columns[time];
    const TimeUnit* unit =
        choices.timeUnit.empty() ? unitIn(column.name + " " + column.unit) : &timeUnitNamed(choices.timeUnit);
    std::string_view why;
    if (unit == nullptr) {
        // Epoch times from 2001 to 2286 have 10, 13, 16 or 19 digits.
        const std::vector<double> values = headValues(layout, time);
        if (mayBeSpreadsheetDays(values)) {
            throw Error(fmt::format(
                "Line {}, {}: {} could be seconds, or a spreadsheet's count of days. Name the time unit: s or d.",
                layout.firstLine, columnText(layout, time), exactText(values[0])));
        }
        const double digits = values.empty() || values[0] < 1 ? 0 : std::floor(std::log10(values[0])) + 1;
        const bool finerEpoch = digits == 13 || digits == 16 || digits == 19;
        unit = &timeUnitNamed(
            std::array{"s", "ms", "us", "ns"}.at(finerEpoch ? static_cast<std::size_t>(digits - 10) / 3 : 0));
        why = finerEpoch ? " (assumed from the size of an epoch time)" : " (assumed: no unit is named)";
    }
    roles.secondsPerUnit = unit->seconds;
    roles.assumptions.push_back(fmt::format("Time is {}, in {}{}.", columnText(layout, time), unit->name, why));
}

void settleDateOrder(ColumnRoles& roles, const TableLayout& layout, std::size_t column) {
    for (const auto& row : layout.rows) {
        const std::string_view cell = column < row.size() ? std::string_view(row[column]) : "";
        const bool dayFirst = calendarTime(cell, DateOrder::dayFirst).has_value();
        if (!roles.dateOrder && dayFirst != calendarTime(cell, DateOrder::monthFirst).has_value()) {
            roles.dateOrder = dayFirst ? DateOrder::dayFirst : DateOrder::monthFirst;
        }
    }
}

} // namespace

std::string columnText(const TableLayout& layout, std::size_t column) {
    const std::string& name = layout.columns[column].name;
    return fmt::format("column {}{}", column + 1, name.empty() ? "" : " (" + inQuotes(name) + ")");
}

ColumnRoles assignRoles(const TableLayout& layout, const TableChoices& choices) {
    ColumnRoles roles;
    const std::optional<std::size_t> value =
        choices.column.empty() ? std::nullopt : std::optional(columnChosen(layout, choices.column));
    if (choices.timeColumn != "none") {
        roles.time =
            choices.timeColumn.empty() ? guessTimeColumn(layout, value) : columnChosen(layout, choices.timeColumn);
    }
    if (!roles.time && choices.timeColumn.empty()) {
        refuseUnreadTime(layout);
    }
    roles.value = value ? *value : guessValueColumn(layout, roles.time);
    if (roles.time == roles.value) {
        throw Error("The signal and the time are the same column. Choose another for one of them.");
    }
    roles.assumptions.push_back(fmt::format("The signal is {}.", columnText(layout, roles.value)));
    if (!roles.time) {
        roles.assumptions.emplace_back("No column is taken as time.");
    } else if (const std::size_t time = *roles.time; layout.columns[time].kind == Column::Kind::calendar) {
        if (time > 0 && layout.columns[time - 1].kind == Column::Kind::calendar) {
            roles.date = time - 1;
        }
        settleDateOrder(roles, layout, roles.date.value_or(time));
        roles.assumptions.push_back(
            fmt::format("Time is {}, counted in seconds from the first row.", columnText(layout, time)));
    } else {
        settleTimeUnit(roles, layout, time, choices);
    }
    return roles;
}

} // namespace leadlag
