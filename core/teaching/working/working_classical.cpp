// The working of the methods that do not come from an interpolation.

#include "core/discretisation/methods.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/teaching/working/section_writer.hpp"

#include <fmt/core.h>

#include <memory>

namespace leadlag {
namespace {

/// The recurrence as Q(z)·y = N(z)·x, with the coefficients of each from the constant up.
struct QuotientInZ {
    std::array<Wide, 3> p{};
    std::array<Wide, 3> q{};
    std::size_t degree;

    /// `leading` is Q's first coefficient, which the recurrence has divided out.
    QuotientInZ(const Recurrence& r, std::size_t degreeOfQ, Wide leading) : degree(degreeOfQ) {
        for (std::size_t back = 0; back <= degree; ++back) {
            p.at(degree - back) = leading * r.b().at(back);
            q.at(degree - back) = leading * r.a().at(back);
        }
    }
};

std::string latexInZ(const SectionWriter& page, const std::array<Wide, 3>& p) {
    return latexSum({{narrow(p[2]), "z^2"}, {narrow(p[1]), "z"}, {narrow(p[0]), ""}}, page.digits);
}

void writeQuotients(const SectionWriter& page, const QuotientInZ& inZ) {
    const Recurrence r = discretise(page.system, page.sampling);
    page.heading("The five coefficients");
    page.prose("Multiplying by z moves a signal one sample ahead, and Q(z) y = N(z) x. Solve that for the newest y.");
    for (std::size_t k = 0; k < r.c.size(); ++k) {
        const bool ofOutput = k < 2;
        const std::size_t periodsBack = ofOutput ? 2 - k : 4 - k;
        std::string formula = fmt::format("c_{}", k + 1);
        if (periodsBack <= inZ.degree) {
            const Wide term = (ofOutput ? inZ.q : inZ.p).at(inZ.degree - periodsBack);
            formula.append(ofOutput ? " = -" : " = ").append(page.fraction(term, inZ.q.at(inZ.degree)));
        }
        page.value(formula, r.c.at(k));
    }
}

/// What stands for one derivative once the fractions are cleared.
struct DifferenceInZ {
    const char* latex;
    double leading = 1; ///< its coefficient of the highest power of z that any of them has, but for the k's
};

/// For the derivatives 0, 1 and 2, as far as they are needed.
std::vector<DifferenceInZ> differencesOf(Method method, int order) {
    const DifferenceInZ first{"k (z - 1)"};
    const DifferenceInZ second{"k^2 (z - 1)^2"};
    if (order == 0) {
        return {{""}};
    }
    if (method == Method::central) {
        return {{"z", 0}, {R"(k \frac{z^2 - 1}{2})", 0.5}, second};
    }
    if (order == 1 && method == Method::forward) {
        return {{"", 0}, first};
    }
    if (order == 1) {
        return {{method == Method::tustin ? "(z + 1)" : "z"}, first};
    }
    if (method == Method::forward) {
        return {{"", 0}, {first.latex, 0}, second};
    }
    if (method == Method::tustin) {
        return {{"(z + 1)^2"}, {"k (z - 1) (z + 1)"}, second};
    }
    return {{"z^2"}, {"k z (z - 1)"}, second};
}

/// The samples 0, 1 and 2 of the response from rest to a unit step.
std::array<Wide, 3> stepSamples(const System& system, double dt) {
    const LocalInput step{.derivatives = {1}};
    ExactCurve curve(system, std::make_shared<SmoothSignal>(step), {.kind = Start::Kind::rest}, dt);
    return {curve.at(0), curve.at(dt), curve.at(2 * Wide{dt})};
}

void writeInvariant(const SectionWriter& page) {
    const bool hold = page.sampling.method == Method::zoh;
    const Quadratic& n = page.system.num;
    const Quadratic timesS{n.s1, n.s0, 0}; // the impulse response is the step response's derivative
    const std::array<Wide, 3> samples = stepSamples({hold ? n : timesS, page.system.den}, page.dt);
    page.prose(hold
                   ? "A held input is a sum of steps, so it is enough to be exact for one. The response to a unit step "
                     "begins with these samples."
                   : "A single sample of 1 stands for an impulse of area Δt. The response to a unit impulse begins "
                     "with these samples.");
    page.maths(fmt::format(R"(S_0 = {} \qquad S_1 = {} \qquad S_2 = {})", page.number(samples[0]),
                           page.number(samples[1]), page.number(samples[2])));
    page.heading("The five coefficients");
    page.prose("The poles give the first two. The other three make the recurrence give those samples.");
    const Recurrence r = discretise(page.system, page.sampling);
    page.value(R"(c_1 = -\gamma)", r.c[0]);
    page.value(R"(c_2 = \delta)", r.c[1]);
    page.value(hold ? R"(c_3 = S_2 - S_1 - \delta (S_1 - S_0) + \gamma S_0)"
                    : R"(c_3 = \Delta t\,(S_2 - \delta S_1 + \gamma S_0))",
               r.c[2]);
    page.value(hold ? R"(c_4 = S_1 - S_0 - \delta S_0)" : R"(c_4 = \Delta t\,(S_1 - \delta S_0))", r.c[3]);
    page.value(hold ? "c_5 = S_0" : R"(c_5 = \Delta t\,S_0)", r.c[4]);
}

void writeMatched(const SectionWriter& page) {
    const Quadratic& n = page.system.num;
    const auto order = static_cast<std::size_t>(page.system.order());
    const QuotientInZ inZ(discretise(page.system, page.sampling), order, 1);
    constexpr std::array mappedPoles{"1", R"(z - \delta)", R"(z^2 - \delta z + \gamma)"};
    page.prose("Each pole r and each zero ρ becomes exp(rΔt) or exp(ρΔt).");
    page.maths(fmt::format("Q(z) = {} = {}", mappedPoles.at(order), latexInZ(page, inZ.q)));
    std::string factors;
    std::size_t zeros = 0;
    for (const std::complex<double> zero : n.roots()) {
        page.maths(fmt::format(R"(\rho_{} = {})", ++zeros, page.complexNumber({zero.real(), zero.imag()})));
        factors += fmt::format(R"( (z - e^{{\rho_{} \Delta t}}))", zeros);
    }
    if (order == 2 && zeros == 0) {
        page.prose("Of the two zeros at infinity, one goes to −1.");
        factors = " (z + 1)";
        zeros = 1;
    }
    page.maths(fmt::format("N(z) = K{} = {}", factors, latexInZ(page, inZ.p)));
    const bool rootAtOrigin = n.s0 == 0 || page.system.den.s0 == 0;
    page.prose(rootAtOrigin ? "There is no steady gain to keep, so K matches the asymptote at low frequencies."
                            : "K keeps the steady gain, which is at z = 1.");
    const std::string steady = R"(\frac{N(1)}{Q(1)} = )" + page.fraction(n.s0, page.system.den.s0) + R"( \qquad )";
    page.value((rootAtOrigin ? "" : steady) + "K", inZ.p.at(zeros));
    writeQuotients(page, inZ);
}

} // namespace

Wide writeReplacement(const WorkingWriter& page, const Sampling& sampling) {
    const Method method = sampling.method;
    Wide k = (method == Method::tustin ? 2 : 1) / Wide{sampling.dt};
    std::string scale = method == Method::tustin ? R"(\frac{2}{\Delta t})" : R"(\frac{1}{\Delta t})";
    if (method == Method::tustin && sampling.prewarpHz) {
        const Wide omega = 2 * widePi * *sampling.prewarpHz;
        page.prose("Prewarping makes the response exact at one frequency, in rad/s:");
        page.value(R"(\omega)", omega);
        k = omega / wide::tan(omega * sampling.dt / 2);
        scale = R"(\frac{\omega}{\tan(\omega \Delta t / 2)})";
    }
    std::string replacement = R"(s = k \frac{z - 1}{z + 1})";
    if (method == Method::central) {
        replacement = R"(s \to k \frac{z^2 - 1}{2 z} \qquad s^2 \to k^2 \frac{(z - 1)^2}{z})";
    } else if (method != Method::tustin) {
        replacement = method == Method::forward ? "s = k (z - 1)" : R"(s = k \frac{z - 1}{z})";
    }
    page.prose("The method replaces each derivative, s, by a difference.");
    page.value(replacement + R"( \qquad k = )" + scale, k);
    return k;
}

void writeSampledMethod(const SectionWriter& page) {
    if (page.sampling.method == Method::matched) {
        writeMatched(page);
    } else {
        writeInvariant(page);
    }
}

void writeSubstitution(const SectionWriter& page) {
    const Wide k = writeReplacement(page, page.sampling);
    const std::vector<DifferenceInZ> differences = differencesOf(page.sampling.method, page.system.order());
    const auto writeSide = [&](const char* name, const Quadratic& side, const std::array<Wide, 3>& expanded) {
        const std::array weights{side.s0, side.s1, side.s2};
        std::vector<Term> terms;
        for (std::size_t derivative = differences.size(); derivative-- > 0;) {
            terms.push_back({weights.at(derivative), differences[derivative].latex});
        }
        page.maths(fmt::format("{}(z) = {} = {}", name, latexSum(terms, page.digits), latexInZ(page, expanded)));
    };
    const Quadratic& d = page.system.den;
    const std::array<Wide, 3> scaledOutput{d.s0, d.s1 * k, d.s2 * k * k};
    Wide leading = 0;
    for (std::size_t derivative = 0; derivative < differences.size(); ++derivative) {
        leading += scaledOutput.at(derivative) * differences[derivative].leading;
    }
    const QuotientInZ inZ(discretise(page.system, page.sampling), differences.size() - 1, leading);
    page.prose("Put that into the output's side of the equation and into the input's, and clear the fractions.");
    writeSide("Q", d, inZ.q);
    writeSide("N", page.system.num, inZ.p);
    writeQuotients(page, inZ);
}

} // namespace leadlag
