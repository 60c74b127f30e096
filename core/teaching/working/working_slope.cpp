// The parts of the working that start from y and y': f, g and h, the kick of a corner, and what is built from them.

#include "core/discretisation/period_integrals.hpp"
#include "core/teaching/working/section_writer.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

/// The factors of the q's in y one period ahead (f) or back (h).
std::vector<TermFactor> factorsInValue(const SectionWriter& page, bool ahead) {
    const Wide period = ahead ? page.dt : -page.dt;
    const ScaledSystem s = scaleToPeriod(page.system, period);
    const PeriodIntegrals w = integratePeriod(s);
    // The first two are differences that cancel at a short period, so their values come from the integrals.
    std::vector<TermFactor> factors{
        {ahead ? "+ (1 - f_1)" : "+ (1 - h_1)", s.q * w.E[1]},
        {ahead ? R"(+ (\Delta t - f_2))" : R"(- (\Delta t + h_2))", period * (s.p * w.E[1] + s.q * w.E[2])}};
    Wide raised = period;
    for (std::size_t power = 2; power <= page.particular.back().power; ++power) {
        raised *= period;
        factors.push_back({(ahead || power % 2 == 0 ? "+ " : "- ") + latexPower(R"(\Delta t)", power), raised});
    }
    return factors;
}

/// The same in y' one period ahead (g).
std::vector<TermFactor> factorsInSlope(const SectionWriter& page) {
    const ScaledSystem s = scaleToPeriod(page.system, page.dt);
    const PeriodIntegrals w = integratePeriod(s);
    std::vector<TermFactor> factors{{"- g_1", s.q * w.E[0] / page.dt}, {"+ (1 - g_2)", s.q * w.E[1] + s.p * w.E[0]}};
    Wide raised = 1;
    for (std::size_t power = 2; power <= page.particular.back().power; ++power) {
        raised *= page.dt;
        factors.push_back(
            {fmt::format("+ {} {}", power, latexPower(R"(\Delta t)", power - 1)), static_cast<Wide>(power) * raised});
    }
    return factors;
}

/// Two formulas side by side, each with its value.
void writePair(const SectionWriter& page, std::string_view first, std::string_view second,
               const std::array<double, 5>& row) {
    page.maths(fmt::format(R"({} = {} \qquad {} = {})", first, page.number(row[0]), second, page.number(row[1])));
}

double kickPerCorner(const System& system) {
    return system.num.s2 / system.den.s2;
}

void writeLineAsParabola(const SectionWriter& page) {
    const Recurrence line = discretise(page.system, {page.dt, Method::linear});
    const std::string c = page.letterOf(Method::linear);
    const std::string parabola = page.letterOf(Method::quadratic);
    page.prose("Below second order there is no y′ to eliminate, and only the last period counts. Its line is the "
               "parabola whose oldest sample is moved onto that line.");
    page.maths(
        fmt::format(R"(y_i = \delta y_{{i-1}} + {0}_3 (2 x_{{i-1}} - x_i) + {0}_4 x_{{i-1}} + {0}_5 x_i)", parabola));
    page.value(c + "_3", line.c[2]);
    page.value(fmt::format("{0}_4 = {1}_4 + 2 {1}_3", c, parabola), line.c[3]);
    page.value(fmt::format("{0}_5 = {1}_5 - {1}_3", c, parabola), line.c[4]);
}

} // namespace

void writeStepAhead(const SectionWriter& page) {
    page.part("fg");
    if (page.system.order() < 2) {
        page.prose("Below second order y′ is not a state: the equation gives it from x and y. So there is no f or g.");
        return;
    }
    const TwoStageRows rows = twoStageRows(page.system, page.dt);
    if (!rows.f || !rows.g) {
        page.prose("f and g overflow at this Δt.");
        return;
    }
    const bool repeated = page.repeatedRoot();
    page.prose("The value and the slope of y just after t = 0 are two conditions that fix R₁ and R₂.");
    page.maths(R"(w_{i-1} = y_{i-1} - y_p(0) \qquad w'_{i-1} = y'_{i-1} - y_p'(0))");
    page.maths(repeated ? R"(R_1 = w_{i-1} \qquad R_2 = w'_{i-1} - r_1 w_{i-1})"
                        : R"(R_1 = \frac{w'_{i-1} - r_2 w_{i-1}}{r_1 - r_2} \qquad )"
                          R"(R_2 = \frac{w'_{i-1} - r_1 w_{i-1}}{r_2 - r_1})");
    page.prose("The weights f give the solution at t = Δt.");
    page.maths(R"(w(\Delta t) = f_1 w_{i-1} + f_2 w'_{i-1})");
    writePair(page, repeated ? R"(f_1 = (1 - r_1 \Delta t) z_1)" : R"(f_1 = \frac{r_1 z_2 - r_2 z_1}{r_1 - r_2})",
              repeated ? R"(f_2 = z_1 \Delta t)" : R"(f_2 = \frac{z_1 - z_2}{r_1 - r_2})", *rows.f);
    page.collect("y_i = f_1 y_{i-1} + f_2 y'_{i-1}", factorsInValue(page, true), "f", *rows.f);
    page.prose("The weights g give its slope there.");
    page.maths(R"(w'(\Delta t) = g_1 w_{i-1} + g_2 w'_{i-1})");
    writePair(page, repeated ? "g_1 = -r_1^2 f_2" : "g_1 = -r_1 r_2 f_2",
              repeated ? R"(g_2 = (1 + r_1 \Delta t) z_1)" : R"(g_2 = \frac{r_1 z_1 - r_2 z_2}{r_1 - r_2})", *rows.g);
    page.collect("y'_i = g_1 y_{i-1} + g_2 y'_{i-1}", factorsInSlope(page), "g", *rows.g);
}

void writeStepBack(const SectionWriter& page) {
    page.part("h");
    if (page.system.order() < 2) {
        page.prose("Below second order one past output is enough, so nothing has to look back, and there is no h.");
        return;
    }
    const TwoStageRows rows = twoStageRows(page.system, page.dt);
    if (!rows.f || !rows.g || !rows.h) {
        page.prose(rows.f && rows.g ? "h is not available: run backwards, this stiff system overflows."
                                    : "h is built on f and g, which overflow at this Δt.");
        return;
    }
    page.prose("The weights h give the same solution at t = −Δt. A step back in time divides by the poles z₁ and z₂, "
               "whose product is γ.");
    page.maths(R"(w(-\Delta t) = h_1 w_{i-1} + h_2 w'_{i-1})");
    writePair(page, R"(h_1 = \frac{g_2}{\gamma})", R"(h_2 = -\frac{f_2}{\gamma})", *rows.h);
    page.collect("y_{i-2} = h_1 y_{i-1} + h_2 y'_{i-1}", factorsInValue(page, false), "h", *rows.h);
}

void writeKick(const SectionWriter& page) {
    page.part("kick");
    if (page.system.order() < 2) {
        page.prose(
            "Below second order y′ is not carried past a corner in x, and y has no jump there. No rule is needed.");
        return;
    }
    if (page.carriesSlope()) {
        page.prose("At t = 0 this parabola takes over from the one before, and the slope of x jumps by");
        page.maths(R"(J = p_1 - \frac{3 x_{i-1} - 4 x_{i-2} + x_{i-3}}{2 \Delta t})"
                   R"( = \frac{x_i - 3 x_{i-1} + 3 x_{i-2} - x_{i-3}}{2 \Delta t})");
    } else {
        page.prose("Join the samples by straight lines. At t = 0 the slope of x then jumps by");
        page.maths(R"(J = \frac{x_i - x_{i-1}}{\Delta t} - \frac{x_{i-1} - x_{i-2}}{\Delta t})"
                   R"( = \frac{x_i - 2 x_{i-1} + x_{i-2}}{\Delta t})");
    }
    page.prose(
        "Integrate the equation from just before that corner (−) to just after it (+). Neither x nor y jumps, so "
        "only the second derivatives leave anything.");
    const System& system = page.system;
    page.maths(latexSum({{system.den.s2, "(y'_{+} - y'_{-})"}}, page.digits) + " = " +
               latexSum({{system.num.s2, "J"}}, page.digits));
    page.value(fmt::format(R"(y'_{{+}} = y'_{{-}} + \kappa J \qquad \kappa = \frac{{{}}}{{{}}})",
                           page.number(system.num.s2), page.number(system.den.s2)),
               kickPerCorner(system));
    if (system.num.s2 == 0) {
        page.prose("This equation has no x″, so y′ passes the corner unchanged.");
    }
}

void writeElimination(const SectionWriter& page) {
    page.part("elimination");
    if (page.system.order() < 2) {
        writeLineAsParabola(page);
        return;
    }
    const TwoStageRows rows = twoStageRows(page.system, page.dt);
    if (!rows.f || !rows.g) {
        page.prose("This route is built on f and g, which overflow at this Δt.");
        return;
    }
    const Recurrence line = discretise(page.system, {page.dt, Method::linear});
    const std::string c = page.letterOf(Method::linear);
    page.prose(
        "A line is a parabola too, if the third sample is moved onto it. So f follows the line after the corner" +
        std::string(rows.h ? ", and h the line before it." : "."));
    page.maths("y_i = f_1 y_{i-1} + f_2 y'_{+} + f_3 (2 x_{i-1} - x_i) + f_4 x_{i-1} + f_5 x_i");
    if (rows.h) {
        page.maths("y_{i-2} = h_1 y_{i-1} + h_2 y'_{-} + h_3 x_{i-2} + h_4 x_{i-1} + h_5 (2 x_{i-1} - x_{i-2})");
        page.prose("Add γ times the second to the first. Of the two slopes only their difference is left, which is the "
                   "jump κJ." +
                   std::string(c == "c" ? "" : " A bar marks the coefficients that the lines give."));
        page.maths(R"(f_2 y'_{+} + \gamma h_2 y'_{-} = f_2 \kappa J \qquad f_1 + \gamma h_1 = \delta)");
        page.maths(fmt::format(
            R"(y_i = \delta y_{{i-1}} - \gamma y_{{i-2}} + {0}_3 x_{{i-2}} + {0}_4 x_{{i-1}} + {0}_5 x_i)", c));
        page.value(c + R"(_3 = \gamma (h_3 - h_5) + \frac{\kappa f_2}{\Delta t})", line.c[2]);
        page.value(c + R"(_4 = 2 f_3 + f_4 + \gamma (h_4 + 2 h_5) - \frac{2 \kappa f_2}{\Delta t})", line.c[3]);
    } else {
        page.prose("h would eliminate the slope before the corner, but it overflows. That slope owes nothing to the "
                   "newest sample, so f and the jump still give its weight, and the rest follow from that below.");
    }
    page.value(c + R"(_5 = f_5 - f_3 + \frac{\kappa f_2}{\Delta t})", line.c[4]);
    if (page.textbook()) {
        page.prose("f₅ − f₃ is the weight of a ramp, which the particular solution leads by α periods. So the last has "
                   "a closed form.");
        page.maths(
            R"(f_1 = \frac{\delta}{2} + \frac{\varepsilon b_1 \Delta t}{2 a_1} \qquad f_2 = \varepsilon \Delta t)");
        page.maths(R"(D_{\mathrm{linear}} = )" + c + R"(_5 = 1 + \alpha (1 - f_1) + (\kappa - 1) \varepsilon)");
    }
}

void writeScheme(const SectionWriter& page) {
    page.heading("The two stages");
    const TwoStageRows rows = twoStageRows(page.system, page.dt);
    if (!rows.f || !rows.g) {
        page.prose("The weights overflow at this Δt.");
        return;
    }
    const auto weighted = [&](const std::array<double, 5>& w) {
        return latexSum({{w[0], "y_{i-1}"}, {w[1], "y'_{+}"}, {w[2], "x_{i-2}"}, {w[3], "x_{i-1}"}, {w[4], "x_i"}},
                        page.digits);
    };
    const double perSample = kickPerCorner(page.system) / (2 * page.dt);
    page.prose(
        "This scheme keeps y and y′ in place of two past outputs, so it has no five coefficients. In each period it "
        "first adds the jump in the slope,");
    page.maths("y'_{+} = " +
               latexSum({{1, "y'_{i-1}"}, {perSample, "(x_i - 3 x_{i-1} + 3 x_{i-2} - x_{i-3})"}}, page.digits));
    page.prose("and then steps y with the weights f, and y′ with the weights g.");
    page.maths("y_i = " + weighted(*rows.f));
    page.maths("y'_i = " + weighted(*rows.g));
}

} // namespace leadlag
