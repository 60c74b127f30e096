#include "core/system/model_latex.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/latex.hpp"

#include <algorithm>

namespace leadlag {
namespace {

std::string sumInPowersOfS(const std::vector<double>& falling, int digits) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < falling.size(); ++i) {
        const std::size_t power = falling.size() - 1 - i;
        terms.push_back({falling[i], power > 1 ? "s^{" + std::to_string(power) + "}" : std::string(power, 's')});
    }
    return latexSum(terms, digits);
}

} // namespace

std::vector<std::string> latexInParts(const Model& model, int digits, char symbol) {
    const std::string delay = model.delay() > 0 ? "e^{" + latexSum({{-model.delay(), "s"}}, digits) + "}" : "";
    return {symbol + ("(s) = " + delay) + "N(s)/D(s)", "N(s) = " + sumInPowersOfS(model.num(), digits),
            "D(s) = " + sumInPowersOfS(model.den(), digits)};
}

int digitsToShow(const Model& model) {
    constexpr int few = 4;
    constexpr int mostTyped = 8;
    constexpr int aboveRounding = 13;
    const auto looksTyped = [](double c) { return roundToDigits(c, mostTyped) == roundToDigits(c, aboveRounding); };
    return std::ranges::all_of(model.num(), looksTyped) && std::ranges::all_of(model.den(), looksTyped) ? mostTyped
                                                                                                        : few;
}

} // namespace leadlag
