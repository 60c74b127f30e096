#include "core/system/starting_points.hpp"

#include "core/system/form_reading.hpp"
#include "core/system/pid.hpp"
#include "core/system/prototypes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace leadlag {
namespace {

constexpr Parameter positiveParameter(std::string_view name, std::string_view symbol, std::string_view description,
                                      double initial, double sliderLow, double sliderHigh, Unit unit = Unit::none) {
    return {name,
            symbol,
            description,
            initial,
            sliderLow,
            sliderHigh,
            Parameter::Scale::logarithmic,
            Parameter::Domain::positive,
            unit};
}

constexpr Parameter qParameter = positiveParameter("q", "Q", "quality factor", std::numbers::sqrt2 / 2, 0.1, 30);
constexpr Parameter hertzParameter = positiveParameter("f0", "f₀", "frequency", 1, 1e-3, 10, Unit::hertz);

/// The four classic sections share a denominator, and differ in which of its terms the numerator keeps.
template <bool High, bool Band, bool Low>
Model buildSection(const Values& v) {
    const double omega = twoPi * v[0];
    const Quadratic den{1 / (omega * omega), 1 / (omega * v[1]), 1};
    return System{{High ? v[2] * den.s2 : 0, Band ? v[2] * den.s1 : 0, Low ? v[2] : 0}, den};
}

template <bool High, bool Band, bool Low>
Values readSection(const Model& model) {
    const Resonance r = readResonance(model);
    const System h = sectionIn(model);
    const std::array gains{h.num.s2 / h.den.s2, h.num.s1 / h.den.s1, h.num.s0 / h.den.s0};
    const bool sameTerms = (h.num.s2 != 0) == High && (h.num.s1 != 0) == Band && (h.num.s0 != 0) == Low;
    constexpr double roundingOfGain = 1e-12;
    const bool balanced = !(High && Low) || std::abs(gains[0] - gains[2]) <= roundingOfGain * std::abs(gains[2]);
    needs(sameTerms && balanced && r.zeta > 0, "The poles and zeros no longer make this kind of filter.");
    return {r.omega / twoPi, 0.5 / r.zeta, gains.at(Low ? 2 : static_cast<std::size_t>(Band))};
}

template <bool High, bool Band, bool Low>
SystemForm section(std::string_view name, std::string_view label, std::string_view formula) {
    return {name,
            label,
            formula,
            SystemForm::Kind::basic,
            {hertzParameter, qParameter, gainParameter},
            buildSection<High, Band, Low>,
            readSection<High, Band, Low>};
}

Model buildLeadLag(const Values& v) {
    return System::fromEquation({.b1 = v[1], .b2 = v[0], .gain = v[2]});
}

Values readLeadLag(const Model& model) {
    needs(model.order() == 1 && sectionIn(model).num.s2 == 0, "A lead/lag has one pole and at most one zero.");
    const Values e = readEquation(model);
    return {e[3], e[1], e[4]};
}

Model buildDelayedLag(const Values& v) {
    return {System::fromEquation({.b1 = v[0], .gain = v[2]}), v[1]};
}

Values readDelayedLag(const Model& model) {
    needs(model.order() <= 1 && model.zeros().empty(), "This form has one pole at most, and no zero.");
    const Values e = readEquation(model.withDelay(0));
    return {e[1], model.delay(), e[4]};
}

/// In the order of FilterBand.
constexpr std::array bandChoices{Parameter::Choice{"low-pass", "low-pass"}, Parameter::Choice{"high-pass", "high-pass"},
                                 Parameter::Choice{"band-pass", "band-pass"},
                                 Parameter::Choice{"band-stop", "band-stop"}};

/// Where each value of a classical filter is. Only Chebyshev's have the last.
enum PrototypeValue : std::size_t { bandValue, orderValue, hertzValue, qValue, gainValue, decibelsValue };

template <FilterFamily Family>
Model buildPrototype(const Values& v) {
    const Model filter = modelOf({.family = Family,
                                  .band = static_cast<FilterBand>(v[bandValue]),
                                  .order = static_cast<int>(std::min(v[orderValue], 1e9)),
                                  .hz = v[hertzValue],
                                  .bandwidthHz = v[hertzValue] / v[qValue],
                                  .decibels = v.size() > decibelsValue ? v[decibelsValue] : 1});
    return v[gainValue] == 1 ? filter : Model::series({filter, System{.num = {.s0 = v[gainValue]}}});
}

template <FilterFamily Family>
SystemForm prototype(std::string_view name, std::string_view label, std::string_view formula,
                     const std::optional<Parameter>& decibels = {}) {
    constexpr Parameter order{
        "order", "order", "order", 4, 1, maxOrder, Parameter::Scale::linear, Parameter::Domain::count};
    std::vector parameters{choiceParameter("band", "kind", "kind of filter", bandChoices), order, hertzParameter,
                           qParameter, gainParameter};
    parameters[qValue].description = "centre frequency over the width of the band";
    if (decibels) {
        parameters.push_back(*decibels);
    }
    const auto uses = [](const Values& v, std::size_t index) {
        return index != qValue || hasTwoEdges(static_cast<FilterBand>(v[bandValue]));
    };
    return {name, label, formula, SystemForm::Kind::anyOrder, parameters, buildPrototype<Family>, nullptr, uses};
}

} // namespace

std::vector<SystemForm> startingPoints() {
    Parameter deadTime = timeParameter("delay", "L", "dead time", 0.5);
    deadTime.domain = Parameter::Domain::nonNegative;
    std::vector<SystemForm> forms{
        section<false, false, true>("low-pass", "Low-pass", "Kω₀² / (s² + sω₀/Q + ω₀²)"),
        section<true, false, false>("high-pass", "High-pass", "Ks² / (s² + sω₀/Q + ω₀²)"),
        section<false, true, false>("band-pass", "Band-pass", "K(sω₀/Q) / (s² + sω₀/Q + ω₀²)"),
        section<true, false, true>("notch", "Notch", "K(s² + ω₀²) / (s² + sω₀/Q + ω₀²)"),
        {"lead-lag",
         "Lead/lag",
         "K(1 + τs) / (1 + Ts)",
         SystemForm::Kind::basic,
         {timeParameter("lead", "τ", "lead", 3), timeParameter("lag", "T", "lag", 1), gainParameter},
         buildLeadLag,
         readLeadLag},
    };
    const std::vector<SystemForm> pids = pidForms();
    const std::vector<SystemForm> ofAnyOrder{
        prototype<FilterFamily::butterworth>("butterworth", "Butterworth", "Flattest gain; −3 dB at an edge"),
        prototype<FilterFamily::bessel>("bessel", "Bessel", "Flattest delay; −3 dB at an edge"),
        prototype<FilterFamily::chebyshev1>("chebyshev-1", "Chebyshev I", "The passband ripples, up to an edge",
                                            positiveParameter("ripple", "dB", "passband ripple in dB", 1, 0.01, 10)),
        prototype<FilterFamily::chebyshev2>(
            "chebyshev-2", "Chebyshev II", "The stopband ripples, from an edge on",
            positiveParameter("attenuation", "dB", "stopband attenuation in dB", 40, 10, 200)),
        {"delayed-lag",
         "Lag with dead time",
         "K exp(−Ls) / (1 + Ts)",
         SystemForm::Kind::anyOrder,
         {timeParameter("lag", "T", "lag", 1), deadTime, gainParameter},
         buildDelayedLag,
         readDelayedLag},
        {chainFormName,
         "Chain of stages",
         "Stages in series, discretised as a whole",
         SystemForm::Kind::anyOrder,
         {},
         nullptr,
         nullptr},
    };
    forms.insert(forms.end(), pids.begin(), pids.end());
    forms.insert(forms.end(), ofAnyOrder.begin(), ofAnyOrder.end());
    return forms;
}

} // namespace leadlag
