#include "core/tables/time/dates.hpp"

#include "core/text/strings.hpp"

#include <algorithm>
#include <chrono>

namespace leadlag {
namespace {

namespace chrono = std::chrono;

std::optional<WrittenDate> certain(std::optional<std::int64_t> day) {
    return day ? std::optional(WrittenDate{.certainDay = day}) : std::nullopt;
}

int fullYear(int year) {
    return year < 100 ? 2000 + year : year;
}

std::optional<std::int64_t> dayOfYear(int year, int day) {
    const int length = chrono::year(year).is_leap() ? 366 : 365;
    return day >= 1 && day <= length ? std::optional(dayNumber(year, 1, 1).value_or(0) + day - 1) : std::nullopt;
}

/// Week 1 is the one that holds 4 January.
std::int64_t firstMondayOf(int year) {
    const chrono::sys_days fourth = chrono::year(year) / chrono::January / 4;
    return (fourth - (chrono::weekday(fourth) - chrono::Monday)).time_since_epoch().count();
}

std::optional<std::int64_t> readWeekAndDay(CellScanner& scanner, int year) {
    const int week = scanner.number(2).value_or(0);
    scanner.accept("-");
    const int weekday = scanner.number(1).value_or(1);
    const std::int64_t day = firstMondayOf(year) + 7 * (week - 1) + (weekday - 1);
    const bool exists = week >= 1 && weekday >= 1 && weekday <= 7 && day < firstMondayOf(year + 1);
    return exists ? std::optional(day) : std::nullopt;
}

/// 20240513, 2024-134, 2024-W20-1, and 2024-05 for a month's first day.
std::optional<WrittenDate> readCompactIsoDate(CellScanner& scanner) {
    if (scanner.digitsAhead() < 4) {
        return std::nullopt;
    }
    const int year = scanner.number(4).value_or(0);
    const bool extended = scanner.accept("-");
    if (scanner.accept("W")) {
        return certain(readWeekAndDay(scanner, year));
    }
    const std::size_t digits = scanner.digitsAhead();
    if (digits == 3) {
        return certain(dayOfYear(year, scanner.number(3).value_or(0)));
    }
    const int month = scanner.number(2).value_or(0);
    if (extended) {
        return digits == 2 && scanner.done() ? certain(dayNumber(year, month, 1)) : std::nullopt;
    }
    return digits >= 4 ? certain(dayNumber(year, month, scanner.number(2).value_or(0))) : std::nullopt;
}

/// 2024-05-13, 13.05.2024, 5/13/24 and 13-May-2024.
std::optional<WrittenDate> readThreeFields(CellScanner& scanner) {
    const std::optional<int> first = scanner.number(4);
    const char mark = first ? scanner.acceptOneOf("-/. ") : '\0';
    if (mark == 0) {
        return std::nullopt;
    }
    const bool monthNamed = !isDigit(scanner.peek());
    const std::optional<int> second = monthNamed ? readMonthName(scanner) : scanner.number(2);
    if (!second || (mark == ' ' && !monthNamed) || !scanner.accept({&mark, 1})) {
        return std::nullopt;
    }
    const bool yearFirst = *first > 99;
    const std::optional<int> third = scanner.number(yearFirst ? 2 : 4);
    if (!third) {
        return std::nullopt;
    }
    if (yearFirst || monthNamed) {
        return certain(yearFirst ? dayNumber(*first, *second, *third) : dayNumber(fullYear(*third), *second, *first));
    }
    const WrittenDate date{.fields = {*first, *second, *third}, .dotted = mark == '.'};
    const bool exists =
        date.day(DateOrder::dayFirst) || date.day(DateOrder::monthFirst) || date.day(DateOrder::yearFirst);
    return exists ? std::optional(date) : std::nullopt;
}

/// May 13, 2024 and May-13-2024.
std::optional<WrittenDate> readMonthFirst(CellScanner& scanner) {
    const std::optional<int> month = readMonthName(scanner);
    scanner.skipAll(" -/.");
    const std::optional<int> day = scanner.number(2);
    scanner.skipAll(" -/,");
    if (!month || !day || scanner.digitsAhead() != 4) {
        return std::nullopt;
    }
    return certain(dayNumber(scanner.number(4).value_or(0), *month, *day));
}

} // namespace

std::optional<std::int64_t> dayNumber(int year, int month, int day) {
    if (year < 0 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) {
        return std::nullopt;
    }
    const chrono::year_month_day date = chrono::year(year) / month / day;
    return date.ok() ? std::optional<std::int64_t>(chrono::sys_days(date).time_since_epoch().count()) : std::nullopt;
}

std::optional<std::int64_t> WrittenDate::day(DateOrder order) const {
    if (certainDay) {
        return certainDay;
    }
    const auto [first, second, third] = fields;
    if (order == DateOrder::yearFirst) {
        return dayNumber(fullYear(first), second, third);
    }
    return order == DateOrder::dayFirst ? dayNumber(fullYear(third), second, first)
                                        : dayNumber(fullYear(third), first, second);
}

std::optional<int> readMonthName(CellScanner& scanner) {
    constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                     "may",       "june",     "july",     "august",
                                                     "september", "october",  "november", "december"};
    const std::string word = lowered(scanner.letters());
    const auto found =
        std::ranges::find_if(names, [&](std::string_view name) { return word.size() >= 3 && name.starts_with(word); });
    return found == names.end() ? std::nullopt : std::optional(static_cast<int>(found - names.begin()) + 1);
}

std::optional<WrittenDate> readDate(CellScanner& scanner) {
    for (const auto read : {readThreeFields, readCompactIsoDate, readMonthFirst}) {
        CellScanner attempt = scanner;
        if (const std::optional<WrittenDate> date = read(attempt)) {
            scanner = attempt;
            return date;
        }
    }
    return std::nullopt;
}

} // namespace leadlag
