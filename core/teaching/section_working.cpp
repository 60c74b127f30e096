#include "core/discretisation/methods.hpp"
#include "core/teaching/working_writer.hpp"

#include <array>
#include <cmath>

namespace leadlag {
namespace {

class SectionWorking : WorkingWriter {
public:
    SectionWorking(const WorkingWriter& writer, const System& system, const Sampling& sampling)
        : WorkingWriter(writer), system_(system), sampling_(sampling), dt_(sampling.dt),
          chosen_(discretise(system_, sampling)), quadratic_(discretise(system_, {dt_, Method::quadratic})),
          linear_(discretise(system_, {dt_, Method::linear})) {}

    void write() {
        writeSystem();
        writeRoots();
        if (system_.order() == 2 && system_.den.s0 == 1 && system_.num.s0 == 1) {
            writeTextbookParameters();
        } else {
            writeMoments();
        }
        writeCoefficients();
    }

private:
    void writeSystem() {
        const Quadratic& d = system_.den;
        const Quadratic& n = system_.num;
        heading("The system");
        maths(latexSum({{d.s2, "y''"}, {d.s1, "y'"}, {d.s0, "y"}}, digits) + " = " +
              latexSum({{n.s2, "x''"}, {n.s1, "x'"}, {n.s0, "x"}}, digits) + R"( \qquad \Delta t = )" + number(dt_) +
              R"(\,\mathrm{s})");
    }

    void writeRoots() {
        const Quadratic& d = system_.den;
        const std::vector<std::complex<double>> roots = d.roots();
        heading("The roots, and what one period does to them");
        if (roots.size() < 2) {
            prose(roots.empty() ? "A pure gain has no roots, so it keeps nothing of its past."
                                : "One root: nothing is kept from two samples ago.");
            if (!roots.empty()) {
                value("r_1", roots[0].real());
            }
            maths(R"(\gamma = 0 \qquad \delta = )" + std::string(roots.empty() ? "" : R"(e^{r_1 \Delta t} = )") +
                  number(quadratic_.delta()));
            return;
        }
        const bool complex = roots[0].imag() != 0;
        maths(latexSum({{d.s2, "r^2"}, {d.s1, "r"}, {d.s0, ""}}, digits) + R"( = 0 \qquad r_{1,2} = u \pm iv)");
        const Wide u = -Wide{d.s1} / (2 * Wide{d.s2});
        const Wide spread = std::abs(roots[0] - roots[1]) / 2;
        value(R"(u = -\frac{)" + number(d.s1) + R"(}{2 \cdot )" + bracketed(d.s2) + "}", u);
        maths(R"(v = \sqrt{\frac{)" + number(d.s0) + "}{" + number(d.s2) + "} - u^2} = " + number(spread) +
              (complex || spread == 0 ? "" : R"(\,i)"));
        if (!complex) {
            prose(spread == 0 ? "v is zero, so the root is repeated."
                              : "v is imaginary, so the roots are real and the cosine is hyperbolic.");
            maths("r_1 = " + number(roots[0].real()) + R"( \qquad r_2 = )" + number(roots[1].real()));
        }
        value(R"(\gamma = e^{(r_1 + r_2) \Delta t} = e^{)" + number(2 * u * dt_) + "}", quadratic_.gamma());
        value(R"(\delta = 2 e^{u \Delta t} \cos(v \Delta t) = 2 e^{)" + number(u * dt_) +
                  (complex ? R"(} \cos()" : R"(} \cosh()") + number(spread * dt_) + ")",
              quadratic_.delta());
    }

    [[nodiscard]] std::string bracketed(Wide value) const {
        return value < 0 ? "(" + number(value) + ")" : number(value);
    }

    void writeTextbookParameters() {
        const Wide a1 = system_.den.s2;
        const Wide b1 = system_.den.s1;
        const Wide lead = system_.num.s1 - b1;
        heading("The other dimensionless parameters");
        value(R"(\alpha = \frac{b_2 - b_1}{\Delta t} = \frac{)" + number(lead) + "}{" + number(dt_) + "}", lead / dt_);
        const Wide bend = system_.num.s2 - a1 - b1 * lead;
        value(R"(\beta = \frac{a_2 - a_1 - b_1 (b_2 - b_1)}{\Delta t^2} = \frac{)" + number(bend) + "}{" +
                  number(Wide{dt_} * dt_) + "}",
              bend / dt_ / dt_);
        value(R"(\varepsilon = \frac{e^{r_1 \Delta t} - e^{r_2 \Delta t}}{(r_1 - r_2) \Delta t})",
              integratePeriod(scaleToPeriod(system_, dt_)).E[0]);
        heading("Exact for a constant and a ramp");
        value(R"(L_3 = A = 1 - \delta + \gamma)", quadratic_.A);
        value(R"(L_4 = C = 2 - \delta + \alpha A)", quadratic_.L4);
        heading("The interpolation decides D");
        value(R"(D_{\mathrm{quadratic}} = 1 + \frac{\alpha (3 - \delta - \gamma)}{2} + \beta A)", quadratic_.D());
        value(
            R"(D_{\mathrm{linear}} = 1 + \alpha \left(1 - \frac{\delta}{2} - \frac{\varepsilon b_1 \Delta t}{2 a_1}\right) + \left(\frac{a_2}{a_1} - 1\right) \varepsilon)",
            linear_.D());
        prose("These forms lose digits at short periods, so the numbers come from an equivalent route that does not.");
    }

    void writeMoments() {
        const ScaledSystem s = scaleToPeriod(system_, dt_);
        const PeriodIntegrals w = integratePeriod(s);
        heading("The other dimensionless parameters");
        prose(
            "With time counted in periods and the leading coefficient divided out, the input side has these weights.");
        maths("m_0 = " + number(s.m0) + R"( \qquad m_1 = )" + number(s.m1) + R"( \qquad m_2 = )" + number(s.m2));
        prose("The last two periods of input reach the output through one weight function. These are its moments and "
              "its response to a corner.");
        maths(R"(\mu_0 = )" + number(w.mu0) + R"( \qquad \mu_1 = )" + number(w.mu0 + w.mu1MinusMu0) +
              R"( \qquad \mu_2 = )" + number(w.mu2));
        maths("E_0 = " + number(w.E[0]) + R"( \qquad E_1 = )" + number(w.E[1]) + R"( \qquad E_2 = )" + number(w.E[2]));
        heading("Exact for a constant and a ramp");
        value(R"(L_3 = m_0 \mu_0)", quadratic_.L3);
        value(R"(L_4 = m_0 \mu_1 + m_1 \mu_0)", quadratic_.L4);
        heading("The interpolation decides D");
        value(
            R"(D_{\mathrm{quadratic}} = m_0 \frac{\mu_2 - \mu_1}{2} + m_1 \left(\mu_1 - \frac{\mu_0}{2}\right) + m_2 \mu_0)",
            quadratic_.D());
        value(R"(D_{\mathrm{linear}} = m_0 E_2 + m_1 E_1 + m_2 E_0)", linear_.D());
    }

    void writeCoefficients() {
        const Sampling& sampling = sampling_;
        const bool derived = interpolates(sampling.method);
        const Recurrence& r = derived ? chosen_ : quadratic_;
        heading("The five coefficients");
        if (sampling.method == Method::blend) {
            value("D = " + latexSum({{1 - sampling.blend, R"(D_{\mathrm{linear}})"},
                                     {sampling.blend, R"(D_{\mathrm{quadratic}})"}},
                                    digits),
                  r.D());
        } else {
            value(sampling.method == Method::linear ? R"(D = D_{\mathrm{linear}})" : R"(D = D_{\mathrm{quadratic}})",
                  r.D());
        }
        value(R"(c_1 = -\gamma)", r.c[0]);
        value(R"(c_2 = \delta)", r.c[1]);
        value("c_3 = L_3 - L_4 + D = " + number(r.L3) + " - " + bracketed(r.L4) + " + " + bracketed(r.D()), r.c[2]);
        value("c_4 = L_4 - 2 D = " + number(r.L4) + R"( - 2 \cdot )" + bracketed(r.D()), r.c[3]);
        value("c_5 = D", r.c[4]);
        if (!derived) {
            otherMethod(sampling.method);
        }
        const std::array<double, 5>& c = chosen_.c;
        maths("y_i = " +
              latexSum({{c[0], "y_{i-2}"}, {c[1], "y_{i-1}"}, {c[2], "x_{i-2}"}, {c[3], "x_{i-1}"}, {c[4], "x_i"}},
                       digits));
    }

    System system_;
    Sampling sampling_;
    double dt_;
    Recurrence chosen_;
    Recurrence quadratic_;
    Recurrence linear_;
};

} // namespace

void writeSectionWorking(const WorkingWriter& writer, const System& system, const Sampling& sampling) {
    SectionWorking(writer, system, sampling).write();
}

} // namespace leadlag
