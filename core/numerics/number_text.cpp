#include "core/numerics/number_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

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

double roundToDigits(double value, int digits) {
    std::array<char, maxNumberLength> buffer{};
    const char* end = std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific, digits - 1).ptr;
    double rounded = value; // stays when rounding up would overflow
    std::from_chars(buffer.data(), end, rounded);
    return rounded;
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
                           std::to_chars(buffer.begin(), buffer.end(), size,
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
    const double size = std::abs(seconds);
    if (size >= 0.1 || size < 1e-9) {
        return shortText(seconds, digits) + " s";
    }
    if (size >= 1e-3) {
        return shortText(seconds * 1e3, digits) + " ms";
    }
    return size >= 1e-6 ? shortText(seconds * 1e6, digits) + " µs" : shortText(seconds * 1e9, digits) + " ns";
}

} // namespace leadlag
