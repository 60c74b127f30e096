#include "core/tables/time/clock_times.hpp"

#include "core/tables/cells/word_list.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace leadlag {
namespace {

constexpr int secondsPerMinute = 60;
constexpr int secondsPerHour = 3600;

struct NamedZone {
    std::string_view names;
    int hoursEast;
};

/// Names that stand for several zones, such as IST, are left out. Only a change of zone affects the steps.
constexpr auto namedZones = std::to_array<NamedZone>({{"Z z UTC GMT WET", 0},
                                                      {"CET MEZ BST WEST", 1},
                                                      {"CEST MESZ EET", 2},
                                                      {"EEST MSK", 3},
                                                      {"JST KST", 9},
                                                      {"AEST", 10},
                                                      {"AEDT", 11},
                                                      {"EDT", -4},
                                                      {"EST CDT", -5},
                                                      {"CST MDT", -6},
                                                      {"MST PDT", -7},
                                                      {"PST", -8}});

/// Seconds east of UTC; missing if what follows the clock is not a zone.
std::optional<int> readZone(CellScanner& scanner) {
    scanner.accept(" ");
    const std::string_view name = scanner.letters();
    const auto zone = std::ranges::find_if(namedZones, [&](const NamedZone& z) { return amongWords(name, z.names); });
    if (!name.empty() && zone == namedZones.end()) {
        return std::nullopt;
    }
    const bool east = scanner.accept("+");
    if (!east && !scanner.accept("-") && !scanner.accept("−")) {
        return name.empty() ? 0 : zone->hoursEast * secondsPerHour;
    }
    const std::optional<int> hours = scanner.number(2);
    const bool hasMinutes = scanner.accept(":") || isDigit(scanner.peek());
    const std::optional<int> minutes = hasMinutes ? scanner.number(2) : 0;
    constexpr int farthestZoneHours = 14;
    if (!hours || !minutes || *minutes > 59 || 60 * *hours + *minutes > 60 * farthestZoneHours) {
        return std::nullopt;
    }
    if (scanner.accept(" ")) { // the same zone again, by name
        scanner.letters();
    }
    return (east ? 1 : -1) * (*hours * secondsPerHour + *minutes * secondsPerMinute);
}

/// One to three fields, the last of which may have decimals.
struct ClockFields {
    std::array<int, 3> values{};
    std::size_t count = 0;
    std::string_view decimals{};
};

/// After a date or a T the colons may be left out, or be the dashes or points that a file's name has to use.
ClockFields readClockFields(CellScanner& scanner, bool certainlyClock) {
    ClockFields fields;
    const bool basic = certainlyClock && scanner.digitsAhead() >= 4;
    const std::string_view ahead = scanner.rest();
    const bool otherMark = certainlyClock && !basic && ahead.size() >= 8 && ahead[2] == ahead[5] && !isDigit(ahead[2]);
    const std::string_view mark = otherMark ? ahead.substr(2, 1) : ":";
    std::optional<int> value = scanner.number(certainlyClock ? 2 : 5); // a stopwatch runs past 24 hours
    while (value) {
        fields.values.at(fields.count++) = *value;
        const bool more = fields.count < 3 && (basic ? scanner.digitsAhead() >= 2 : scanner.accept(mark));
        value = more ? scanner.number(2) : std::nullopt;
        if (more && !value) {
            return {};
        }
    }
    // Some loggers write 12:30:45:250, where a fourth field of another length could be a frame's number.
    CellScanner milliseconds = scanner;
    if (fields.count == 3 && milliseconds.acceptOneOf(":;") != 0 && milliseconds.digitsAhead() == 3) {
        scanner = milliseconds;
        fields.decimals = scanner.digits();
    } else if (scanner.acceptOneOf(".,") != 0) {
        fields.decimals = scanner.digits(30);
    }
    return fields;
}

/// Returns false for an hour that a twelve-hour clock does not have.
bool applyHalfOfDay(CellScanner& scanner, int& hours) {
    CellScanner ahead = scanner;
    ahead.accept(" ") || ahead.accept("\u202f");
    const char half = ahead.acceptOneOf("AaPp");
    if (half == 0 || (ahead.acceptOneOf("Mm") == 0 && !ahead.accept(".m."))) {
        return true;
    }
    scanner = ahead;
    const bool afternoon = half == 'P' || half == 'p';
    const bool exists = hours <= (afternoon ? 23 : 12);
    hours = hours % 12 + (afternoon ? 12 : 0);
    return exists;
}

Timestamp fractionOfField(std::string_view decimals, int secondsPerField) {
    Timestamp stamp = numericTimestamp("0." + std::string(decimals), '.').value_or(Timestamp{});
    stamp.significantDigits = 0;
    return secondsPerField == 1 || decimals.empty() ? stamp : scaled(stamp, secondsPerField);
}

} // namespace

bool readClock(CellScanner& scanner, bool certainlyClock, CalendarTime& result) {
    ClockFields fields = readClockFields(scanner, certainlyClock);
    if (fields.count < (certainlyClock ? 1U : 2U)) {
        return false;
    }
    // Alone, 30:00.5 is minutes and seconds, as a spreadsheet shows them. After a date, ISO 8601 has the last field
    // carry the fraction: 12:30.5 is half a minute past 12:30.
    const bool stopwatch = !certainlyClock && fields.count == 2 && !fields.decimals.empty();
    if (stopwatch) {
        const auto [minutes, seconds, unused] = fields.values;
        fields.values = {minutes / 60, minutes % 60, seconds};
        fields.count = 3;
        result.clockCycle = secondsPerHour;
    }
    auto [hours, minutes, seconds] = fields.values;
    const std::size_t lengthWithHalf = scanner.rest().size();
    if (!applyHalfOfDay(scanner, hours)) {
        return false;
    }
    result.twoFields = !certainlyClock && fields.count == 2 && scanner.rest().size() == lengthWithHalf;
    const std::optional<int> zone = readZone(scanner);
    constexpr int leapSecond = 60;
    if (!zone || minutes > 59 || seconds > leapSecond || (result.date && hours > 24)) {
        return false;
    }
    constexpr std::array secondsPerField{secondsPerHour, secondsPerMinute, 1};
    result.clock = fractionOfField(fields.decimals, secondsPerField.at(fields.count - 1));
    result.clock->value += static_cast<double>(hours) * secondsPerHour + minutes * secondsPerMinute + seconds - *zone;
    return true;
}

} // namespace leadlag
