#include "core/io/xlsx/sheet_dates.hpp"

#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>

namespace leadlag {
namespace {

constexpr std::int64_t microsecondsPerSecond = 1'000'000;
constexpr std::int64_t microsecondsPerDay = 86400 * microsecondsPerSecond;

DateFormat builtInDateFormat(std::size_t number) {
    const auto within = [number](std::size_t first, std::size_t last) { return number >= first && number <= last; };
    if (within(18, 21) || within(32, 33) || within(45, 47)) {
        return DateFormat::clock;
    }
    if (number == 22) {
        return DateFormat::dateAndClock;
    }
    return within(14, 17) || within(27, 36) || within(50, 58) ? DateFormat::date : DateFormat::none;
}

/// Without literal text, colours and conditions. Of what stands in brackets only [h], [mm] and [ss] count.
std::string lettersOfFormat(std::string_view code) {
    std::string letters;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            const std::string inside = lowered(code.substr(i + 1, end - i - 1));
            letters +=
                code[i] == '[' && !inside.empty() && inside.find_first_not_of("hms") == std::string::npos ? "h" : "";
            i = end;
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            ++i;
        } else {
            letters += code[i];
        }
    }
    return lowered(letters);
}

/// Fifteen digits of a count of days leave its microseconds uncertain, so a time near a millisecond is that.
std::int64_t microsecondsOf(double days) {
    constexpr std::int64_t uncertainty = 20;
    const double wholeDays = std::floor(days);
    const std::int64_t fine = std::llround((days - wholeDays) * microsecondsPerDay);
    const std::int64_t coarse = (fine + 500) / 1000 * 1000;
    return static_cast<std::int64_t>(wholeDays) * microsecondsPerDay +
           (wholeDays > 0 && std::abs(fine - coarse) <= uncertainty ? coarse : fine);
}

std::string sheetClockText(std::int64_t microseconds) {
    const std::int64_t seconds = microseconds / microsecondsPerSecond;
    std::string text = fmt::format("{:02}:{:02}:{:02}.{:06}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                                   microseconds % microsecondsPerSecond);
    text.erase(text.find_last_not_of('0') + 1);
    return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

} // namespace

DateFormat dateFormatOf(std::size_t number, std::string_view code) {
    if (code.empty()) {
        return builtInDateFormat(number);
    }
    const std::string letters = lettersOfFormat(code);
    const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
    // "0.0 mm" and "General" are formats of numbers.
    if (letters.find_first_of("0#?@g") < letters.find_first_of("ymdhs") || !has("ymdhs")) {
        return DateFormat::none;
    }
    if (!has("hs")) {
        return DateFormat::date;
    }
    return has("yd") ? DateFormat::dateAndClock : DateFormat::clock;
}

std::string sheetDateText(double days, DateFormat format, bool countsFrom1904) {
    constexpr double daysTo9999 = 2'957'000;
    constexpr double longestDuration = 4000;
    if (format == DateFormat::none || !(days >= 0 && days < daysTo9999)) {
        return {};
    }
    const std::int64_t microseconds = microsecondsOf(days);
    if (format == DateFormat::clock && days < longestDuration) {
        return sheetClockText(microseconds);
    }
    namespace chrono = std::chrono;
    // Spreadsheets count a 29 February 1900 that never was, so this start is right from March of that year.
    const chrono::sys_days start = countsFrom1904 ? chrono::year(1904) / 1 / 1 : chrono::year(1899) / 12 / 30;
    const chrono::year_month_day date = start + chrono::days(microseconds / microsecondsPerDay);
    const std::int64_t ofDay = microseconds % microsecondsPerDay;
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()),
                       format == DateFormat::date && ofDay == 0 ? "" : " " + sheetClockText(ofDay));
}

} // namespace leadlag
