#include "core/system/transfer_function.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/text/latex.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "core/text/sum_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

namespace leadlag {
namespace {

using Falling = std::vector<double>;
using PolynomialWriter = std::function<std::string(const Falling&)>;

/// The terms that are not zero. `symbol` names a power.
std::vector<Term> termsOf(const Falling& polynomial, const std::function<std::string(std::size_t)>& symbol) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
        if (polynomial[i] != 0) {
            terms.push_back({polynomial[i], symbol(polynomial.size() - 1 - i)});
        }
    }
    return terms;
}

Falling fallingOf(const Quadratic& p) {
    return {p.s2, p.s1, p.s0};
}

bool isOneSection(const Model& model) {
    return model.num().size() <= 3 && model.den().size() <= 3;
}

/// Whether the coefficients say all there is: the factors were found from them, and not given.
bool isGivenByCoefficients(const Model& model) {
    return isOneSection(model) || model == Model::fromPolynomials(model.num(), model.den(), model.delay());
}

std::string asciiPolynomial(const Falling& polynomial) {
    const auto power = [](std::size_t n) { return n < 2 ? std::string(n, 's') : fmt::format("s^{}", n); };
    return "(" + sumText(termsOf(polynomial, power), exactText) + ")";
}

std::string latexPolynomial(const Falling& polynomial, int digits) {
    const auto power = [](std::size_t n) { return n < 2 ? std::string(n, 's') : fmt::format("s^{{{}}}", n); };
    return latexSum(termsOf(polynomial, power), digits);
}

std::string productText(const std::vector<Quadratic>& factors, const PolynomialWriter& write) {
    std::string text;
    for (const Quadratic& factor : factors) {
        text += write(fallingOf(factor));
    }
    return text.empty() ? "1" : text;
}

std::string tfCall(const Falling& num, const Falling& den) {
    const auto list = [](const Falling& polynomial) {
        std::vector<std::string> numbers(polynomial.size());
        std::ranges::transform(polynomial, numbers.begin(), exactText);
        return joined(numbers, " ");
    };
    return fmt::format("tf([{}], [{}])", list(num), list(den));
}

/// Calls are read as they stand, where arithmetic would join two gains or cancel an s.
std::string asCalls(const Model& model) {
    if (isGivenByCoefficients(model)) {
        return tfCall(model.num(), model.den());
    }
    const auto factor = [](const std::vector<Quadratic>& factors, std::size_t i) {
        return i < factors.size() ? fallingOf(factors[i]) : Falling{1};
    };
    std::vector<std::string> calls;
    for (std::size_t i = 0; i < std::max(model.numFactors().size(), model.denFactors().size()); ++i) {
        calls.push_back(tfCall(factor(model.numFactors(), i), factor(model.denFactors(), i)));
    }
    return joined(calls, " * ");
}

bool readsBack(const std::string& ratio, const Model& model) {
    try {
        return readStage(ratio).model == model.withDelay(0);
    } catch (const Error&) {
        return false;
    }
}

std::string ratioText(const Model& model) {
    const std::string ofCoefficients = asciiPolynomial(model.num()) + "/" + asciiPolynomial(model.den());
    if (isOneSection(model)) {
        const bool dividedOut = model.order() == 0 && model.den()[0] != 1; // when a fraction is read
        return dividedOut ? tfCall(fallingOf(model.sections()[0].num), model.den()) : ofCoefficients;
    }
    const std::string ofFactors = productText(model.numFactors(), asciiPolynomial) + "/(" +
                                  productText(model.denFactors(), asciiPolynomial) + ")";
    const std::string& fraction = isGivenByCoefficients(model) ? ofCoefficients : ofFactors;
    return readsBack(fraction, model) ? fraction : asCalls(model);
}

std::string raisedDigits(std::size_t order) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    return fmt::format("{}{}", order < 10 ? "" : raised.at(order / 10), raised.at(order % 10));
}

std::string derivativeMark(std::size_t order) {
    constexpr std::array primes{"", "′", "″", "‴"};
    if (order < primes.size()) {
        return primes.at(order);
    }
    return "⁽" + raisedDigits(order) + "⁾";
}

std::string captionSum(std::vector<Term> terms, int digits) {
    const auto number = [digits](double value) {
        const std::string text = shortText(value, digits);
        return text.find('e') == std::string::npos ? text : text + "\u2009"; // or the symbol would join the exponent
    };
    constexpr std::size_t mostTerms = 5; // all of a fourth-order side
    if (terms.size() > mostTerms) {
        terms = {terms[0], terms[1], {1, "…"}, terms.back()};
    }
    return sumText(terms, number, {.minus = "−"});
}

std::string captionSide(const Falling& polynomial, const std::string& signal, int digits) {
    return captionSum(termsOf(polynomial, [&](std::size_t n) { return signal + derivativeMark(n); }), digits);
}

std::string exactSide(const Falling& polynomial, std::string_view signal, std::string_view argument) {
    const auto derivative = [&](std::size_t n) {
        return fmt::format("{}{}{}", signal, n <= 3 ? std::string(n, '\'') : fmt::format("^({})", n), argument);
    };
    return sumText(termsOf(polynomial, derivative), exactText, {.times = " "});
}

std::string latexFraction(const std::string& top, const std::string& bottom) {
    return bottom == "1" ? top : fmt::format("\\frac{{{}}}{{{}}}", top, bottom);
}

std::string latexRatio(const Model& model, int digits) {
    const auto plain = [digits](const Falling& p) { return latexPolynomial(p, digits); };
    const auto bracketed = [&](const Falling& p) { return "\\left(" + plain(p) + "\\right)"; };
    const auto product = [&](const std::vector<Quadratic>& factors) {
        if (factors.size() == 1) {
            return plain(fallingOf(factors[0]));
        }
        const bool gainLeads = !factors.empty() && factors[0].degree() == 0;
        return gainLeads ? plain(fallingOf(factors[0])) + productText({factors.begin() + 1, factors.end()}, bracketed)
                         : productText(factors, bracketed);
    };
    if (model.den() == Falling{1} && model.num().size() > 1 && model.delay() != 0) {
        return bracketed(model.num());
    }
    constexpr int widestOrder = 6; // a line can break between fractions, but not inside one
    if (model.order() <= widestOrder) {
        return isGivenByCoefficients(model) ? latexFraction(plain(model.num()), plain(model.den()))
                                            : latexFraction(product(model.numFactors()), product(model.denFactors()));
    }
    std::vector<std::string> fractions;
    for (const System& section : model.sections()) {
        fractions.push_back(
            fmt::format("\\frac{{{}}}{{{}}}", plain(fallingOf(section.num)), plain(fallingOf(section.den))));
    }
    return joined(fractions, " \\cdot ");
}

} // namespace

std::string transferFunctionText(const Model& model) {
    return ratioText(model) + (model.delay() == 0 ? "" : fmt::format(" * exp(-{}*s)", exactText(model.delay())));
}

std::string equationCaption(const Model& model, int digits, const std::string& input, const std::string& output) {
    return asMaths(captionSide(model.den(), output, digits) + " = " + captionSide(model.num(), input, digits)) +
           (model.delay() == 0 ? "" : ", dead time " + secondsText(model.delay(), digits));
}

std::string fractionCaption(const Model& model, int digits, char symbol) {
    const auto power = [](std::size_t n) { return n < 2 ? std::string(n, 's') : "s" + raisedDigits(n); };
    const std::vector<Term> top = termsOf(model.num(), power);
    const std::string bottom = captionSum(termsOf(model.den(), power), digits);
    const auto bracketedIf = [](bool needed, const std::string& sum) { return needed ? "(" + sum + ")" : sum; };
    const std::string fraction = bottom == "1" ? captionSum(top, digits)
                                               : bracketedIf(top.size() > 1, captionSum(top, digits)) + "/" +
                                                     bracketedIf(bottom != power(model.den().size() - 1), bottom);
    return asMaths(symbol + ("(s) = " + fraction)) +
           (model.delay() == 0 ? "" : ", dead time " + secondsText(model.delay(), digits));
}

std::string equationText(const Model& model, int digits, const std::string& input, const std::string& output) {
    return unmarked(equationCaption(model, digits, input, output));
}

std::string exactEquationText(const Model& model) {
    const std::string earlier = model.delay() == 0 ? "" : fmt::format("(t - {})", exactText(model.delay()));
    return exactSide(model.den(), "y", "") + " = " + exactSide(model.num(), "x", earlier);
}

std::string latexOf(const Model& model, int digits, char symbol) {
    const std::string delay = "\\,e^{" + latexSum({{-model.delay(), "s"}}, digits) + "}";
    return symbol + ("(s) = " + latexRatio(model, digits)) + (model.delay() == 0 ? "" : delay);
}

} // namespace leadlag
