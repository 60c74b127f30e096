#include "core/teaching/lessons/quantities.hpp"

#include "core/analysis/blend.hpp"
#include "core/analysis/precision.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/form_reading.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

constexpr Premise always{[](const Scenario& /*scenario*/) { return true; }};

constexpr Premise standsAlone{[](const Scenario& scenario) { return !scenario.plant.on; }, "a system with no plant"};

constexpr Premise isOneSection{[](const Scenario& scenario) { return scenario.model().asSection().has_value(); }};

constexpr Premise isOfSecondOrder{
    [](const Scenario& scenario) { return isOneSection.holds(scenario) && scenario.model().order() == 2; }};

constexpr Premise showsBlend{
    [](const Scenario& scenario) { return std::ranges::count(scenario.shownMethods(), Method::blend) > 0; }};

Recurrence recurrenceAsked(const Query& q) {
    return discretise(sectionIn(q.scenario.model()), withMethod(q.scenario.sampling, q.method));
}

Resonance resonanceAsked(const Query& q) {
    return resonanceOf(sectionIn(q.scenario.model()).den).value_or(Resonance{notANumber, notANumber});
}

template <std::size_t Index>
double cOf(const Query& q) {
    return std::get<Index>(recurrenceAsked(q).c);
}

double kickOf(const Query& q) {
    const System section = sectionIn(q.scenario.model());
    return section.num.s2 / section.den.s2;
}

const Simulation& simulationWithRun(const Query& q, const std::vector<Method>& methods, Method needed) {
    const Simulation& simulation = q.context.simulation(q.scenario, methods);
    if (const Run& run = *std::ranges::find(simulation.runs, needed, &Run::method); !run.refusal.empty()) {
        throw Error(run.refusal);
    }
    return simulation;
}

template <double Run::*Measure>
double errorOfRun(const Query& q) {
    std::vector<Method> shown = q.scenario.shownMethods();
    if (std::ranges::count(shown, q.method) == 0) {
        shown.push_back(q.method);
    }
    return *std::ranges::find(simulationWithRun(q, shown, q.method).runs, q.method, &Run::method).*Measure;
}

double bestBlendOf(const Query& q) {
    return BlendError(simulationWithRun(q, BlendError::ends(), Method::quadratic), q.context.cancellation).best();
}

Control controlAsked(const Query& q) {
    const std::vector<Control> controls = controlsOf(q.scenario);
    return findNamed(controls, q.control, "control in this scenario");
}

double valueOfControl(const Query& q) {
    const Control control = controlAsked(q);
    const std::optional<double> set = control.get(q.scenario);
    const std::optional<double> used = set || !control.automatic ? set : control.automatic(q.scenario);
    if (!used) {
        throw Error("The " + control.description + " is not set.");
    }
    return *used;
}

std::string textOfControl(const Query& q, double value) {
    const Parameter rule = controlAsked(q).rule;
    if (!rule.choices.empty()) {
        return std::string(rule.choices[static_cast<std::size_t>(value)].label);
    }
    if (rule.unit == Unit::seconds) {
        return secondsText(value);
    }
    return shortText(value, 6) + (rule.unit == Unit::none ? "" : " " + std::string(unitSymbol(rule.unit)));
}

double noNumber(const Query& /*query*/) {
    return notANumber;
}

} // namespace

std::span<const Quantity> systemQuantities() {
    using enum Quantity::Of;
    static constexpr std::array table{
        Quantity{"dt", "sample period Δt", always, scenario, [](const Query& q) { return q.scenario.sampling.dt; }, 4,
                 [](const Query&, double dt) { return secondsText(dt); }},
        Quantity{"peak_error", "peak error", standsAlone, method, errorOfRun<&Run::peakError>, 2},
        Quantity{"rms_error", "RMS error", standsAlone, method, errorOfRun<&Run::rmsError>, 2},
        Quantity{"blend", "blend λ", showsBlend, scenario, [](const Query& q) { return q.scenario.sampling.blend; }, 3},
        Quantity{"best_blend", "λ with the least RMS error", standsAlone, scenario, bestBlendOf, 2},
        Quantity{"c1", "coefficient c₁", isOneSection, method, cOf<0>},
        Quantity{"c2", "coefficient c₂", isOneSection, method, cOf<1>},
        Quantity{"c3", "coefficient c₃", isOneSection, method, cOf<2>},
        Quantity{"c4", "coefficient c₄", isOneSection, method, cOf<3>},
        Quantity{"c5", "coefficient c₅", isOneSection, method, cOf<4>},
        Quantity{"A", "A = 1 − c₁ − c₂", isOneSection, method, [](const Query& q) { return recurrenceAsked(q).A; }, 3},
        Quantity{"L3", "coefficient L₃", isOneSection, method, [](const Query& q) { return recurrenceAsked(q).L3; }},
        Quantity{"L4", "coefficient L₄", isOneSection, method, [](const Query& q) { return recurrenceAsked(q).L4; }},
        Quantity{"D", "coefficient D = L₅", isOneSection, method, cOf<4>},
        Quantity{"gamma", "γ, the product of the z-plane poles", isOneSection, method,
                 [](const Query& q) { return recurrenceAsked(q).gamma(); }},
        Quantity{"delta", "δ, the sum of the z-plane poles", isOneSection, method, cOf<1>},
        Quantity{"order", "order of the system", always, scenario,
                 [](const Query& q) { return static_cast<double>(q.scenario.model().order()); }},
        Quantity{"character", "kind of system, such as underdamped", always, scenario, noNumber, 0,
                 [](const Query& q, double) { return characterOf(q.scenario.model()); }},
        Quantity{"roots", "s-plane poles", always, scenario, noNumber, 0,
                 [](const Query& q, double) { return rootsText(q.scenario.model().poles(), 3); }},
        Quantity{"zeta", "damping ratio ζ", isOfSecondOrder, scenario,
                 [](const Query& q) { return resonanceAsked(q).zeta; }, 3},
        Quantity{"omega_dt", "natural frequency times Δt", isOfSecondOrder, scenario,
                 [](const Query& q) { return resonanceAsked(q).omega * q.scenario.sampling.dt; }, 3},
        Quantity{"kick", "jump of y′ for a unit jump of x′", isOfSecondOrder, scenario, kickOf, 3},
        Quantity{
            "precision", "departure from double", standsAlone, arithmetic,
            [](const Query& q) { return PrecisionTrial(q.scenario, q.context.cancellation).run(q.arithmetic).error; },
            2, [](const Query&, double error) { return percentText(roundToDigits(error, 2)); }},
        Quantity{"value", "setting", always, control, valueOfControl, 0, textOfControl},
    };
    return table;
}

} // namespace leadlag
