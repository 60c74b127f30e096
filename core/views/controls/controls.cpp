#include "core/views/controls/controls.hpp"

#include "core/analysis/period.hpp"
#include "core/defaults/following.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/settings.hpp"
#include "core/scenario/timeline.hpp"
#include "core/simulation/first_values.hpp"
#include "core/system/entry_edits.hpp"
#include "core/views/controls/fit_controls.hpp"
#include "core/views/controls/inherited_controls.hpp"
#include "core/views/controls/loop_controls.hpp"

#include <algorithm>

namespace leadlag {
namespace {

using Group = Control::Group;
using MaybeNumber = std::optional<double>;

/// `place` gives a reference to the number within a scenario, whether that is const or not.
template <typename Place>
Control plainControl(const Parameter& parameter, Group group, Place place) {
    Control control(parameter, group);
    control.get = [place](const Scenario& s) { return MaybeNumber(place(s)); };
    control.set = [place, parameter](Scenario& s, double value) {
        parameter.check(value);
        place(s) = value;
    };
    return control;
}

/// For a number that is missing until it is set.
template <typename Place>
Control optionalControl(const Parameter& parameter, Group group, Place place,
                        MaybeNumber (*automatic)(const Scenario&)) {
    Control control = plainControl(parameter, group, place);
    control.automatic = automatic;
    control.clear = [place](Scenario& s) { place(s).reset(); };
    return control;
}

Control ownedBy(const EntryPlace& place, Control control) {
    control.owner = place.prefix;
    control.name.insert(0, place.prefix);
    return control;
}

Control valueControl(const EntryPlace& place, const Parameter& parameter, std::size_t i) {
    Control control(parameter, Group::system);
    control.get = [place, i](const Scenario& s) { return MaybeNumber(place.get(s).values.at(i)); };
    control.set = [place, i](Scenario& s, double value) { place.set(s, withValue(place.get(s), i, value)); };
    return ownedBy(place, control);
}

/// A PID's filter, which is kept as zero while it is a tenth of Td.
Control followingTd(Control filter, const EntryPlace& place) {
    filter.automatic = [place](const Scenario& s) {
        return MaybeNumber(withoutLastBitNoise(pidOf(place.get(s)).value_or(Pid{}).filter));
    };
    filter.clear = [set = filter.set](Scenario& s) { set(s, 0); };
    filter.get = [get = filter.get](const Scenario& s) { return get(s) == 0 ? std::nullopt : get(s); };
    return filter;
}

Control constantControl(const EntryPlace& place, const std::string& name, std::size_t i) {
    Control control(constantParameter, Group::system);
    control.name = "$" + name; // apart from the scenario's own names, such as dt
    control.symbol = name;
    control.description = "constant " + name;
    control.get = [place, i](const Scenario& s) { return MaybeNumber(place.get(s).constants.at(i).value); };
    control.set = [place, name](Scenario& s, double value) {
        constantParameter.check(value);
        place.set(s, withConstant(place.get(s), name, value));
    };
    return ownedBy(place, control);
}

void addSystemControls(std::vector<Control>& controls, const Scenario& scenario, const EntryPlace& place) {
    const SystemEntry& entry = place.get(scenario);
    const SystemForm& form = formNamed(entry.form);
    for (std::size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = form.parameters[i];
        const bool ofPid = hasSetPointWeights(form.name);
        const bool isWeight = ofPid && (parameter.name == "b" || parameter.name == "c");
        // Only the whole controller sees the set point.
        if (form.uses(entry.values, i) && (!isWeight || place.prefix.empty())) {
            const Control control = valueControl(place, parameter, i);
            controls.push_back(ofPid && parameter.name == "filter" ? followingTd(control, place) : control);
        }
    }
    for (std::size_t i = 0; i < entry.constants.size(); ++i) {
        controls.push_back(constantControl(place, entry.constants[i].name, i));
    }
    addInheritedControls(controls, scenario, place);
    for (std::size_t i = 0; i < entry.stages.size(); ++i) {
        addSystemControls(controls, scenario, place.stage(i));
    }
}

void addSamplingControls(std::vector<Control>& controls, const Scenario& scenario) {
    Control period = plainControl(
        periodParameter, Group::sampling, [](auto& s) -> auto& { return s.sampling.dt; });
    period.snap = [](const Scenario& s, double dt) { return nearestAllowedPeriod(s.input, dt); };
    controls.push_back(followingControl(period, &Automatic::period));

    Control rate(rateParameter, Group::sampling);
    rate.get = [](const Scenario& s) { return MaybeNumber(roundToDigits(1 / s.sampling.dt, 15)); };
    rate.set = [](Scenario& s, double hertz) {
        rateParameter.check(hertz);
        periodParameter.check(1 / hertz);
        s.sampling.dt = 1 / hertz;
    };
    rate.snap = [](const Scenario& s, double hertz) {
        return s.input.isRecording() ? 1 / nearestAllowedPeriod(s.input, 1 / hertz) : hertz;
    };
    controls.push_back(followingControl(rate, &Automatic::period));

    const std::vector<Method> shown = scenario.shownMethods();
    if (std::ranges::count(shown, Method::blend) > 0) {
        controls.push_back(plainControl(
            blendParameter, Group::sampling, [](auto& s) -> auto& { return s.sampling.blend; }));
    }
    if (std::ranges::count(shown, Method::tustin) > 0 || scenario.sampling.prewarpHz) {
        Control& prewarp = controls.emplace_back(optionalControl(
            prewarpParameter, Group::sampling, [](auto& s) -> auto& { return s.sampling.prewarpHz; },
            [](const Scenario&) { return MaybeNumber(); }));
        prewarp.set = [set = prewarp.set](Scenario& s, double hertz) {
            if (s.entry.inherited && s.sampling.method == Method::tustin) { // or the next edit would choose another
                pickMethod(s, Method::tustin);
            }
            set(s, hertz);
        };
    }
}

/// Offered where it matters, which is from rest, and wherever it has been set.
void addStepTimeControl(std::vector<Control>& controls, const Scenario& scenario) {
    const bool fromRest = scenario.start.kind == Start::Kind::rest && !scenario.plant.on;
    if (scenario.input.isStep() && (fromRest || scenario.input.stepTime > 0)) {
        const Control time = plainControl(
            stepTimeParameter, Group::input, [](auto& s) -> auto& { return s.input.stepTime; });
        controls.push_back(followingControl(time, &Automatic::stepTime));
    }
}

/// It follows a loop's limits. Without a plant it has nothing to follow, and is shown as a plain number.
Control amplitudeControl(Control plain, const Scenario& scenario) {
    Control following = followingControl(plain, &Automatic::amplitude);
    plain.set = following.set;
    following.description = "amplitude of the loop's input";
    return scenario.plant.on ? following : plain;
}

void addInputControls(std::vector<Control>& controls, const Scenario& scenario) {
    const Input& input = scenario.input;
    for (std::size_t i = 0; i < input.values.size(); ++i) {
        const Control value = plainControl(
            input.parameters()[i], Group::input, [i](auto& s) -> auto& { return s.input.values.at(i); });
        if (value.name == "amplitude") {
            controls.push_back(amplitudeControl(value, scenario));
        } else {
            controls.push_back(value.name == "frequency" ? followingControl(value, &Automatic::frequency) : value);
        }
    }
    addStepTimeControl(controls, scenario);
    controls.push_back(optionalControl(
        durationParameter, Group::input, [](auto& s) -> auto& { return s.duration; },
        [](const Scenario& s) { return MaybeNumber(durationOf(s)); }));
    controls.push_back(plainControl(
        quantumParameter, Group::sensor, [](auto& s) -> auto& { return s.input.degradation.quantum; }));
    controls.push_back(plainControl(
        noiseParameter, Group::sensor, [](auto& s) -> auto& { return s.input.degradation.noise; }));

    Control& seed = controls.emplace_back(seedParameter, Group::sensor);
    seed.get = [](const Scenario& s) { return MaybeNumber(s.input.degradation.seed); };
    seed.set = [](Scenario& s, double value) {
        seedParameter.check(value);
        s.input.degradation.seed = static_cast<std::uint32_t>(value);
    };
}

template <std::size_t Index>
MaybeNumber automaticFirstValue(const Scenario& scenario) {
    try {
        return std::get<Index>(automaticFirstValues(scenario));
    } catch (const Error&) { // the view says what is wrong
        return std::nullopt;
    }
}

/// Whoever types a first value has chosen the start.
Control choosingStart(Control control) {
    control.set = [set = control.set](Scenario& s, double value) {
        set(s, value);
        s.automatic.start = false;
    };
    return control;
}

void addStartControls(std::vector<Control>& controls, const Scenario& scenario) {
    const Start& start = scenario.start;
    const int canBeGiven = scenario.model().asSection() ? scenario.model().order() : 0;
    if (start.given() && (start.y0 || canBeGiven >= 1)) {
        controls.push_back(choosingStart(optionalControl(
            y0Parameter, Group::start, [](auto& s) -> auto& { return s.start.y0; }, automaticFirstValue<0>)));
    }
    if (start.kind == Start::Kind::twoValues && (start.y1 || canBeGiven >= 2)) {
        controls.push_back(choosingStart(optionalControl(
            y1Parameter, Group::start, [](auto& s) -> auto& { return s.start.y1; }, automaticFirstValue<1>)));
    } else if (start.kind == Start::Kind::valueAndSlope) {
        controls.push_back(plainControl(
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

void addBudgetControls(std::vector<Control>& controls) {
    controls.push_back(plainControl(
        toleranceParameter, Group::budget, [](auto& s) -> auto& { return s.budget.tolerance; }));
    controls.push_back(optionalControl(
        bandLowParameter, Group::budget, [](auto& s) -> auto& { return s.budget.lowHz; }, bandEnd<&Range::low>));
    controls.push_back(optionalControl(
        bandHighParameter, Group::budget, [](auto& s) -> auto& { return s.budget.highHz; }, bandEnd<&Range::high>));
}

void addGridControl(std::vector<Control>& controls) {
    Control& grid = controls.emplace_back(zGridParameter, Group::poles);
    grid.get = [](const Scenario& s) { return MaybeNumber(s.zGrid ? 1 : 0); };
    grid.set = [](Scenario& s, double index) {
        zGridParameter.check(index);
        s.zGrid = index != 0;
    };
}

void addUnitControl(std::vector<Control>& controls) {
    Control& unit = controls.emplace_back(frequencyUnitParameter, Group::frequency);
    unit.get = [](const Scenario& s) { return MaybeNumber(static_cast<int>(s.frequencyUnit)); };
    unit.set = [](Scenario& s, double index) {
        frequencyUnitParameter.check(index);
        s.frequencyUnit = static_cast<FrequencyUnit>(index);
    };
}

} // namespace

Control::Control(const Parameter& parameter, Group ofGroup)
    : rule(parameter), group(ofGroup), name(parameter.name), symbol(parameter.symbol),
      description(parameter.description) {}

Control followingControl(Control control, bool Automatic::*follows) {
    control.automatic = control.get;
    control.get = [get = control.get, follows](const Scenario& s) {
        return s.automatic.*follows ? std::nullopt : get(s);
    };
    control.set = [set = control.set, follows](Scenario& s, double value) {
        set(s, value);
        s.automatic.*follows = false;
    };
    control.clear = [follows](Scenario& s) { s.automatic.*follows = true; };
    return control;
}

std::vector<Control> controlsOf(const Scenario& scenario) {
    std::vector<Control> controls;
    addSystemControls(controls, scenario, EntryPlace::system());
    addSamplingControls(controls, scenario);
    addInputControls(controls, scenario);
    addLimitControls(controls);
    if (scenario.plant.on) {
        addSystemControls(controls, scenario, EntryPlace::plant());
        addLoopControls(controls, scenario);
    } else {
        addStartControls(controls, scenario);
        addBudgetControls(controls);
    }
    addGridControl(controls);
    addUnitControl(controls);
    if (scenario.fit) {
        addFitControls(controls, *scenario.fit);
    }
    return controls;
}

} // namespace leadlag
