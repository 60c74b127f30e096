// The results of the working for a method that interpolates, and the standard form of any recurrence.

#include "core/discretisation/methods.hpp"
#include "core/export/form_tables.hpp"
#include "core/teaching/working/section_writer.hpp"

#include <fmt/core.h>

#include <array>

namespace leadlag {
namespace {

bool usesParabola(const SectionWriter& page) {
    return page.sampling.method != Method::linear;
}

bool usesLines(const SectionWriter& page) {
    return page.sampling.method == Method::linear || page.sampling.method == Method::blend;
}

void writeTextbookParameters(const SectionWriter& page) {
    const Quadratic& d = page.system.den;
    const Quadratic& n = page.system.num;
    const Wide dt = page.dt;
    page.maths(fmt::format(R"(a_1 = {} \qquad b_1 = {} \qquad a_2 = {} \qquad b_2 = {})", page.number(d.s2),
                           page.number(d.s1), page.number(n.s2), page.number(n.s1)));
    const Wide lead = Wide{n.s1} - d.s1;
    std::string shifts = fmt::format(R"(\alpha = \frac{{b_2 - b_1}}{{\Delta t}} = {} = {})", page.fraction(lead, dt),
                                     page.number(lead / dt));
    if (usesParabola(page)) {
        const Wide bend = Wide{n.s2} - d.s2 - d.s1 * lead;
        shifts += fmt::format(R"( \qquad \beta = \frac{{a_2 - a_1 - b_1 (b_2 - b_1)}}{{\Delta t^2}} = {} = {})",
                              page.fraction(bend, dt * dt), page.number(bend / dt / dt));
    }
    page.maths(shifts);
    if (usesLines(page)) {
        page.value(page.repeatedRoot()
                       ? R"(\varepsilon = e^{r_1 \Delta t})"
                       : R"(\varepsilon = \frac{e^{r_1 \Delta t} - e^{r_2 \Delta t}}{(r_1 - r_2) \Delta t})",
                   integratePeriod(scaleToPeriod(page.system, dt)).E[0]);
    }
}

void writeMoments(const SectionWriter& page) {
    const ScaledSystem s = scaleToPeriod(page.system, page.dt);
    const PeriodIntegrals w = integratePeriod(s);
    const auto three = [&](std::string_view letter, Wide first, Wide second, Wide third) {
        page.maths(fmt::format(R"({0}_0 = {1} \qquad {0}_1 = {2} \qquad {0}_2 = {3})", letter, page.number(first),
                               page.number(second), page.number(third)));
    };
    page.prose("Count time in periods, and divide the equation by its leading coefficient. Then x, x′ and x″ have "
               "these factors.");
    three("m", s.m0, s.m1, s.m2);
    constexpr std::array weightFunctions{
        "For a pure gain, all of W lies at τ = 2.", "W is exp(r₁Δt(2 − τ)) in the last period, and 0 before it.",
        "W is the convolution of exp(r₁Δt(1 − τ)) with exp(r₂Δt(1 − τ)), each taken from τ = 0 to 1."};
    page.prose("The new output weighs the last two periods of that side, from τ = 0 to 2, by a function W(τ). " +
               std::string(weightFunctions.at(page.roots.size())) + " The integrals of W, τW and τ²W are:");
    three(R"(\mu)", w.mu0, w.mu0 + w.mu1MinusMu0, w.mu2);
    if (usesLines(page)) {
        page.prose("For straight lines, E₁ and E₂ are the integrals of W and (τ − 1)W over the last period. E₀ is W(1) "
                   "at second order, and otherwise 0.");
        three("E", w.E[0], w.E[1], w.E[2]);
    }
}

void writeBendWeight(const SectionWriter& page, double chosen) {
    const bool textbook = page.textbook();
    if (usesParabola(page)) {
        page.value(textbook ? R"(D_{\mathrm{quadratic}} = 1 + \frac{\alpha (3 - \delta - \gamma)}{2} + \beta A)"
                            : R"(D_{\mathrm{quadratic}} = m_0 \frac{\mu_2 - \mu_1}{2})"
                              R"( + m_1 \left(\mu_1 - \frac{\mu_0}{2}\right) + m_2 \mu_0)",
                   discretise(page.system, {page.dt, Method::quadratic}).D());
    }
    if (usesLines(page)) {
        page.value(textbook ? R"(D_{\mathrm{linear}} = 1 + \alpha \left(1 - \frac{\delta}{2})"
                              R"( - \frac{\varepsilon b_1 \Delta t}{2 a_1}\right))"
                              R"( + \left(\frac{a_2}{a_1} - 1\right) \varepsilon)"
                            : R"(D_{\mathrm{linear}} = m_0 E_2 + m_1 E_1 + m_2 E_0)",
                   discretise(page.system, {page.dt, Method::linear}).D());
    }
    const double share = parabolaShare(page.sampling);
    page.value("D = " +
                   latexSum({{1 - share, R"(D_{\mathrm{linear}})"}, {share, R"(D_{\mathrm{quadratic}})"}}, page.digits),
               chosen);
    if (textbook) {
        page.prose(
            "These forms lose digits at short periods, so the numbers come from an equivalent route that does not.");
    }
}

} // namespace

void writeParameters(const SectionWriter& page) {
    page.heading("The other parameters, with time counted in periods");
    if (page.textbook()) {
        writeTextbookParameters(page);
    } else {
        writeMoments(page);
    }
}

void writeClosedForms(const SectionWriter& page) {
    const Recurrence r = discretise(page.system, page.sampling);
    page.heading("What makes it exact for a constant and a ramp");
    page.value(page.textbook() ? R"(L_3 = A = 1 - \delta + \gamma)" : R"(L_3 = m_0 \mu_0)", r.L3);
    page.value(page.textbook() ? R"(L_4 = C = 2 - \delta + \alpha A)" : R"(L_4 = m_0 \mu_1 + m_1 \mu_0)", r.L4);
    page.heading("The interpolation decides D");
    writeBendWeight(page, r.D());
    page.heading("The five coefficients");
    page.value(R"(c_1 = -\gamma)", r.c[0]);
    page.value(R"(c_2 = \delta)", r.c[1]);
    page.value(fmt::format("c_3 = L_3 - L_4 + D = {} - {} + {}", page.number(r.L3), page.bracketed(r.L4),
                           page.bracketed(r.D())),
               r.c[2]);
    page.value(fmt::format(R"(c_4 = L_4 - 2 D = {} - 2 \cdot {})", page.number(r.L4), page.bracketed(r.D())), r.c[3]);
    page.value("c_5 = D", r.c[4]);
}

void writeStandardForm(const SectionWriter& page) {
    page.part("standard");
    const Recurrence r = discretise(page.system, page.sampling);
    // The impulse method alone does not keep the steady gain.
    const bool unitGain = hasUnitGain(page.system, {page.sampling.method});
    page.prose("Write the samples as a level, a first difference and a second difference.");
    page.maths(R"(\Delta y_{i-1} = y_{i-1} - y_{i-2} \qquad \Delta x_{i-1} = x_{i-1} - x_{i-2} \qquad )"
               R"(\Delta\Delta x_i = x_i - 2 x_{i-1} + x_{i-2})");
    page.prose(unitGain ? "The five coefficients sum to 1, so four numbers are enough."
                        : "The five coefficients need not sum to 1 here, so the input's level keeps its own weight.");
    page.maths(
        std::string(unitGain ? "y_i = y_{i-2} + A (x_{i-2} - y_{i-2})" : "y_i = y_{i-2} + L_3 x_{i-2} - A y_{i-2}") +
        R"( + B\,\Delta y_{i-1} + C\,\Delta x_{i-1} + D\,\Delta\Delta x_i)");
    page.maths(fmt::format(R"(A = 1 - c_1 - c_2 = {} \qquad B = c_2 = {})", page.number(r.A), page.number(r.delta())));
    page.maths(fmt::format(R"(C = c_4 + 2 c_5 = {} \qquad D = c_5 = {})", page.number(r.L4), page.number(r.D())));
    if (!unitGain) {
        page.value("L_3 = c_3 + c_4 + c_5", r.L3);
    }
}

} // namespace leadlag
