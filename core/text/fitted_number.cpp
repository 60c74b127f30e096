#include "core/text/fitted_number.hpp"

#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

bool needsExponent(double value) {
    return value != 0 && (std::abs(value) < 1e-3 || std::abs(value) >= 1e4);
}

} // namespace

int wholeDigits(double value) {
    return !std::isfinite(value) || needsExponent(value)
               ? 1
               : 1 + static_cast<int>(std::log10(std::max(std::abs(value), 1.0)));
}

std::string fittedText(double value, int whole, int width) {
    if (!std::isfinite(value)) {
        return std::string(static_cast<std::size_t>(whole), ' ') + "n/a";
    }
    const int decimals = std::clamp(width - whole - 2, 1, 15);
    std::string text = fmt::format("{:.{}f}", value + 0.0, decimals);
    if (value == std::round(value) && !needsExponent(value)) {
        text.erase(text.find('.'));
    } else if (needsExponent(value)) {
        const int exponentLength =
            1 + static_cast<int>(std::to_string(static_cast<int>(std::floor(std::log10(std::abs(value))))).size());
        text = fmt::format("{:.{}e}", value, std::max(decimals - exponentLength, 1));
        const std::size_t e = text.find('e') + 1;
        text = text.substr(0, e) + std::to_string(std::stoi(text.substr(e)));
    }
    const auto before = static_cast<int>(std::min(text.find('.'), text.size()));
    return std::string(static_cast<std::size_t>(std::max(whole + 1 - before, 0)), ' ') + replaced(text, "-", "−");
}

} // namespace leadlag
