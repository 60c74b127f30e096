#include "core/numerics/number_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace leadlag {

char* writeExact(char* out, double value) {
    if (std::isnan(value)) {
        return std::copy_n("nan", 3, out);
    }
    const double size = std::abs(value);
    const bool plain = size == 0 || (size >= 1e-4 && size < 1e15);
    return std::to_chars(out, out + maxNumberLength, value,
                         plain ? std::chars_format::fixed : std::chars_format::scientific)
        .ptr;
}

std::string exactText(double value) {
    std::array<char, maxNumberLength> buffer{};
    return {buffer.data(), writeExact(buffer.data(), value)};
}

/// Not every library has from_chars for doubles. Given no decimal point, strtod is as free of the locale.
std::optional<double> readDecimal(std::string_view text) {
    const std::string_view mantissa = text.substr(0, text.find('e'));
    std::string_view power = text.substr(mantissa.size());
    power.remove_prefix(std::min(power.find_first_not_of("e+"), power.size()));
    int exponent = 0;
    if (!power.empty() && std::from_chars(power.data(), power.data() + power.size(), exponent).ec != std::errc{}) {
        return std::nullopt;
    }
    std::string digits(mantissa);
    std::int64_t decimals = 0;
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        decimals = static_cast<std::int64_t>(digits.size() - point);
    }
    const double value = std::strtod((digits + 'e' + std::to_string(exponent - decimals)).c_str(), nullptr);
    const bool underflows = value == 0 && digits.find_first_of("123456789") != std::string::npos;
    return underflows || std::isinf(value) ? std::nullopt : std::optional(value);
}

double roundToDigits(double value, int digits) {
    if (!std::isfinite(value)) {
        return value;
    }
    std::array<char, maxNumberLength> buffer{};
    char* const first = buffer.data();
    const char* end = std::to_chars(first, first + buffer.size(), value, std::chars_format::scientific, digits - 1).ptr;
    return readDecimal({first, static_cast<std::size_t>(end - first)}).value_or(value); // rounding up may overflow
}

std::string shortText(double value, int digits) {
    if (std::isnan(value)) {
        return "undefined";
    }
    const std::string sign = value < 0 ? "−" : "";
    if (std::isinf(value)) {
        return sign + "∞";
    }
    const double size = roundToDigits(std::abs(value), digits);
    std::array<char, maxNumberLength> buffer{};
    const bool plain = size == 0 || (size >= 1e-3 && size < std::pow(10.0, std::max(digits, 6)));
    const std::string text(buffer.data(),
                           std::to_chars(buffer.data(), buffer.data() + buffer.size(), size,
                                         plain ? std::chars_format::fixed : std::chars_format::scientific)
                               .ptr);
    const std::size_t e = text.find('e');
    if (e == std::string::npos) {
        return sign + text;
    }
    return sign + text.substr(0, e + 1) + (text[e + 1] == '-' ? "−" : "") +
           text.substr(text.find_first_not_of('0', e + 2));
}

std::string percentText(double fraction) {
    return shortText(100 * fraction, 3) + " %";
}

std::string secondsText(double seconds, int digits) {
    const double size = std::abs(roundToDigits(seconds, digits)); // or just under 1 ms would read 1000 µs
    if (size >= 0.1 || size < 1e-9) {
        return shortText(seconds, digits) + " s";
    }
    if (size >= 1e-3) {
        return shortText(seconds * 1e3, digits) + " ms";
    }
    return size >= 1e-6 ? shortText(seconds * 1e6, digits) + " µs" : shortText(seconds * 1e9, digits) + " ns";
}

} // namespace leadlag
