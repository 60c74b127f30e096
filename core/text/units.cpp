#include "core/text/units.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

struct UnitNames {
    std::string_view names; ///< in lower case, with | between them
    Unit unit;
    int times = 1;
    int over = 1;
};

constexpr auto unitNames = std::to_array<UnitNames>({
    {"rad/s|rad/sec|rad/second|rads/s|rads/sec|radian/s|radians/s|radians/sec|radians/second|rad per second|"
     "radians per second",
     Unit::radiansPerSecond},
    {"hz|hertz|fps|sps|cps|rps|s/s|sa/s|s/sec|sample/s|samples/s|samples/sec|samples/second|frames/s|frames/sec|"
     "frames/second|cycles/s|rev/s|samples per second|samples per sec|frames per second|cycles per second|per second",
     Unit::hertz},
    {"rpm|bpm|cpm|rev/min|samples/min|samples per minute|per minute", Unit::hertz, 1, 60},
    {"s|sec|secs|second|seconds", Unit::seconds},
    {"min|mins|minute|minutes", Unit::seconds, 60},
    {"h|hr|hrs|hour|hours", Unit::seconds, 3600},
    {"day|days", Unit::seconds, 86400},
});

struct Prefix {
    std::string_view text;
    int exponent;
};

constexpr auto prefixWords = std::to_array<Prefix>(
    {{"giga", 9}, {"mega", 6}, {"kilo", 3}, {"milli", -3}, {"micro", -6}, {"nano", -9}, {"pico", -12}});
constexpr auto prefixLetters = std::to_array<Prefix>(
    {{"G", 9}, {"M", 6}, {"k", 3}, {"K", 3}, {"m", -3}, {"µ", -6}, {"μ", -6}, {"u", -6}, {"n", -9}, {"p", -12}});

Prefix prefixAtEnd(std::string_view text) {
    const std::string lower = lowered(text);
    for (const Prefix& word : prefixWords) {
        if (lower.ends_with(word.text)) {
            return word;
        }
    }
    const auto letter = std::ranges::find_if(prefixLetters, [&](const Prefix& p) { return text.ends_with(p.text); });
    return letter == prefixLetters.end() ? Prefix{"", 0} : *letter;
}

/// Letter case tells milli from mega, so it must look deliberate: "mhz" and "MS" do not.
void refuseUnclearPrefix(const TypedUnit& typed, std::string_view prefix) {
    const std::string_view name = typed.text.substr(prefix.size());
    if (prefix == "m" && typed.unit == Unit::hertz && name != "Hz") {
        throw Error(inQuotes(typed.text) + " could be milli or mega. Write mHz or MHz.");
    }
    if (prefix == "M" && typed.unit == Unit::seconds) {
        throw Error(inQuotes(typed.text) + " could be milli or mega. Write ms, or give seconds.");
    }
}

std::size_t endOfDigits(std::string_view text, std::size_t from) {
    return std::min(text.find_first_not_of("0123456789", from), text.size());
}

} // namespace

std::optional<TypedUnit> unitAtEnd(std::string_view text) {
    if (text.size() > 1 && text.ends_with('%') && !isLetter(text[text.size() - 2])) {
        return TypedUnit{"%", Unit::none, -2};
    }
    const std::string lower = lowered(text);
    std::optional<TypedUnit> longest;
    Prefix itsPrefix{};
    for (const UnitNames& kind : unitNames) {
        for (const std::string_view name : split(kind.names, '|')) {
            if (!lower.ends_with(name)) {
                continue;
            }
            const Prefix prefix = prefixAtEnd(text.substr(0, text.size() - name.size()));
            const std::size_t start = text.size() - name.size() - prefix.text.size();
            if (start > 0 && !isLetter(text[start - 1]) && (!longest || text.size() - start > longest->text.size())) {
                longest = {text.substr(start), kind.unit, prefix.exponent, kind.times, kind.over};
                itsPrefix = prefix;
            }
        }
    }
    if (longest) {
        refuseUnclearPrefix(*longest, itsPrefix.text);
    }
    return longest;
}

std::string withPrefixesAsExponents(std::string_view text, Unit wanted) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        result += text[at++];
        if (!isDigit(result.back())) {
            continue;
        }
        const std::size_t start = at + (text.substr(at).starts_with(' ') ? 1 : 0);
        const auto prefix = std::ranges::find_if(
            prefixLetters, [&](const Prefix& p) { return text.substr(start).starts_with(p.text); });
        if (prefix == prefixLetters.end()) {
            continue;
        }
        const std::size_t fraction = start + prefix->text.size();
        const std::size_t end = endOfDigits(text, fraction);
        if (end < text.size() && (isLetter(text[end]) || text[end] == '(')) { // 2pi and 2u(1) are products
            continue;
        }
        if (wanted == Unit::seconds && lowered(prefix->text) == "m") {
            throw Error(inQuotes(prefix->text) + " could be milliseconds or minutes. Write ms or min.");
        }
        result +=
            fmt::format("{}{}e{}", end > fraction ? "." : "", text.substr(fraction, end - fraction), prefix->exponent);
        at = end;
    }
    return result;
}

} // namespace leadlag
