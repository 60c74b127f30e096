#include "core/system/forms.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/system/form_reading.hpp"
#include "core/system/starting_points.hpp"
#include "core/text/catalogue.hpp"

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using Domain = Parameter::Domain;
using Scale = Parameter::Scale;

constexpr Parameter zetaParameter{"zeta", "ζ", "damping ratio", 0.7, 0, 2, Scale::linear};
constexpr Parameter a2Parameter{"a2", "a₂", "coefficient of x″", 0, 0.1, 1000};
constexpr Parameter b2Parameter{"b2", "b₂", "coefficient of x′", 0, 0.1, 100};

Values readNatural(const Model& h) {
    const Resonance r = readResonance(h);
    const Values equation = readEquation(h);
    return {r.omega, r.zeta, equation[2], equation[3], equation[4]};
}

Model buildNatural(const Values& v) {
    return System::fromEquation({.a1 = 1 / (v[0] * v[0]), .b1 = 2 * v[1] / v[0], .a2 = v[2], .b2 = v[3], .gain = v[4]});
}

/// T1 and T2 of (1 + T1·s)(1 + T2·s) = a·s² + b·s + 1.
std::pair<double, double> timeConstants(double a, double b, const char* whenComplex) {
    const RootPair t = monicRoots(-b, a);
    needs(wide::abs(t.larger.imag()) <= splitOfDoubleRoot * wide::abs(t.larger.real()), whenComplex);
    return {narrow(t.larger.real()), narrow(t.smaller.real())};
}

Values readTimeConstants(const Model& h) {
    const Values e = readEquation(h);
    const auto lag = timeConstants(
        e[0], e[1], "The poles are complex (the system oscillates), so there are no real lag time constants.");
    const auto lead = timeConstants(e[2], e[3], "The zeros are complex, so there are no real lead time constants.");
    return {lag.first, lag.second, lead.first, lead.second, e[4]};
}

Model buildTimeConstants(const Values& v) {
    return System::fromEquation(
        {.a1 = v[0] * v[1], .b1 = v[0] + v[1], .a2 = v[2] * v[3], .b2 = v[2] + v[3], .gain = v[4]});
}

std::vector<SystemForm> viewForms() {
    return {
        {"equation",
         "Equation",
         "a₁y″ + b₁y′ + y = K(a₂x″ + b₂x′ + x)",
         SystemForm::Kind::view,
         {{"a1", "a₁", "coefficient of y″", 50, 0.1, 1000},
          {"b1", "b₁", "coefficient of y′", 5, 0.1, 100},
          a2Parameter,
          b2Parameter,
          gainParameter},
         [](const Values& v) -> Model {
             return System::fromEquation({v[0], v[1], v[2], v[3], v[4]});
         },
         readEquation},
        {"natural",
         "Frequency and damping",
         "y″/ωₙ² + 2ζy′/ωₙ + y = K(a₂x″ + b₂x′ + x)",
         SystemForm::Kind::view,
         {{"omega", "ωₙ", "natural frequency", 1, 0.01, 10, Scale::logarithmic, Domain::positive,
           Unit::radiansPerSecond},
          zetaParameter,
          a2Parameter,
          b2Parameter,
          gainParameter},
         buildNatural,
         readNatural},
        {"time-constants",
         "Time constants",
         "K(1 + τ₁s)(1 + τ₂s) / ((1 + T₁s)(1 + T₂s))",
         SystemForm::Kind::view,
         {timeParameter("lag1", "T₁", "first lag", 10), timeParameter("lag2", "T₂", "second lag", 2),
          timeParameter("lead1", "τ₁", "first lead", 0), timeParameter("lead2", "τ₂", "second lead", 0), gainParameter},
         buildTimeConstants,
         readTimeConstants},
        {textFormName,
         "Transfer function",
         "H(s), such as K(2s+1)/(s^2+3s+1)",
         SystemForm::Kind::view,
         {},
         nullptr,
         nullptr},
    };
}

} // namespace

System sectionIn(const Model& model) {
    needs(model.delay() == 0, "This system has dead time, which this form cannot express.");
    needs(model.asSection().has_value(), "This system is above second order, which this form cannot express.");
    return model.sections().front();
}

Values readEquation(const Model& model) {
    const System h = sectionIn(model);
    needs(h.den.s0 != 0, "This system integrates, so it has no term in y and no steady gain.");
    needs(h.num.s0 != 0 || h.num.leading() == 0, "This system blocks DC, so it has no term in x.");
    const double n0 = h.num.s0 == 0 ? 1 : h.num.s0;
    return {h.den.s2 / h.den.s0, h.den.s1 / h.den.s0, h.num.s2 / n0, h.num.s1 / n0, h.num.s0 / h.den.s0};
}

Resonance readResonance(const Model& model) {
    const std::optional<Resonance> found = resonanceOf(sectionIn(model).den);
    if (!found) {
        throw Error("This system has no natural frequency: that takes two poles, neither at 0, on one side of the "
                    "imaginary axis.");
    }
    return *found;
}

std::span<const SystemForm> systemForms() {
    static const std::vector<SystemForm> forms = [] {
        std::vector<SystemForm> all = viewForms();
        const std::vector<SystemForm> others = startingPoints();
        all.insert(all.end(), others.begin(), others.end());
        return all;
    }();
    return forms;
}

const SystemForm& formNamed(std::string_view name) {
    return findNamed(systemForms(), name, "system form");
}

double withoutLastBitNoise(double value) {
    const double tidy = roundToDigits(value, 14);
    return std::abs(tidy - value) <= 4 * epsilon * std::abs(value) ? tidy + 0.0 : value;
}

Values initialValues(const SystemForm& form, double omega) {
    Values values;
    for (const Parameter& p : form.parameters) {
        double value = p.initial;
        if (p.unit == Unit::hertz) {
            value = omega / twoPi;
        } else if (p.unit == Unit::seconds || p.name == "kd") {
            value /= omega;
        } else if (p.name == "ki") {
            value *= omega;
        }
        values.push_back(value == p.initial ? value : roundToDigits(value, 2));
    }
    return values;
}

} // namespace leadlag
