// The parts of the working that solve the equation for a parabola, and reach the five coefficients from two past
// outputs.

#include "core/teaching/working/section_writer.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

/// When z1 and z2 agree this closely, what is left of their difference is mostly rounding.
constexpr double indistinctPoles = 1e-9;

std::string sumOfParabola(const SectionWriter& page, const std::array<Wide, 3>& weights) {
    return latexSum({{narrow(weights[2]), "p_2"}, {narrow(weights[1]), "p_1"}, {narrow(weights[0]), "p_0"}},
                    page.digits);
}

/// What t^power has for its coefficient on the output's side of the equation.
std::string matchedOutputSide(const SectionWriter& page, std::size_t power) {
    const Quadratic& d = page.system.den;
    const auto q = [power](std::size_t above) { return "q_" + std::to_string(power + above); };
    const auto next = static_cast<double>(power + 1);
    const std::size_t highest = page.particular.back().power;
    return latexSum({{power + 2 <= highest ? next * (next + 1) * d.s2 : 0, q(2)},
                     {power + 1 <= highest ? next * d.s1 : 0, q(1)},
                     {d.s0, q(0)}},
                    page.digits);
}

void writeDistinctConditions(const SectionWriter& page) {
    page.maths(R"(R_1 + R_2 = w_{i-1} \qquad \frac{R_1}{z_1} + \frac{R_2}{z_2} = w_{i-2})");
    const WideComplex z1 = wide::exp(page.roots[0] * Wide{page.dt});
    const WideComplex z2 = wide::exp(page.roots[1] * Wide{page.dt});
    const bool halfTurns = page.roots[0].imag() * page.dt > 1 && wide::abs(z1 - z2) <= indistinctPoles * wide::abs(z1);
    if (halfTurns) {
        page.prose(
            "Δt is a whole number of half cycles here, so z₁ = z₂, and these two equations do not determine R₁ and R₂. "
            "Every choice that meets them has the same next sample:");
        return;
    }
    const auto solve = [&](int own, int other, WideComplex ownPole, WideComplex otherPole) {
        std::string formula =
            fmt::format(R"(R_{0} = \frac{{z_{0} (w_{{i-1}} - z_{1} w_{{i-2}})}}{{z_{0} - z_{1}}})", own, other);
        const WideComplex share = ownPole / (ownPole - otherPole);
        if (std::isfinite(narrow(wide::abs(share * otherPole)))) { // very fast roots leave both poles at 0
            formula += fmt::format(R"( = ({})\,w_{{i-1}} - ({})\,w_{{i-2}})", page.complexNumber(share),
                                   page.complexNumber(share * otherPole));
        }
        page.maths(formula);
    };
    solve(1, 2, z1, z2);
    solve(2, 1, z2, z1);
    page.prose("One period later z₁ − z₂ cancels, and only the sum δ and the product γ of the poles are left.");
}

} // namespace

void writeParabola(const SectionWriter& page) {
    page.part("parabola");
    page.prose(
        "Count t from the previous sample, so that the last three lie at −Δt, 0 and Δt. Just one parabola passes "
        "through them.");
    page.maths("x(t) = p_0 + p_1 t + p_2 t^2");
    const Wide slope = 1 / (2 * Wide{page.dt});
    const Wide bend = slope / page.dt;
    page.maths("p_0 = x_{i-1}");
    page.maths(R"(p_1 = \frac{x_i - x_{i-2}}{2 \Delta t} = )" + page.sumOfSamples({-slope, 0, slope}));
    page.maths(R"(p_2 = \frac{x_i - 2 x_{i-1} + x_{i-2}}{2 \Delta t^2} = )" +
               page.sumOfSamples({bend, -2 * bend, bend}));
}

void writeParticularSolution(const SectionWriter& page) {
    page.part("particular");
    constexpr std::array guesses{
        "When the input is a parabola, one solution is a parabola too.",
        "This system integrates, so one solution is a cubic. Its constant is left to the free solution.",
        "This system integrates twice, so one solution is a quartic. Its two lowest terms are left to the "
        "free solution."};
    page.prose(std::string(guesses.at(page.particular.front().power)) +
               " Put it into the equation, and match t², t and the constant:");
    std::vector<Term> terms;
    for (const ParticularTerm& term : page.particular) {
        terms.push_back({1, term.symbol() + (term.power == 0 ? "" : " ") + latexPower("t", term.power)});
    }
    page.maths("y_p(t) = " + latexSum(terms));
    const Quadratic& n = page.system.num;
    page.maths(fmt::format(R"({} = {} \qquad {} = {} \qquad {} = {})", matchedOutputSide(page, 2),
                           sumOfParabola(page, {0, 0, n.s0}), matchedOutputSide(page, 1),
                           sumOfParabola(page, {0, n.s0, 2 * Wide{n.s1}}), matchedOutputSide(page, 0),
                           sumOfParabola(page, {n.s0, n.s1, 2 * Wide{n.s2}})));
    page.prose("Solve them in that order, then put in the samples.");
    for (auto term = page.particular.rbegin(); term != page.particular.rend(); ++term) {
        page.maths(fmt::format("{} = {} = {}", term->symbol(), sumOfParabola(page, term->ofParabola),
                               page.sumOfSamples(term->ofSamples)));
    }
}

void writeFreeSolution(const SectionWriter& page) {
    page.part("free");
    if (page.roots.empty()) {
        page.prose("A pure gain has no free solution, so the particular solution is the only one.");
        return;
    }
    page.prose("Any solution w of the equation with no input may be added to the particular one.");
    page.maths(R"(y(t) = y_p(t) + w(t) \qquad )" + page.side(page.system.den, "w", "(t)") + " = 0");
    const auto pole = [&](std::size_t k) {
        return fmt::format(R"(z_{0} = e^{{r_{0} \Delta t}} = {1})", k + 1,
                           page.complexNumber(wide::exp(page.roots.at(k) * Wide{page.dt})));
    };
    if (page.roots.size() == 1 || page.repeatedRoot()) {
        page.prose(page.repeatedRoot() ? "The root is repeated, so the second solution is t times the first."
                                       : "One root gives one such solution.");
        page.maths(page.repeatedRoot() ? "w(t) = (R_1 + R_2 t) e^{r_1 t}" : "w(t) = R_1 e^{r_1 t}");
        page.prose("One period multiplies the exponential by");
        page.maths(pole(0));
        return;
    }
    page.prose(page.roots[0].imag() == 0
                   ? "Each root gives one such solution."
                   : "Each root gives one such solution. The two are conjugates, so their sum is a real oscillation.");
    page.maths("w(t) = R_1 e^{r_1 t} + R_2 e^{r_2 t}");
    page.prose("In one period each is multiplied by a constant, which is a pole in z.");
    page.maths(pole(0) + R"( \qquad )" + pole(1));
    page.maths(R"(z_1 + z_2 = \delta \qquad z_1 z_2 = \gamma)");
}

void writeConditions(const SectionWriter& page) {
    page.part("conditions");
    if (page.roots.empty()) {
        page.prose("There is no free solution, so there is nothing to fix.");
        return;
    }
    if (page.roots.size() == 1) {
        page.prose("One constant needs one condition: the curve must pass through the last output.");
        page.maths("R_1 = w_{i-1} = y_{i-1} - y_p(0)");
        page.maths(R"(w(\Delta t) = R_1 z_1 = \delta w_{i-1} = )" +
                   latexSum({{discretise(page.system, {page.dt}).delta(), "w_{i-1}"}}, page.digits));
        return;
    }
    page.prose(
        "The curve must pass through the last two outputs, so w must supply what the particular solution lacks.");
    page.maths(R"(w_{i-1} = y_{i-1} - y_p(0) \qquad w_{i-2} = y_{i-2} - y_p(-\Delta t))");
    std::string ahead = "R_1 z_1 + R_2 z_2";
    if (page.repeatedRoot()) {
        page.maths(R"(R_1 = w_{i-1} \qquad \frac{R_1 - R_2 \Delta t}{z_1} = w_{i-2})");
        page.maths(R"(R_2 = \frac{w_{i-1} - z_1 w_{i-2}}{\Delta t})");
        page.prose("One period later this takes the same form as for two different roots, with δ = 2z₁ and γ = z₁².");
        ahead = R"((R_1 + R_2 \Delta t) z_1)";
    } else {
        writeDistinctConditions(page);
    }
    const Recurrence r = discretise(page.system, {page.dt});
    page.maths(R"(w(\Delta t) = )" + ahead + R"( = \delta w_{i-1} - \gamma w_{i-2} = )" +
               latexSum({{r.c[1], "w_{i-1}"}, {r.c[0], "w_{i-2}"}}, page.digits));
}

void writeCollection(const SectionWriter& page) {
    page.part("collect");
    const Recurrence r = discretise(page.system, {page.dt});
    const bool twoBack = page.system.order() == 2; // otherwise γ is 0, and its terms would only be in the way
    const std::string letter = page.letterOf(Method::quadratic);
    page.prose("The new output is the whole solution at t = Δt." +
               std::string(letter == "c" ? "" : " A hat marks the coefficients that the parabola gives."));
    page.maths(R"(y_i = y_p(\Delta t) + \delta (y_{i-1} - y_p(0)))" +
               std::string(twoBack ? R"( - \gamma (y_{i-2} - y_p(-\Delta t)))" : ""));
    std::vector<TermFactor> factors{{twoBack ? R"(+ (1 - \delta + \gamma))" : R"(+ (1 - \delta))", r.A}};
    Wide raised = 1;
    for (std::size_t power = 1; power <= page.particular.back().power; ++power) {
        const bool odd = power % 2 == 1;
        const char* share = odd ? R"(+ (1 - \gamma) )" : R"(+ (1 + \gamma) )";
        raised *= page.dt;
        factors.push_back(
            {(twoBack ? share : "+ ") + latexPower(R"(\Delta t)", power), (odd ? r.G : 1 + r.gamma()) * raised});
    }
    page.collect(twoBack ? R"(y_i = \delta y_{i-1} - \gamma y_{i-2})" : R"(y_i = \delta y_{i-1})", factors, letter,
                 r.c);
    if (page.textbook()) {
        page.prose("Written with α and β, q₀ and q₁ give the last coefficient a closed form.");
        page.maths(
            R"(q_0 = p_0 + \alpha \Delta t\,p_1 + 2 \beta \Delta t^2 p_2 \qquad q_1 = p_1 + 2 \alpha \Delta t\,p_2)");
        page.maths(R"(D_{\mathrm{quadratic}} = )" + letter +
                   R"(_5 = (1 - \delta + \gamma) \left(\frac{\alpha}{2} + \beta\right))"
                   R"( + (1 - \gamma) \left(\frac{1}{2} + \alpha\right) + \frac{1 + \gamma}{2})");
    }
}

} // namespace leadlag
