#include "core/views/controls/tuning_controls.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/loop_settings.hpp"

namespace leadlag {
namespace {

constexpr std::array tuningWays{Parameter::Choice{"robustness", "for robustness"},
                                Parameter::Choice{"margin", "for a margin"}};
constexpr Parameter tuningWayParameter = choiceParameter("tune-for", "for", "goal of the tuning", tuningWays);

constexpr Parameter peakSliderParameter{"peak-sensitivity",
                                        "peak sensitivity",
                                        "peak sensitivity to tune for",
                                        usualPeakSensitivity,
                                        1.2,
                                        2.5,
                                        Parameter::Scale::linear,
                                        Parameter::Domain::positive};

TuningGoals goalsOf(const Scenario& scenario) {
    return scenario.loopOptions.tuning.value_or(TuningGoals{.peakSensitivity = usualPeakSensitivity});
}

Control tuningControl(const Parameter& parameter, std::optional<double> (*get)(const Scenario&),
                      void (*set)(Scenario&, double)) {
    Control control(parameter, Control::Group::tuning);
    control.get = get;
    control.set = [set, parameter](Scenario& s, double value) {
        parameter.check(value);
        set(s, value);
    };
    control.slow = true;
    return control;
}

Control kindControl() {
    return tuningControl(
        tuningParameter,
        [](const Scenario& s) -> std::optional<double> {
            return s.loopOptions.tuning ? static_cast<int>(s.loopOptions.tuning->kind) + 1 : 0;
        },
        [](Scenario& s, double index) {
            if (index == 0) {
                s.loopOptions.tuning.reset();
                return;
            }
            TuningGoals goals = goalsOf(s);
            goals.kind = static_cast<ControllerKind>(index - 1);
            applyTuning(s, goals);
        });
}

Control wayControl() {
    return tuningControl(
        tuningWayParameter,
        [](const Scenario& s) -> std::optional<double> { return goalsOf(s).peakSensitivity ? 0 : 1; },
        [](Scenario& s, double index) {
            const TuningGoals goals = goalsOf(s);
            const std::optional<double> peak = index == 0 ? std::optional(usualPeakSensitivity) : std::nullopt;
            if (peak.has_value() != goals.peakSensitivity.has_value()) {
                applyTuning(s, {.kind = goals.kind, .peakSensitivity = peak});
            }
        });
}

Control peakControl() {
    Control control = tuningControl(
        peakSliderParameter, [](const Scenario& s) { return goalsOf(s).peakSensitivity; },
        [](Scenario& s, double peak) { applyTuning(s, {.kind = goalsOf(s).kind, .peakSensitivity = peak}); });
    control.snap = [](const Scenario&, double peak) { return roundToDigits(peak, 3); };
    control.sliderEnds = {"gentle", "aggressive"};
    return control;
}

template <auto Goal>
void tuneForGoal(Scenario& scenario, std::optional<double> value) {
    TuningGoals goals = goalsOf(scenario);
    goals.peakSensitivity.reset();
    goals.*Goal = value;
    applyTuning(scenario, goals);
}

/// A goal that is left open shows what the loop now has.
template <auto Goal>
Control goalControl(const Parameter& parameter, double (*shown)(Margin)) {
    Control control = tuningControl(
        parameter, [](const Scenario& s) { return goalsOf(s).*Goal; },
        [](Scenario& s, double value) { tuneForGoal<Goal>(s, value); });
    control.clear = [](Scenario& s) { tuneForGoal<Goal>(s, std::nullopt); };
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

} // namespace

void addTuningControls(std::vector<Control>& controls, const Scenario& scenario) {
    controls.push_back(kindControl());
    if (!scenario.loopOptions.tuning) {
        return;
    }
    controls.push_back(wayControl());
    if (scenario.loopOptions.tuning->peakSensitivity) {
        controls.push_back(peakControl());
    } else {
        controls.push_back(
            goalControl<&TuningGoals::phaseMargin>(phaseMarginParameter, [](Margin m) { return m.value; }));
        controls.push_back(
            goalControl<&TuningGoals::crossoverHz>(crossoverParameter, [](Margin m) { return m.omega / twoPi; }));
    }
}

} // namespace leadlag
