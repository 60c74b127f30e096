#include "core/views/controls.hpp"

#include "core/analysis/period.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/settings.hpp"
#include "core/scenario/timeline.hpp"
#include "core/signals/shapes.hpp"
#include "leadlag/error.hpp"

#include <algorithm>

namespace leadlag {
namespace {

using Group = Control::Group;
using MaybeNumber = std::optional<double>;

/// `place` gives a reference to the number within a scenario, whether that is const or not.
template <typename Place>
Control plainControl(const Parameter& parameter, Group group, Place place) {
    return {parameter, group, [place](const Scenario& s) { return MaybeNumber(place(s)); },
            [place, parameter](Scenario& s, double value) {
                parameter.check(value);
                place(s) = value;
            }};
}

template <typename Place>
Control optionalControl(const Parameter& parameter, Group group, Place place,
                        MaybeNumber (*automatic)(const Scenario&)) {
    Control control = plainControl(parameter, group, place);
    control.automatic = automatic;
    control.clear = [place](Scenario& s) { place(s).reset(); };
    return control;
}

double snapPeriod(const Scenario& s, double dt) {
    return s.input.isRecording() && s.input.recording ? nearestWholePeriod(dt, s.input.recording->period()) : dt;
}

void addSystemControls(std::vector<Control>& controls, const SystemEntry& entry) {
    const std::vector<Parameter>& parameters = formNamed(entry.form).parameters;
    for (std::size_t i = 0; i < entry.values.size(); ++i) {
        controls.push_back({parameters[i], Group::system,
                            [i](const Scenario& s) { return MaybeNumber(s.entry.values.at(i)); },
                            [i](Scenario& s, double value) {
                                Values values = s.entry.values;
                                values.at(i) = value;
                                s.entry = entryFromValues(s.entry.form, values);
                            }});
    }
}

void addSamplingControls(std::vector<Control>& controls, const Scenario& scenario) {
    controls.push_back(plainControl(
        periodParameter, Group::sampling, [](auto& s) -> auto& { return s.sampling.dt; }));
    controls.back().snap = snapPeriod;
    controls.push_back({rateParameter, Group::sampling,
                        [](const Scenario& s) { return MaybeNumber(roundToDigits(1 / s.sampling.dt, 15)); },
                        [](Scenario& s, double rate) {
                            rateParameter.check(rate);
                            periodParameter.check(1 / rate);
                            s.sampling.dt = 1 / rate;
                        }});
    controls.back().snap = [](const Scenario& s, double rate) {
        return s.input.isRecording() ? 1 / snapPeriod(s, 1 / rate) : rate;
    };
    const std::vector<Method> shown = scenario.shownMethods();
    if (std::ranges::count(shown, Method::blend) > 0) {
        controls.push_back(plainControl(
            blendParameter, Group::sampling, [](auto& s) -> auto& { return s.sampling.blend; }));
    }
    if (std::ranges::count(shown, Method::tustin) > 0 || scenario.sampling.prewarpHz) {
        controls.push_back(optionalControl(
            prewarpParameter, Group::sampling, [](auto& s) -> auto& { return s.sampling.prewarpHz; },
            [](const Scenario&) { return MaybeNumber(); }));
    }
}

void addInputControls(std::vector<Control>& controls, const Input& input) {
    for (std::size_t i = 0; i < input.values.size(); ++i) {
        controls.push_back(plainControl(
            input.parameters()[i], Group::input, [i](auto& s) -> auto& { return s.input.values.at(i); }));
    }
    controls.push_back(optionalControl(
        durationParameter, Group::input, [](auto& s) -> auto& { return s.duration; },
        [](const Scenario& s) { return MaybeNumber(durationOf(s)); }));
    controls.push_back(plainControl(
        quantumParameter, Group::sensor, [](auto& s) -> auto& { return s.input.degradation.quantum; }));
    controls.push_back(plainControl(
        noiseParameter, Group::sensor, [](auto& s) -> auto& { return s.input.degradation.noise; }));
    controls.push_back({seedParameter, Group::sensor,
                        [](const Scenario& s) { return MaybeNumber(s.input.degradation.seed); },
                        [](Scenario& s, double seed) {
                            seedParameter.check(seed);
                            s.input.degradation.seed = static_cast<std::uint32_t>(seed);
                        }});
}

void addStartControls(std::vector<Control>& controls, const Start& start) {
    if (start.given()) {
        controls.push_back(plainControl(
            y0Parameter, Group::start, [](auto& s) -> auto& { return s.start.y0; }));
        controls.push_back(start.kind == Start::Kind::twoValues
                               ? plainControl(
                                     y1Parameter, Group::start, [](auto& s) -> auto& { return s.start.y1; })
                               : plainControl(
                                     dy0Parameter, Group::start, [](auto& s) -> auto& { return s.start.dy0; }));
    }
}

template <double Range::*End>
MaybeNumber bandEnd(const Scenario& scenario) {
    try {
        return bandOf(scenario).*End;
    } catch (const Error&) { // the period view says what is wrong with the band
        return std::nullopt;
    }
}

} // namespace

void changeShape(Scenario& scenario, std::string_view shape) {
    if (shape != scenario.input.shape) {
        scenario.input = withShape(scenario.input, shape, durationOf(scenario));
        scenario.sampling.dt = snapPeriod(scenario, scenario.sampling.dt);
    }
}

std::vector<Control> controlsOf(const Scenario& scenario) {
    std::vector<Control> controls;
    addSystemControls(controls, scenario.entry);
    addSamplingControls(controls, scenario);
    addInputControls(controls, scenario.input);
    addStartControls(controls, scenario.start);
    controls.push_back(plainControl(
        toleranceParameter, Group::budget, [](auto& s) -> auto& { return s.budget.tolerance; }));
    controls.push_back(optionalControl(
        bandLowParameter, Group::budget, [](auto& s) -> auto& { return s.budget.lowHz; }, bandEnd<&Range::low>));
    controls.push_back(optionalControl(
        bandHighParameter, Group::budget, [](auto& s) -> auto& { return s.budget.highHz; }, bandEnd<&Range::high>));
    return controls;
}

} // namespace leadlag
