#include "core/tables/timestamp.hpp"

#include "core/tables/cells.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

Wide powerOfTen(int exponent) {
    static constexpr auto exact = [] {
        std::array<Wide, 28> table{1};
        for (std::size_t i = 1; i < table.size(); ++i) {
            table[i] = table[i - 1] * 10;
        }
        return table;
    }();
    const auto index = static_cast<std::size_t>(exponent);
    return index < exact.size() ? exact[index] : std::pow(10.0L, exponent);
}

/// From digits with at most one point among them, times ten to the `exponent`.
std::optional<Timestamp> fromDigits(std::string_view digits, int exponent) {
    int place = static_cast<int>(std::min(digits.find('.'), digits.size())) + exponent; // of the digit before the next
    Timestamp stamp;
    std::uint64_t fraction = 0;
    int fractionPlace = 0;
    constexpr std::int64_t roomForDigit = 900'000'000'000'000'000;
    for (const char c : digits) {
        if (c == '.') {
            continue;
        }
        --place;
        stamp.significantDigits += c != '0' || stamp.significantDigits > 0 ? 1 : 0;
        if (place >= 0 && stamp.whole >= roomForDigit) {
            return std::nullopt;
        }
        if (place >= 0) {
            stamp.whole = stamp.whole * 10 + (c - '0');
        } else if (fraction < roomForDigit) {
            fraction = fraction * 10 + static_cast<std::uint64_t>(c - '0');
            fractionPlace = place;
        }
    }
    stamp.lastDigit = place;
    for (; place > 0 && stamp.whole != 0; --place, stamp.whole *= 10) {
        if (stamp.whole >= roomForDigit) {
            return std::nullopt;
        }
    }
    stamp.fraction = static_cast<Wide>(fraction) / powerOfTen(-fractionPlace);
    return stamp;
}

class Scanner {
public:
    explicit Scanner(std::string_view text) : text_(text) {}

    [[nodiscard]] bool done() const { return text_.empty(); }

    bool accept(std::string_view piece) {
        const bool found = text_.starts_with(piece);
        text_.remove_prefix(found ? piece.size() : 0);
        return found;
    }

    std::string_view digits(std::size_t most) {
        const std::string_view run = text_.substr(0, std::min(text_.find_first_not_of("0123456789"), most));
        text_.remove_prefix(run.size());
        return run;
    }

    /// −1 if there are no digits.
    int number(std::size_t mostDigits) {
        const std::string_view run = digits(mostDigits);
        int value = -1;
        std::from_chars(run.data(), run.data() + run.size(), value);
        return value;
    }

    /// 1 to 12 for an English month's name, whole or in three letters; otherwise −1.
    int monthName() {
        constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                         "may",       "june",     "july",     "august",
                                                         "september", "october",  "november", "december"};
        const std::string word = lowered(
            text_.substr(0, static_cast<std::size_t>(std::ranges::find_if_not(text_, isLetter) - text_.begin())));
        const auto* found = std::ranges::find_if(
            names, [&](std::string_view name) { return word == name || word == name.substr(0, 3); });
        text_.remove_prefix(word.size());
        return found == names.end() ? -1 : static_cast<int>(found - names.begin()) + 1;
    }

private:
    std::string_view text_;
};

bool readDate(Scanner& scanner, DateOrder order, CalendarTime& result) {
    const int first = scanner.number(4);
    constexpr std::array<std::string_view, 4> marks{"-", "/", ".", " "};
    const auto* mark = std::ranges::find_if(marks, [&](std::string_view m) { return scanner.accept(m); });
    const int numbered = scanner.number(2);
    const int second = numbered < 0 ? scanner.monthName() : numbered;
    if (first < 0 || mark == marks.end() || second < 0 || (*mark == " " && numbered >= 0) || !scanner.accept(*mark)) {
        return false;
    }
    const bool yearFirst = first > 99;
    const int third = scanner.number(yearFirst ? 2 : 4);
    result.needsOrder = !yearFirst && *mark != "." && numbered >= 0;
    const bool monthFirst = result.needsOrder && order == DateOrder::monthFirst;
    const int year = yearFirst ? first : third + (third < 100 ? 2000 : 0);
    const int day = yearFirst ? third : std::array{first, second}.at(monthFirst ? 1 : 0);
    const std::chrono::year_month_day date{std::chrono::year(year),
                                           std::chrono::month(static_cast<unsigned>(monthFirst ? first : second)),
                                           std::chrono::day(static_cast<unsigned>(day))};
    if (third < 0 || !date.ok()) {
        return false;
    }
    result.day = std::chrono::sys_days(date).time_since_epoch().count();
    return true;
}

/// Seconds to add to reach UTC; missing if what follows the clock is not a zone.
std::optional<int> readZone(Scanner& scanner) {
    scanner.accept(" ");
    const bool named = scanner.accept("Z") || scanner.accept("UTC") || scanner.accept("GMT");
    const bool east = scanner.accept("+");
    if (!east && !scanner.accept("-")) {
        return named || scanner.done() ? std::optional(0) : std::nullopt;
    }
    const int hours = scanner.number(2);
    scanner.accept(":");
    const int minutes = scanner.done() ? 0 : scanner.number(2);
    return hours < 0 || minutes < 0 ? std::nullopt : std::optional((east ? -60 : 60) * (60 * hours + minutes));
}

bool readClock(Scanner& scanner, CalendarTime& result) {
    int hours = scanner.number(result.hasDate ? 2 : 5);
    int minutes = scanner.accept(":") ? scanner.number(2) : -1;
    const bool hasSeconds = scanner.accept(":");
    int seconds = hasSeconds ? scanner.number(2) : 0;
    if (hours < 0 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 60) {
        return false;
    }
    if (scanner.accept(".") || scanner.accept(",")) {
        const std::string_view decimals = scanner.digits(30);
        result.seconds = fromDigits(decimals, -static_cast<int>(decimals.size())).value_or(Timestamp{});
        result.seconds.significantDigits = 0;
        if (!hasSeconds) { // mm:ss.s, as a spreadsheet shows it
            seconds = std::exchange(minutes, std::exchange(hours, 0));
            result.clockCycle = 3600;
        }
    }
    scanner.accept(" ");
    if (const bool afternoon = scanner.accept("PM") || scanner.accept("pm");
        afternoon || scanner.accept("AM") || scanner.accept("am")) {
        hours = hours % 12 + (afternoon ? 12 : 0);
    }
    const std::optional<int> zone = readZone(scanner);
    result.seconds.whole = (std::int64_t{hours} * 60 + minutes) * 60 + seconds + zone.value_or(0);
    return zone.has_value() && (!result.hasDate || hours <= 24);
}

} // namespace

std::optional<Timestamp> numericTimestamp(std::string_view cell, char decimalMark) {
    const bool bare = decimalMark == '.' && std::ranges::all_of(cell, [](char c) { return isDigit(c) || c == '.'; });
    if (bare && !cell.empty() && cell != "." && cell.find('.') == cell.rfind('.')) {
        return fromDigits(cell, 0);
    }
    const std::optional<std::string> plain = plainNumber(cell, decimalMark);
    if (!plain) {
        return std::nullopt;
    }
    const bool negative = plain->front() == '-';
    const std::string_view text = std::string_view(*plain).substr(negative ? 1 : 0);
    const std::size_t mark = text.find('e');
    int exponent = 0;
    if (mark != std::string_view::npos &&
        (std::from_chars(&text[mark + 1], text.data() + text.size(), exponent).ec != std::errc{} || exponent < -300 ||
         exponent > 300)) {
        return std::nullopt;
    }
    std::optional<Timestamp> stamp = fromDigits(text.substr(0, mark), exponent);
    if (stamp && negative) {
        stamp->whole = -stamp->whole;
        stamp->fraction = -stamp->fraction;
    }
    return stamp;
}

std::optional<CalendarTime> calendarTime(std::string_view cell, DateOrder order) {
    CalendarTime result;
    Scanner scanner(cell);
    result.hasDate = readDate(scanner, order, result);
    if (!result.hasDate) {
        result = {};
        scanner = Scanner(cell);
    }
    result.hasClock =
        !result.hasDate || scanner.accept("T") || scanner.accept(", ") || scanner.accept(" ") || scanner.accept("_");
    if ((result.hasClock && !readClock(scanner, result)) || !scanner.done()) {
        return std::nullopt;
    }
    result.seconds.whole += result.day * 86400;
    return result;
}

} // namespace leadlag
