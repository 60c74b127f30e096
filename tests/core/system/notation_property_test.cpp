#include "core/numerics/number_text.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/strings.hpp"
#include "tests/support/any_order.hpp"
#include "tests/support/property.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <functional>

namespace leadlag::test {
namespace {

using Coefficients = std::vector<double>;

/// Some of the coefficients are 0 or ±1, which printouts leave out.
Coefficients anyCoefficients(int degree) {
    Coefficients all;
    for (int i = 0; i <= degree; ++i) {
        const double size = anyBelow(4) == 0 ? 1 : roundToDigits(anySize(1e-6, 1e6), 4);
        const bool absent = i > 0 && i < degree && anyBelow(4) == 0;
        all.push_back(absent ? 0 : size * (anyBelow(3) == 0 ? -1 : 1));
    }
    return all;
}

std::string printedSum(const Coefficients& p, const std::function<std::string(std::size_t)>& symbol, const char* gap) {
    std::string text;
    for (std::size_t i = 0; i < p.size(); ++i) {
        const std::string power = symbol(p.size() - 1 - i);
        if (p[i] != 0) {
            text += i == 0 ? std::string(p[i] < 0 ? 1 : 0, '-') : std::string(p[i] < 0 ? " - " : " + ");
            text += std::abs(p[i]) == 1 && !power.empty()
                        ? power
                        : fmt::format("{:g}{}{}", std::abs(p[i]), power.empty() ? "" : gap, power);
        }
    }
    return text;
}

std::string printedPolynomial(const Coefficients& p, const char* gap, const char* before = "^",
                              const char* after = "") {
    return printedSum(
        p, [&](std::size_t n) { return n < 2 ? std::string(n, 's') : fmt::format("s{}{}{}", before, n, after); }, gap);
}

std::string printedList(const Coefficients& p, std::string_view separator) {
    std::vector<std::string> numbers;
    for (const double value : p) {
        numbers.push_back(fmt::format("{}", value));
    }
    return "[" + joined(numbers, separator) + "]";
}

std::string stacked(const std::string& left, const std::string& top, const std::string& bottom) {
    return fmt::format("{0:{1}}{2:^{5}}\n{3}{0:-<{5}}\n{0:{1}}{4:^{5}}\n", "", left.size(), top, left, bottom,
                       std::max(top.size(), bottom.size()));
}

/// The companion form of num/den, which must be strictly proper and monic.
std::string companion(const Coefficients& num, const Coefficients& den) {
    const std::size_t order = den.size() - 1;
    std::string a;
    for (std::size_t row = 0; row < order; ++row) {
        for (std::size_t column = 0; column < order; ++column) {
            a += fmt::format("{} ", row == 0 ? -den[column + 1] : static_cast<double>(column + 1 == row));
        }
        a += ";";
    }
    Coefficients b(order);
    b[0] = 1;
    Coefficients c(order - num.size());
    c.insert(c.end(), num.begin(), num.end());
    return fmt::format("ss([{}], {}, {}, 0)", a, printedList(b, "; "), printedList(c, " "));
}

void requireModel(const std::string& text, const Model& expected) {
    const Model read = readStage(text).model;
    const bool same = read.num() == expected.num() && read.den() == expected.den() && read.delay() == expected.delay();
    requireNear(same && looksLikeSystem(text) ? 0 : 1, 0, 0, text + " gave " + transferFunctionText(read));
}

TEST(Notation, EachNotationOfARandomSystemGivesItsCoefficients) {
    forAll(
        [] {
            const int order = 1 + anyBelow(maxOrder);
            const Coefficients num = anyCoefficients(anyBelow(order));
            Coefficients den = anyCoefficients(order);
            den[0] = 1;
            const double delay = 0.25 * anyBelow(20);
            const Model model = Model::fromPolynomials(num, den, delay);
            const std::string top = printedPolynomial(num, " ");
            const std::string bottom = printedPolynomial(den, " ");
            const auto derivatives = [](const char* signal, const std::string& time) {
                return [=](std::size_t n) { return signal + std::string(n, '\'') + time; };
            };
            for (const std::string& text :
                 {fmt::format("({})/({})e^-{}s", printedPolynomial(num, ""), printedPolynomial(den, ""), delay),
                  "G =\n \n" + stacked(fmt::format("  exp(-{}*s) * ", delay), top, bottom) +
                      " \nContinuous-time transfer function.",
                  fmt::format("tf({}, {}, 'InputDelay', {})", printedList(num, " "), printedList(den, " "), delay),
                  fmt::format("{} * exp(-{}*s)", companion(num, den), delay),
                  fmt::format("$\\frac{{{}}}{{{}}} e^{{-{}s}}$", printedPolynomial(num, "\\,", "^{", "}"),
                              printedPolynomial(den, "\\,", "^{", "}"), delay),
                  printedSum(den, derivatives("y", ""), "") + " = " +
                      printedSum(num, derivatives("u", fmt::format("(t-{})", delay)), ""),
                  exactEquationText(model)}) {
                requireModel(text, model);
            }
            for (const std::string& text :
                 {"Transfer function 'G' from input 'u1' to output ...\n\n" + stacked(" y1:  ", top, bottom),
                  "<TransferFunction>: sys[2]\nInputs (1): ['u[0]']\nOutputs (1): ['y[0]']\n\n" +
                      stacked("  ", top, bottom),
                  "TransferFunction{Continuous, SisoRational{Float64}}\n" +
                      stacked(" ", printedPolynomial(num, ""), printedPolynomial(den, "")),
                  fmt::format("signal.lti({}, np.array({}))", printedList(num, ", "), printedList(den, ","))}) {
                requireModel(text, model.withDelay(0));
            }
        },
        60);
}

TEST(Notation, TheTextOfAnyModelReadsBackWithItsFactors) {
    const auto readsBack = [](const Model& model) { return readStage(transferFunctionText(model)).model == model; };
    forAll([&] {
        const Model model = anyModel(anySize(1e-3, 1e3));
        requireNear(readsBack(model) ? 0 : 1, 0, 0, transferFunctionText(model));
    });
    EXPECT_TRUE(readsBack(Model::fromFactors({{.s0 = 2}, {.s0 = 3}, {.s1 = 1}}, {{.s1 = 1}, {0, 1, 1}, {0, 1, 2}})));
    EXPECT_TRUE(readsBack(Model::fromPolynomials({1, 0}, {1, 2, 3, 0})));
    EXPECT_TRUE(readsBack(Model(System{{.s0 = 2}, {.s0 = 3}}, 1e-9)));
}

} // namespace
} // namespace leadlag::test
