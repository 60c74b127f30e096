#include "core/system/forms.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using Domain = Parameter::Domain;
using Scale = Parameter::Scale;

constexpr Parameter gainParameter{"gain", "K", "gain", 1, 0.1, 10};
constexpr Parameter zetaParameter{"zeta", "ζ", "damping ratio", 0.7, 0, 2, Scale::linear};
constexpr Parameter qParameter{"q", "Q", "quality factor",   0.7071067811865476,
                               0.1, 30,  Scale::logarithmic, Domain::positive};
constexpr Parameter hertzParameter{"f0",       "f₀", "frequency", 1, 1e-3, 10, Scale::logarithmic, Domain::positive,
                                   Unit::hertz};
constexpr Parameter a2Parameter{"a2", "a₂", "coefficient of x″", 0, 0.1, 1000};
constexpr Parameter b2Parameter{"b2", "b₂", "coefficient of x′", 0, 0.1, 100};

constexpr Parameter timeParameter(std::string_view name, std::string_view symbol, std::string_view description,
                                  double initial) {
    return {name, symbol, description, initial, 0.1, 100, Scale::logarithmic, Domain::any, Unit::seconds};
}

void needs(bool holds, const char* otherwise) {
    if (!holds) {
        throw Error(otherwise);
    }
}

Values readEquation(const System& h) {
    needs(h.den.s0 != 0, "This system integrates, so it has no term in y and no steady gain.");
    needs(h.num.s0 != 0 || h.num.leading() == 0, "This system blocks DC, so it has no term in x.");
    const double n0 = h.num.s0 == 0 ? 1 : h.num.s0;
    return {h.den.s2 / h.den.s0, h.den.s1 / h.den.s0, h.num.s2 / n0, h.num.s1 / n0, h.num.s0 / h.den.s0};
}

Resonance readResonance(const System& h) {
    const std::optional<Resonance> found = resonanceOf(h.den);
    if (!found) {
        throw Error("This system has no natural frequency: that takes two poles, neither at 0, on one side of the "
                    "imaginary axis.");
    }
    return *found;
}

Values readNatural(const System& h) {
    const Resonance r = readResonance(h);
    const Values equation = readEquation(h);
    return {r.omega, r.zeta, equation[2], equation[3], equation[4]};
}

System buildNatural(const Values& v) {
    return System::fromEquation({.a1 = 1 / (v[0] * v[0]), .b1 = 2 * v[1] / v[0], .a2 = v[2], .b2 = v[3], .gain = v[4]});
}

/// T1 and T2 of (1 + T1·s)(1 + T2·s) = a·s² + b·s + 1.
std::pair<double, double> timeConstants(double a, double b, const char* whenComplex) {
    const RootPair t = monicRoots(-b, a);
    // Rounding can split a double root into a barely complex pair.
    needs(std::abs(t.larger.imag()) <= 1e-7L * std::abs(t.larger.real()), whenComplex);
    return {narrow(t.larger.real()), narrow(t.smaller.real())};
}

Values readTimeConstants(const System& h) {
    const Values e = readEquation(h);
    const auto lag = timeConstants(
        e[0], e[1], "The poles are complex (the system oscillates), so there are no real lag time constants.");
    const auto lead = timeConstants(e[2], e[3], "The zeros are complex, so there are no real lead time constants.");
    return {lag.first, lag.second, lead.first, lead.second, e[4]};
}

System buildTimeConstants(const Values& v) {
    return System::fromEquation(
        {.a1 = v[0] * v[1], .b1 = v[0] + v[1], .a2 = v[2] * v[3], .b2 = v[2] + v[3], .gain = v[4]});
}

/// The four classic sections share a denominator, and differ in which of its terms the numerator keeps.
template <bool High, bool Band, bool Low>
System buildSection(const Values& v) {
    const double omega = twoPi * v[0];
    const Quadratic den{1 / (omega * omega), 1 / (omega * v[1]), 1};
    return {{High ? v[2] * den.s2 : 0, Band ? v[2] * den.s1 : 0, Low ? v[2] : 0}, den};
}

template <bool High, bool Band, bool Low>
Values readSection(const System& h) {
    const Resonance r = readResonance(h);
    const std::array gains{h.num.s2 / h.den.s2, h.num.s1 / h.den.s1, h.num.s0 / h.den.s0};
    const bool sameTerms = (h.num.s2 != 0) == High && (h.num.s1 != 0) == Band && (h.num.s0 != 0) == Low;
    const bool balanced = !(High && Low) || std::abs(gains[0] - gains[2]) <= 1e-12 * std::abs(gains[2]);
    needs(sameTerms && balanced && r.zeta > 0, "The poles and zeros no longer make this kind of filter.");
    return {r.omega / twoPi, 0.5 / r.zeta, gains.at(Low ? 2 : static_cast<std::size_t>(Band))};
}

template <bool High, bool Band, bool Low>
SystemForm section(std::string_view name, std::string_view label, std::string_view formula) {
    return {name,
            label,
            formula,
            true,
            {hertzParameter, qParameter, gainParameter},
            buildSection<High, Band, Low>,
            readSection<High, Band, Low>};
}

Values readLeadLag(const System& h) {
    needs(h.order() == 1 && h.num.s2 == 0, "A lead/lag has one pole and at most one zero.");
    const Values e = readEquation(h);
    return {e[3], e[1], e[4]};
}

System buildPid(const Values& v) {
    return {{v[0] * v[3] + v[2], v[0] + v[1] * v[3], v[1]}, {v[3], 1, 0}};
}

Values readPid(const System& h) {
    needs(h.den.s0 == 0 && h.den.s1 != 0, "A PID controller has exactly one pole at 0.");
    const double filter = h.den.s2 / h.den.s1;
    const double ki = h.num.s0 / h.den.s1;
    const double kp = h.num.s1 / h.den.s1 - ki * filter;
    return {kp, ki, h.num.s2 / h.den.s1 - kp * filter, filter};
}

/// A starting point's own values, stretched in time to turn at `omega`, which the present Δt is likely to suit.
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

Values readValues(const SystemForm& form, const System& system) {
    Values values = form.read(system);
    needs(std::ranges::all_of(values, [](double value) { return std::isfinite(value); }),
          "Its parameters would be out of range.");
    for (double& value : values) { // hides the last-bit noise of the conversion; the system itself is not touched
        const double tidy = roundToDigits(value, 14);
        value = std::abs(tidy - value) <= 4 * epsilon * std::abs(value) ? tidy + 0.0 : value;
    }
    return values;
}

} // namespace

std::span<const SystemForm> systemForms() {
    static const std::vector<SystemForm> forms{
        {"equation",
         "Equation",
         "a₁y″ + b₁y′ + y = K(a₂x″ + b₂x′ + x)",
         false,
         {{"a1", "a₁", "coefficient of y″", 50, 0.1, 1000},
          {"b1", "b₁", "coefficient of y′", 5, 0.1, 100},
          a2Parameter,
          b2Parameter,
          gainParameter},
         [](const Values& v) {
             return System::fromEquation({v[0], v[1], v[2], v[3], v[4]});
         },
         readEquation},
        {"natural",
         "Frequency and damping",
         "y″/ωₙ² + 2ζy′/ωₙ + y = K(a₂x″ + b₂x′ + x)",
         false,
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
         false,
         {timeParameter("lag1", "T₁", "first lag", 10), timeParameter("lag2", "T₂", "second lag", 2),
          timeParameter("lead1", "τ₁", "first lead", 0), timeParameter("lead2", "τ₂", "second lead", 0), gainParameter},
         buildTimeConstants,
         readTimeConstants},
        {textFormName, "Transfer function", "", false, {}, nullptr, [](const System&) { return Values{}; }},
        section<false, false, true>("low-pass", "Low-pass", "Kω₀² / (s² + sω₀/Q + ω₀²)"),
        section<true, false, false>("high-pass", "High-pass", "Ks² / (s² + sω₀/Q + ω₀²)"),
        section<false, true, false>("band-pass", "Band-pass", "K(sω₀/Q) / (s² + sω₀/Q + ω₀²)"),
        section<true, false, true>("notch", "Notch", "K(s² + ω₀²) / (s² + sω₀/Q + ω₀²)"),
        {"lead-lag",
         "Lead/lag",
         "K(1 + τs) / (1 + Ts)",
         true,
         {timeParameter("lead", "τ", "lead", 3), timeParameter("lag", "T", "lag", 1), gainParameter},
         [](const Values& v) { return System::fromEquation({.b1 = v[1], .b2 = v[0], .gain = v[2]}); },
         readLeadLag},
        {"pid",
         "Filtered PID",
         "P + I/s + Ds / (1 + Ts)",
         true,
         {{"kp", "P", "proportional gain", 1},
          {"ki", "I", "integral gain", 0.5},
          {"kd", "D", "derivative gain", 0.5},
          timeParameter("filter", "T", "derivative filter time", 0.5)},
         buildPid,
         readPid},
    };
    return forms;
}

const SystemForm& formNamed(std::string_view name) {
    return findNamed(systemForms(), name, "system form");
}

const System& onlySection(const Model& model) {
    needs(model.asSection().has_value(), "This has room for a system of up to second order, with no dead time.");
    return model.sections().front();
}

SystemEntry viewAs(const Model& model, std::string_view form) {
    if (!model.asSection()) {
        return {model, std::string(form), {}};
    }
    const System& system = onlySection(model);
    const SystemForm& found = formNamed(form);
    SystemEntry entry{system, std::string(form), {}, form == textFormName ? transferFunctionText(system) : ""};
    if (whyNotExpressible(entry).empty()) {
        entry.values = readValues(found, system);
    }
    return entry;
}

SystemEntry chooseForm(const System& system, std::string_view form) {
    SystemEntry entry = viewAs(system, form);
    if (!entry.values.empty() || !formNamed(form).startingPoint) {
        return entry;
    }
    const double omega = characteristicFrequency(system).value_or(1);
    return entryFromValues(form, initialValues(formNamed(form), omega > 1e-100 && omega < 1e100 ? omega : 1));
}

SystemEntry entryFromValues(std::string_view form, const Values& values) {
    const SystemForm& found = formNamed(form);
    if (found.build == nullptr || values.size() != found.parameters.size()) {
        throw Error("The form \"" + std::string(form) + "\" takes " +
                    (found.build == nullptr ? "text" : "the values " + listNames(found.parameters)) + ".");
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        found.parameters[i].check(values[i]);
    }
    const System h = found.build(values);
    needs(std::ranges::all_of(std::array{h.num.s2, h.num.s1, h.num.s0, h.den.s2, h.den.s1},
                              [](double c) { return std::isfinite(c); }),
          "With this value a coefficient of the system overflows. Choose a less extreme one.");
    return {h, std::string(form), values};
}

SystemEntry entryFromText(std::string_view text) {
    return {parseTransferFunction(text), std::string(textFormName), {}, std::string(text)};
}

std::string whyNotExpressible(const SystemEntry& entry) {
    try {
        if (entry.values.empty()) {
            readValues(formNamed(entry.form), onlySection(entry.model));
        }
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

} // namespace leadlag
