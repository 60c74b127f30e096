#include "core/export/z_transfer_function.hpp"

#include "core/numerics/wide.hpp"
#include "core/text/latex.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace leadlag {
namespace {

struct ZRatio {
    std::vector<double> b;
    std::vector<double> a;
};

std::string delayFactor(std::size_t periods) {
    return periods == 0 ? "" : fmt::format("z^{{-{}}}", periods);
}

std::string sumOfDelays(const std::vector<double>& taps, bool rounded) {
    constexpr int fewestDigits = 4;
    std::vector<Term> terms;
    terms.reserve(taps.size());
    for (const double tap : taps) {
        terms.push_back({tap, delayFactor(terms.size())});
    }
    return latexSum(terms, rounded ? std::optional(std::max(digitsForSteadyGain(taps), fewestDigits)) : std::nullopt);
}

std::string productOfRatios(const std::vector<ZRatio>& ratios, std::size_t delay, bool rounded) {
    std::string text = delayFactor(delay);
    for (const ZRatio& ratio : ratios) {
        const std::string top = sumOfDelays(ratio.b, rounded);
        const std::string bottom = sumOfDelays(ratio.a, rounded);
        const bool standsAlone = bottom == "1" && delay == 0 && ratios.size() == 1;
        text += text.empty() ? "" : R"( \cdot )";
        text += standsAlone ? top : fmt::format(R"(\frac{{{}}}{{{}}})", top, bottom);
    }
    return text;
}

} // namespace

int digitsForSteadyGain(std::vector<double> coefficients) {
    constexpr int digitsOfGain = 3;
    constexpr double roundingOfSum = 16 * epsilon;
    const double size = std::accumulate(coefficients.begin(), coefficients.end(), 0.0,
                                        [](double sum, double each) { return sum + std::abs(each); });
    // Running sums divide by z − 1, and the last is the remainder.
    for (; !coefficients.empty(); coefficients.pop_back()) {
        std::partial_sum(coefficients.begin(), coefficients.end(), coefficients.begin());
        if (const double atOne = std::abs(coefficients.back()); atOne > roundingOfSum * size) {
            return std::min(digitsOfGain + static_cast<int>(std::ceil(std::log10(size / atOne))), 17);
        }
    }
    return digitsOfGain;
}

ZTransferFunction zTransferFunctionOf(const Chain& chain, ZTransferFunction::Shape shape, char symbol) {
    std::vector<ZRatio> ratios;
    if (shape == ZTransferFunction::Shape::oneFraction || chain.sections.size() == 1) {
        ratios.push_back({chain.b, chain.a});
    } else {
        for (const Recurrence& section : chain.sections) {
            const auto b = section.b();
            const auto a = section.a();
            ratios.push_back({{b.begin(), b.end()}, {a.begin(), a.end()}});
        }
    }
    const std::string start = fmt::format("{}(z) = ", symbol);
    ZTransferFunction function{start + productOfRatios(ratios, chain.delay, false),
                               start + productOfRatios(ratios, chain.delay, true),
                               {start + delayFactor(chain.delay)}};
    for (std::size_t i = 0; i < ratios.size(); ++i) {
        const std::string index = ratios.size() == 1 ? "" : fmt::format("_{{{}}}", i + 1);
        function.parts[0] +=
            fmt::format(R"({1}\frac{{B{0}(z)}}{{A{0}(z)}})", index, i > 0 || chain.delay > 0 ? R"( \cdot )" : "");
        function.parts.push_back(fmt::format("B{}(z) = {}", index, sumOfDelays(ratios[i].b, true)));
        function.parts.push_back(fmt::format("A{}(z) = {}", index, sumOfDelays(ratios[i].a, true)));
    }
    return function;
}

} // namespace leadlag
