#include "core/tables/time/calendar.hpp"

#include "core/tables/cells/cells.hpp"
#include "core/tables/cells/units.hpp"
#include "core/tables/cells/word_list.hpp"
#include "core/tables/time/clock_times.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <string>

namespace leadlag {
namespace {

void skipWeekday(CellScanner& scanner) {
    CellScanner ahead = scanner;
    if (isLetter(ahead.peek()) && amongWords(lowered(ahead.letters()), "mon tue wed thu fri sat sun monday tuesday "
                                                                       "wednesday thursday friday saturday sunday")) {
        ahead.skipAll(", ");
        scanner = ahead;
    }
}

/// Without a colon it takes more to tell a clock from a number after a date, or from a name such as T1.
bool beginsLikeClock(const CellScanner& scanner, bool afterDate, bool afterT) {
    const std::string_view rest = scanner.rest();
    if (rest.find(':') != std::string_view::npos || (afterDate && afterT)) {
        return true;
    }
    const bool threeFields = rest.size() >= 8 && !isDigit(rest[2]) && rest[2] == rest[5];
    const bool hourWithHalf = rest.ends_with(" AM") || rest.ends_with(" PM");
    const bool basic = scanner.digitsAhead() == 6 || (afterDate && scanner.digitsAhead() == 4);
    return (afterDate || afterT) && (threeFields || hourWithHalf || basic);
}

std::optional<CalendarTime> readDateAndClock(CellScanner scanner) {
    skipWeekday(scanner);
    CalendarTime result{.date = readDate(scanner)};
    if (result.date && scanner.done()) {
        return result;
    }
    const bool designated = scanner.acceptOneOf("Tt") != 0;
    if (result.date && !designated && !scanner.accept(", ") && !scanner.accept(" @ ") &&
        scanner.acceptOneOf("_/-:") == 0) {
        scanner.skipAll(" ");
    }
    if (!beginsLikeClock(scanner, result.date.has_value(), designated)) {
        return std::nullopt;
    }
    const bool read = readClock(scanner, designated || result.date.has_value(), result);
    return read && scanner.done() ? std::optional(result) : std::nullopt;
}

/// "Mon May 13 12:00:00 2024", as C and the date command print it.
std::optional<CalendarTime> readYearLast(CellScanner scanner) {
    skipWeekday(scanner);
    const std::optional<int> month = readMonthName(scanner);
    scanner.skipAll(" ");
    const std::optional<int> day = scanner.number(2);
    const std::size_t lastSpace = scanner.rest().rfind(' ');
    if (!month || !day || lastSpace == std::string_view::npos) {
        return std::nullopt;
    }
    CellScanner clock(trimmed(scanner.take(lastSpace + 1)));
    const std::optional<int> year = scanner.digitsAhead() == 4 ? scanner.number(4) : std::nullopt;
    CalendarTime result{.date = WrittenDate{.certainDay = dayNumber(year.value_or(-1), *month, *day)}};
    const bool read = result.date->certainDay && scanner.done() && readClock(clock, true, result) && clock.done();
    return read ? std::optional(result) : std::nullopt;
}

/// ISO 8601's P1DT2H30M1.5S, a PLC's T#2m30s500ms, and pandas' "1 days 02:30:01.5".
std::optional<CalendarTime> readDuration(CellScanner scanner) {
    if (CellScanner pandas = scanner; const std::optional<int> days = pandas.number(6)) {
        CalendarTime result{.clockCycle = 0};
        if (!(pandas.accept(" days ") || pandas.accept(" day, ") || pandas.accept(" days, ")) ||
            !readClock(pandas, true, result) || !pandas.done()) {
            return std::nullopt;
        }
        result.clock->value += static_cast<double>(*days) * secondsPerDay;
        return result;
    }
    bool pastDays = scanner.accept("T#") || scanner.accept("t#") || scanner.accept("TIME#") || scanner.accept("LTIME#");
    if (!pastDays && !scanner.accept("P")) {
        return std::nullopt;
    }
    Timestamp total;
    do {
        pastDays = scanner.accept("T") || pastDays;
        const std::optional<Timestamp> amount =
            numericTimestamp(replaced(scanner.take(scanner.rest().find_first_not_of("0123456789.,")), ",", "."), '.');
        const std::string symbol = lowered(scanner.accept("DT") ? "d" : scanner.letters());
        const TimeUnit* unit = timeUnitSpelled(symbol == "m" && pastDays ? "min" : symbol); // before the T, a month
        if (!amount || unit == nullptr) {
            return std::nullopt;
        }
        pastDays = pastDays || symbol == "d";
        const Timestamp part = scaled(*amount, unit->seconds);
        total.value += part.value;
        total.lastDigit = std::min(total.lastDigit, part.lastDigit);
        scanner.accept("_");
    } while (!scanner.done());
    return CalendarTime{.clock = total, .clockCycle = 0};
}

} // namespace

std::optional<CalendarTime> calendarTime(std::string_view cell) {
    cell = withoutSingleQuotes(cell);
    if (cell.starts_with('[') && cell.ends_with(']')) {
        cell = trimmed(cell.substr(1, cell.size() - 2));
    }
    CellScanner scanner(cell);
    // A spreadsheet's mark for text, and a PLC's marks of type.
    scanner.accept("'") || scanner.accept("DT#") || scanner.accept("LDT#") || scanner.accept("TOD#");
    for (const auto read : {readDateAndClock, readYearLast, readDuration}) {
        if (std::optional<CalendarTime> time = read(scanner)) {
            return time;
        }
    }
    return std::nullopt;
}

} // namespace leadlag
