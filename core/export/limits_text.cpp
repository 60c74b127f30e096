#include "core/export/limits_text.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <cmath>

namespace leadlag {

Limits parseLimits(std::string_view text) {
    const std::vector<std::string_view> sides = split(text, text.find(';') == std::string_view::npos ? ',' : ';');
    if (sides.size() != 2) {
        throw Error("The limits " + inQuotes(text) + " are not LOW,HIGH. Give two numbers, or leave one side empty.");
    }
    Limits limits;
    if (const std::string low = lowered(trimmed(sides[0])); !low.empty() && low != "-inf") {
        limits.low = parseQuantity(sides[0]);
    }
    if (const std::string high = lowered(trimmed(sides[1])); !high.empty() && high != "inf") {
        limits.high = parseQuantity(sides[1]);
    }
    validate(limits);
    return limits;
}

std::string limitsText(const Limits& limits) {
    std::string text = "output";
    text += std::isfinite(limits.low) ? " from " + exactText(limits.low) : "";
    text += std::isfinite(limits.high) ? " up to " + exactText(limits.high) : "";
    return text + (limits.antiWindup ? ", with no windup" : ", only clamped: it can wind up");
}

} // namespace leadlag
