#include "core/views/controls/loop_controls.hpp"

#include "core/loop/loop_scales.hpp"
#include "core/scenario/loop_settings.hpp"
#include "core/views/controls/tuning_controls.hpp"

#include <cmath>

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
        latencyParameter, Control::Group::sampling, [](const Scenario& s) { return s.plant.latency; },
        [](Scenario& s, double seconds) { s.plant.latency = seconds; }));
    addRunControls(controls, scenario);
    addTuningControls(controls, scenario);
    controls.push_back(checkedControl(
        marginCostParameter, Control::Group::budget, [](const Scenario& s) { return s.loopOptions.marginCost; },
        [](Scenario& s, double degrees) { s.loopOptions.marginCost = degrees; }));
    controls.push_back(checkedControl(
        loopPlotParameter, Control::Group::frequency,
        [](const Scenario& s) { return static_cast<int>(s.loopOptions.plot); },
        [](Scenario& s, double index) { s.loopOptions.plot = static_cast<LoopPlot>(index); }));
}

} // namespace leadlag
