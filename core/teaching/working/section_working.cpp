#include "core/discretisation/methods.hpp"
#include "core/teaching/working/section_writer.hpp"

#include <fmt/core.h>

#include <array>

namespace leadlag {
namespace {

void writeSectionSystem(const SectionWriter& page) {
    page.systemHeading();
    page.maths(fmt::format(R"({} = {} \qquad \Delta t = {}\,\mathrm{{s}})",
                           page.side(page.system.den, page.inLoop ? "u" : "y"),
                           page.side(page.system.num, page.inLoop ? "e" : "x"), page.number(page.dt)));
    page.nameSignals();
}

void writeSectionRoots(const SectionWriter& page) {
    const Quadratic& d = page.system.den;
    const std::vector<WideComplex>& roots = page.roots;
    const PeriodIntegrals period = integratePeriod(scaleToPeriod(page.system, page.dt));
    page.heading("The roots of the left side, and the poles in z");
    if (roots.empty()) {
        page.prose("A pure gain has no roots, so the recurrence needs no past output.");
        page.maths(R"(\gamma = 0 \qquad \delta = 0)");
        return;
    }
    if (roots.size() == 1) {
        page.prose("There is one root, so the recurrence needs only one past output.");
        page.value("r_1 = -" + page.fraction(d.s0, d.s1), roots[0].real());
        page.value(R"(\gamma = 0 \qquad \delta = e^{r_1 \Delta t})", period.delta);
        return;
    }
    const bool complex = roots[0].imag() != 0;
    const Wide u = -Wide{d.s1} / (2 * Wide{d.s2});
    const Wide spread = wide::abs(roots[0] - roots[1]) / 2;
    page.maths(latexSum({{d.s2, "r^2"}, {d.s1, "r"}, {d.s0, ""}}, page.digits) + R"( = 0 \qquad r_{1,2} = u \pm jv)");
    page.maths(fmt::format(R"(u = -\frac{{{}}}{{2 \cdot {}}} = {} \qquad v = \sqrt{{{} - u^2}} = {}{})",
                           page.number(d.s1), page.bracketed(d.s2), page.number(u), page.fraction(d.s0, d.s2),
                           page.number(spread), complex || spread == 0 ? "" : R"(\,j)"));
    if (!complex) {
        page.prose(spread == 0 ? "v is zero, so the root is repeated."
                               : "v is imaginary, so the roots are real and the cosine is hyperbolic.");
        page.maths("r_1 = " + page.number(roots[0].real()) + R"( \qquad r_2 = )" + page.number(roots[1].real()));
    }
    page.value(R"(\gamma = e^{(r_1 + r_2) \Delta t} = e^{)" + page.number(2 * u * page.dt) + "}", period.gamma);
    page.value(fmt::format(R"(\delta = 2 e^{{u \Delta t}} \cos(v \Delta t) = 2 e^{{{}}} \{}({}))",
                           page.number(u * page.dt), complex ? "cos" : "cosh", page.number(spread * page.dt)),
               period.delta);
}

/// The parts that lead to the chosen method, and f, g and h, which serve them all.
void writeDerivation(const SectionWriter& page) {
    const Method method = page.sampling.method;
    const bool lines = method == Method::linear || method == Method::blend;
    const bool bySlopeAlone = page.system.order() == 2 && (method == Method::linear || method == Method::twoStage);
    page.heading("The derivation");
    if (method == Method::twoStage && !page.carriesSlope()) {
        page.prose("Below second order there is no y′ to carry, so the two-stage scheme is the polynomial method.");
    }
    writeParabola(page);
    writeParticularSolution(page);
    writeFreeSolution(page);
    if (!bySlopeAlone) {
        writeConditions(page);
        writeCollection(page);
    }
    writeStepAhead(page);
    writeStepBack(page);
    if (method != Method::quadratic) {
        writeKick(page);
    }
    if (lines) {
        writeElimination(page);
    }
}

void writeClassicalMethod(const SectionWriter& page) {
    const Method method = page.sampling.method;
    const bool exactPoles = method == Method::zoh || method == Method::impulse || method == Method::matched;
    if (exactPoles) {
        writeSectionRoots(page);
    }
    page.heading(fmt::format("The method: {}", infoOf(method).label));
    page.prose("This method does not join the samples by a parabola or by lines, so it has a derivation of its own.");
    if (exactPoles) {
        writeSampledMethod(page);
    } else {
        writeSubstitution(page);
    }
}

} // namespace

void writeSectionWorking(const WorkingWriter& writer, const System& system, const Sampling& sampling) {
    const std::array<double, 5> c = discretise(system, sampling).c; // first, since it refuses what is not valid
    const SectionWriter page(writer, system, sampling);
    writeSectionSystem(page);
    if (page.carriesSlope()) {
        writeSectionRoots(page);
        writeDerivation(page);
        writeScheme(page);
        return;
    }
    if (interpolates(sampling.method)) {
        writeSectionRoots(page);
        writeParameters(page);
        writeDerivation(page);
        writeClosedForms(page);
    } else {
        writeClassicalMethod(page);
    }
    page.recurrence({{c[0], "y_{i-2}"}, {c[1], "y_{i-1}"}, {c[2], "x_{i-2}"}, {c[3], "x_{i-1}"}, {c[4], "x_i"}}, system,
                    sampling);
    writeStandardForm(page);
}

} // namespace leadlag
