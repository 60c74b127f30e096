#include "core/tables/cells/units.hpp"

#include "core/tables/cells/word_list.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

constexpr auto allTimeUnits = std::to_array<TimeUnit>({
    {"s", 1, "sec secs second seconds sek sekunde sekunden secondes secondi segundos с сек Сек секунды секунд 秒 초"},
    {"ms", 1e-3_w,
     "msec msecs millis millisec millisecond milliseconds millitm msek millisekunden millisecondes millisecondi "
     "milisegundos мс мсек миллисекунды 毫秒 ミリ秒 밀리초"},
    {"us", 1e-6_w,
     "µs μs usec usecs µsec micros microsec microsecond microseconds mikrosekunden microsecondes microsegundos мкс "
     "мксек микросекунды 微秒 マイクロ秒"},
    {"100ns", 1e-7_w, "filetime"},
    {"ns", 1e-9_w, "nsec nsecs nanos nanosec nanosecond nanoseconds nanosekunden нс нсек 纳秒 ナノ秒"},
    {"ps", 1e-12_w, "psec picosecond picoseconds пс"},
    {"min", 60, "mins minute minutes minuten minuti minutos мин Мин минуты минут хв 分 分钟 分鐘 분"},
    {"h", 3600, "hr hrs hour hours stunde stunden heures horas ч час часы часов 小时 小時"},
    {"d", 86400, "day days tage jours días сут сутки дни дней"},
});

struct Prefix {
    std::string_view symbol;
    Wide factor;
};

constexpr auto prefixes = std::to_array<Prefix>({{"", 1},
                                                 {"p", 1e-12_w},
                                                 {"n", 1e-9_w},
                                                 {"u", 1e-6_w},
                                                 {"µ", 1e-6_w},
                                                 {"μ", 1e-6_w},
                                                 {"m", 1e-3_w},
                                                 {"c", 1e-2_w},
                                                 {"h", 1e2_w},
                                                 {"k", 1e3_w},
                                                 {"M", 1e6_w},
                                                 {"G", 1e9_w}});

struct PrefixedUnit {
    std::string_view base;
    Wide factor;
};

std::optional<PrefixedUnit> withoutPrefix(std::string_view unit) {
    constexpr std::string_view bases = "V A W VA var Wh Ah J N Nm Pa bar Hz Ω Ω Ohm ohm F H g m l L B B/s b/s bps lx "
                                       "m/s m/s² m/s2 m/s^2 rad rad/s VDC VAC ADC AAC Vrms Vpp Arms";
    for (const Prefix& prefix : prefixes) {
        if (unit.starts_with(prefix.symbol) && amongWords(unit.substr(prefix.symbol.size()), bases)) {
            return PrefixedUnit{unit.substr(prefix.symbol.size()), prefix.factor};
        }
    }
    return std::nullopt;
}

} // namespace

std::span<const TimeUnit> timeUnits() {
    return allTimeUnits;
}

const TimeUnit& timeUnitNamed(std::string_view name) {
    return findNamed(allTimeUnits, name, "time unit");
}

const TimeUnit* timeUnitSpelled(std::string_view word) {
    const auto unit = std::ranges::find_if(
        allTimeUnits, [word](const TimeUnit& u) { return word == u.name || amongWords(word, u.otherSpellings); });
    return unit == allTimeUnits.end() ? nullptr : &*unit;
}

bool isUnitOfSignal(std::string_view text) {
    constexpr std::string_view others =
        "% %rh ° °c °f ℃ *c *f c k degc degf deg degrees deg/s °/s rpm 1/min 1/s psi db "
        "dbm dbv km/h l/min m3/h m³/h ppm lux volt volts amp amps ampere watt watts";
    return withoutPrefix(text) || amongWords(lowered(replaced(text, " ", "")), others);
}

std::optional<Wide> unitRatio(std::string_view from, std::string_view to) {
    if (from == to) {
        return 1;
    }
    const TimeUnit* fromTime = timeUnitSpelled(from);
    const TimeUnit* toTime = timeUnitSpelled(to);
    if (fromTime != nullptr && toTime != nullptr) {
        return fromTime->seconds / toTime->seconds;
    }
    const std::optional<PrefixedUnit> source = withoutPrefix(from);
    const std::optional<PrefixedUnit> target = withoutPrefix(to);
    if (source && target && source->base == target->base) {
        return source->factor / target->factor;
    }
    return std::nullopt;
}

} // namespace leadlag
