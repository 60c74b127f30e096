#include "core/text/quantity.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/expression.hpp"
#include "core/text/strings.hpp"
#include "core/text/units.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// Moves the decimal point in the digits, so that "0.1 ms" is the very double that "0.0001" is.
Wide shiftDecimal(double value, int exponent) {
    const std::string digits = fmt::format("{}", value);
    if (digits.find_first_of("en") != std::string::npos) {
        return value * wide::pow(10_w, exponent);
    }
    return readDecimal(fmt::format("{}e{}", digits, exponent)).value_or(value);
}

Wide convert(Wide value, const TypedUnit& suffix, Unit wanted) {
    value = shiftDecimal(narrow(value), suffix.exponent) * suffix.times / suffix.over;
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
    const std::optional<TypedUnit> suffix = unitAtEnd(whole);
    const std::string_view number = suffix ? whole.substr(0, whole.size() - suffix->text.size()) : text;
    const Wide typed = Expression(withPrefixesAsExponents(number, unit), "").evaluate(0).value;
    const double value = narrow(suffix ? convert(typed, *suffix, unit) : typed);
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

void refuseMixedCommas(std::string_view one, std::string_view other) {
    const auto hasComma = [](std::string_view list) { return list.find(',') != std::string_view::npos; };
    const auto hasSemicolon = [](std::string_view list) { return list.find(';') != std::string_view::npos; };
    if (hasSemicolon(one) == hasSemicolon(other)) {
        return;
    }
    const std::string_view withSemicolons = hasSemicolon(one) ? one : other;
    std::string_view without = trimmed(hasSemicolon(one) ? other : one);
    if (without.starts_with('[') && without.ends_with(']')) {
        without = trimmed(without.substr(1, without.size() - 2));
    }
    const std::vector<std::string_view> parts = split(without, ',');
    const bool couldBeOneNumber = parts.size() == 2 && !parts[0].empty() && isDigit(parts[0].back()) &&
                                  !parts[1].empty() && isDigit(parts[1].front()) &&
                                  without.find('.') == std::string_view::npos;
    const bool decimalPoints = withSemicolons.find('.') != std::string_view::npos && !hasComma(withSemicolons);
    if (couldBeOneNumber && !decimalPoints) {
        throw Error(
            fmt::format("{0} is ambiguous beside {1}, where numbers are separated by semicolons. Write {2}.{3} for one "
                        "number, or {2};{3} for two.",
                        inQuotes(without), inQuotes(withSemicolons), singleLine(parts[0]), singleLine(parts[1])));
    }
}

} // namespace leadlag
