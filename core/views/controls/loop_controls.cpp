#include "core/views/controls/loop_controls.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/loop_settings.hpp"

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// `set` is given only values that the parameter allows.
template <typename Get, typename Set>
Control checkedControl(const Parameter& parameter, Control::Group group, Get get, Set set) {
    Control control(parameter, group);
    control.get = [get](const Scenario& s) { return std::optional<double>(get(s)); };
    control.set = [set, parameter](Scenario& s, double value) {
        parameter.check(value);
        set(s, value);
    };
    return control;
}

Control limitControl(const Parameter& parameter, double Limits::*side) {
    Control control = checkedControl(
        parameter, Control::Group::limits,
        [side](const Scenario& s) {
            return std::isfinite(s.limits.*side) ? std::optional(s.limits.*side) : std::nullopt;
        },
        [side](Scenario& s, double value) {
            s.limits.*side = value;
            validate(s.limits);
        });
    control.automatic = [](const Scenario&) { return std::optional<double>(); };
    control.clear = [side](Scenario& s) { s.limits.*side = Limits{}.*side; };
    return control;
}

/// A goal that is left open shows what the loop now has.
Control goalControl(const Parameter& parameter, std::optional<double> TuningGoals::*goal, double (*shown)(Margin)) {
    const auto tuneFor = [goal](Scenario& s, std::optional<double> value) {
        TuningGoals goals = s.loopOptions.tuning.value_or(TuningGoals{});
        goals.*goal = value;
        applyTuning(s, goals);
    };
    Control control = checkedControl(
        parameter, Control::Group::tuning,
        [goal](const Scenario& s) { return s.loopOptions.tuning.value_or(TuningGoals{}).*goal; }, tuneFor);
    control.clear = [tuneFor](Scenario& s) { tuneFor(s, std::nullopt); };
    control.automatic = [shown](const Scenario& s) -> std::optional<double> {
        try {
            const std::optional<Margin> margin = verdictOn(LoopGain::sampled(loopOf(s), s.sampling)).phaseMargin;
            return margin ? std::optional(roundToDigits(shown(*margin), 3)) : std::nullopt;
        } catch (const Error&) { // the view says what is wrong
            return std::nullopt;
        }
    };
    return control;
}

Control kindControl() {
    return checkedControl(
        tuningParameter, Control::Group::tuning,
        [](const Scenario& s) { return s.loopOptions.tuning ? static_cast<int>(s.loopOptions.tuning->kind) + 1 : 0; },
        [](Scenario& s, double index) {
            if (index == 0) {
                s.loopOptions.tuning.reset();
                return;
            }
            TuningGoals goals = s.loopOptions.tuning.value_or(TuningGoals{});
            goals.kind = static_cast<ControllerKind>(index - 1);
            applyTuning(s, goals);
        });
}

void addOperatingPointControls(std::vector<Control>& controls) {
    for (const auto& [parameter, part] : {std::pair{operatingOutputParameter, &OperatingPoint::output},
                                          std::pair{operatingDriveParameter, &OperatingPoint::drive}}) {
        controls.push_back(checkedControl(
            parameter, Control::Group::loop, [part = part](const Scenario& s) { return s.plant.operatingPoint.*part; },
            [part = part](Scenario& s, double value) { s.plant.operatingPoint.*part = value; }));
    }
}

/// What the input is, and the load that follows it.
void addRunControls(std::vector<Control>& controls, const Scenario& scenario) {
    controls.push_back(checkedControl(
        inputPlaceParameter, Control::Group::input,
        [](const Scenario& s) { return static_cast<double>(s.plant.inputPlace()); },
        [](Scenario& s, double index) {
            s.plant.setInputPlace(static_cast<std::size_t>(index));
            s.automatic.inputPlace = false;
        }));
    if (scenario.plant.inputIsLoad) {
        return;
    }
    const Control load = checkedControl(
        loadParameter, Control::Group::input, [](const Scenario& s) { return s.plant.load; },
        [](Scenario& s, double size) { s.plant.load = size; });
    controls.push_back(followingControl(load, &Automatic::load));
    Control time = checkedControl(
        loadTimeParameter, Control::Group::input, [](const Scenario& s) { return s.plant.loadTime; },
        [](Scenario& s, double seconds) { s.plant.loadTime = seconds; });
    time.automatic = [](const Scenario& s) { return std::optional(loadTimeOf(s)); };
    time.clear = [](Scenario& s) { s.plant.loadTime.reset(); };
    controls.push_back(time);
}

} // namespace

void addLimitControls(std::vector<Control>& controls) {
    controls.push_back(limitControl(lowLimitParameter, &Limits::low));
    controls.push_back(limitControl(highLimitParameter, &Limits::high));
}

void addLoopControls(std::vector<Control>& controls, const Scenario& scenario) {
    controls.push_back(checkedControl(
        latencyParameter, Control::Group::loop, [](const Scenario& s) { return s.plant.latency; },
        [](Scenario& s, double seconds) { s.plant.latency = seconds; }));
    addOperatingPointControls(controls);
    addRunControls(controls, scenario);
    controls.push_back(kindControl());
    if (scenario.loopOptions.tuning) {
        controls.push_back(
            goalControl(crossoverParameter, &TuningGoals::crossoverHz, [](Margin m) { return m.omega / twoPi; }));
        controls.push_back(
            goalControl(phaseMarginParameter, &TuningGoals::phaseMargin, [](Margin m) { return m.value; }));
    }
    controls.push_back(checkedControl(
        marginCostParameter, Control::Group::budget, [](const Scenario& s) { return s.loopOptions.marginCost; },
        [](Scenario& s, double degrees) { s.loopOptions.marginCost = degrees; }));
    controls.push_back(checkedControl(
        loopPlotParameter, Control::Group::frequency,
        [](const Scenario& s) { return static_cast<int>(s.loopOptions.plot); },
        [](Scenario& s, double index) { s.loopOptions.plot = static_cast<LoopPlot>(index); }));
}

} // namespace leadlag
