#include "core/text/quantity.hpp"

#include "core/text/expression.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace leadlag {
namespace {

struct UnitSuffix {
    std::string_view text;
    Unit unit;
    int exponent;
    int factor = 1;
};

// Longer suffixes come before their endings.
constexpr auto unitSuffixes = std::to_array<UnitSuffix>({
    {"rad/s", Unit::radiansPerSecond, 0},
    {"kHz", Unit::hertz, 3},
    {"khz", Unit::hertz, 3},
    {"KHz", Unit::hertz, 3},
    {"MHz", Unit::hertz, 6},
    {"GHz", Unit::hertz, 9},
    {"mHz", Unit::hertz, -3},
    {"Hz", Unit::hertz, 0},
    {"hz", Unit::hertz, 0},
    {"ms", Unit::seconds, -3},
    {"µs", Unit::seconds, -6},
    {"μs", Unit::seconds, -6},
    {"us", Unit::seconds, -6},
    {"ns", Unit::seconds, -9},
    {"min", Unit::seconds, 0, 60},
    {"sec", Unit::seconds, 0},
    {"s", Unit::seconds, 0},
    {"h", Unit::seconds, 0, 3600},
    {"%", Unit::none, -2},
});

/// Moves the decimal point in the digits, so that "0.1 ms" is the very double that "0.0001" is.
Wide shiftDecimal(double value, int exponent) {
    const std::string digits = fmt::format("{}", value);
    if (digits.find_first_of("en") != std::string::npos) {
        return value * std::pow(10.0L, exponent);
    }
    const std::string shifted = fmt::format("{}e{}", digits, exponent);
    std::from_chars(shifted.data(), shifted.data() + shifted.size(), value);
    return value;
}

Wide convert(Wide value, const UnitSuffix& suffix, Unit wanted) {
    value = shiftDecimal(narrow(value), suffix.exponent) * suffix.factor;
    if (suffix.unit == wanted) {
        return value;
    }
    if (suffix.unit == Unit::hertz && wanted == Unit::radiansPerSecond) {
        return 2 * widePi * value;
    }
    if (suffix.unit == Unit::radiansPerSecond && wanted == Unit::hertz) {
        return value / (2 * widePi);
    }
    throw Error(fmt::format("\"{}\" is the wrong unit here. {}", suffix.text,
                            wanted == Unit::none ? "Give a plain number."
                                                 : fmt::format("Give the value in {}.", unitSymbol(wanted))));
}

} // namespace

std::string_view unitSymbol(Unit unit) {
    return std::array{"", "s", "Hz", "rad/s"}.at(static_cast<std::size_t>(unit));
}

double parseQuantity(std::string_view text, Unit unit) {
    const std::string_view whole = trimmed(text);
    if (whole.empty()) {
        throw Error("A number is missing. Type one, such as 0.5 or 1e-3.");
    }
    const UnitSuffix* suffix = nullptr;
    for (const UnitSuffix& candidate : unitSuffixes) {
        const std::string_view rest = whole.substr(0, whole.size() - std::min(whole.size(), candidate.text.size()));
        if (suffix == nullptr && whole.ends_with(candidate.text) && !rest.empty() && !isLetter(rest.back())) {
            suffix = &candidate;
            text = rest;
        }
    }
    const Wide typed = Expression(text, "").evaluate(0).value;
    const double value = narrow(suffix == nullptr ? typed : convert(typed, *suffix, unit));
    if (!std::isfinite(value)) {
        throw Error(inQuotes(whole) + " is not a finite number. Look for a division by zero or an overflow.");
    }
    return value;
}

std::vector<double> parseNumberList(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('[') && text.ends_with(']')) {
        text = trimmed(text.substr(1, text.size() - 2));
    }
    const std::size_t mark = text.find(';') != std::string_view::npos ? text.find(';') : text.find(',');
    const char separator = mark == std::string_view::npos ? ' ' : text[mark];
    std::vector<double> values;
    for (const std::string_view part : split(text, separator)) {
        if (separator != ' ' || !part.empty() || text.empty()) {
            values.push_back(parseQuantity(part));
        }
    }
    return values;
}

} // namespace leadlag
