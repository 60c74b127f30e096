#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

struct Term {
    double coefficient;
    std::string symbol;
};

struct SumStyle {
    std::string_view minus = "-";
    std::string_view times{};
};

/// "2a - b + 3": zero terms and factors of 1 are left out. `number` writes a positive number.
template <typename NumberWriter>
std::string sumText(const std::vector<Term>& terms, NumberWriter number, const SumStyle& style = {}) {
    std::string text;
    for (const Term& term : terms) {
        if (term.coefficient == 0) {
            continue;
        }
        const bool negative = term.coefficient < 0;
        if (!text.empty()) {
            text.append(" ").append(negative ? style.minus : "+").append(" ");
        } else if (negative) {
            text.append(style.minus);
        }
        const std::string factor = number(std::abs(term.coefficient));
        if (term.symbol.empty()) {
            text += factor;
        } else if (factor == "1") {
            text += term.symbol;
        } else {
            text.append(factor).append(style.times).append(term.symbol);
        }
    }
    return text.empty() ? "0" : text;
}

} // namespace leadlag
