#pragma once

#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/lessons/live_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/views/controls/controls.hpp"
#include "core/views/controls/slider_scale.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <string>
#include <utility>
#include <vector>

namespace leadlag::test {

/// A step of a built-in lesson, which can be tried as its text invites.
struct StepTrial {
    LessonStep step;
    Scenario scenario;

    explicit StepTrial(const LessonStep& ofStep) : step(ofStep), scenario(ofStep.scenario) {}
    StepTrial(const std::string& lesson, std::size_t number)
        : StepTrial(loadLesson(sourcePath("resources/lessons/" + lesson + ".lesson")).steps.at(number - 1)) {}

    [[nodiscard]] Control control(std::string_view name) const {
        const std::vector<Control> controls = controlsOf(scenario);
        return findNamed(controls, name, "control");
    }

    [[nodiscard]] StepTrial with(std::string_view name, double value) const {
        StepTrial changed = *this;
        control(name).set(changed.scenario, value);
        return changed;
    }

    [[nodiscard]] StepTrial lowest() const {
        return with(step.controls.at(0), step.ranges.at(step.controls.at(0)).low);
    }
    [[nodiscard]] StepTrial highest() const {
        return with(step.controls.at(0), step.ranges.at(step.controls.at(0)).high);
    }

    /// Each state that the arrow keys lead through, from the low end of the first slider to its high end.
    [[nodiscard]] std::vector<StepTrial> rising() const {
        const std::string& name = step.controls.at(0);
        const Range range = step.ranges.at(name);
        const SliderScale scale(control(name).rule, range);
        std::vector<StepTrial> states{lowest()};
        for (double value = range.low; value < range.high;) {
            value = scale.nudged(value, 1);
            states.push_back(with(name, value));
        }
        return states;
    }

    /// The start, those states, and those again with each further slider at either end.
    [[nodiscard]] std::vector<StepTrial> everywhere() const {
        std::vector<StepTrial> states{*this};
        if (step.controls.empty()) {
            return states;
        }
        for (const StepTrial& state : rising()) {
            states.push_back(state);
            for (auto name = step.controls.begin() + 1; name != step.controls.end(); ++name) {
                states.push_back(state.with(*name, step.ranges.at(*name).low));
                states.push_back(state.with(*name, step.ranges.at(*name).high));
            }
        }
        return states;
    }

    [[nodiscard]] double operator[](std::string_view quantity) const {
        ViewContext context;
        return quantityOf(quantity, scenario, context);
    }

    /// The step, and where its first slider stands: for a failure's message.
    [[nodiscard]] std::string place() const {
        ViewContext context;
        return step.title +
               (step.controls.empty() ? "" : liveText(", at {value:" + step.controls[0] + "}", scenario, context));
    }

    [[nodiscard]] Simulation run() const { return simulate(scenario, scenario.shownMethods()); }
    [[nodiscard]] bool exact() const { return run().runs[0].onlyRounding; }
};

/// Whether `measure` grows at every press of ↑.
template <typename Measure>
testing::AssertionResult growsBy(const StepTrial& trial, Measure measure) {
    const std::vector<StepTrial> states = trial.rising();
    double before = measure(states.front());
    for (auto state = states.begin() + 1; state != states.end(); ++state) {
        const double now = measure(*state);
        if (!(now > std::exchange(before, now))) {
            return testing::AssertionFailure() << state->place() << ": it is only " << now;
        }
    }
    return testing::AssertionSuccess();
}

inline testing::AssertionResult grows(const StepTrial& trial, std::string_view quantity) {
    return growsBy(trial, [quantity](const StepTrial& state) { return state[quantity]; });
}

inline testing::AssertionResult shrinks(const StepTrial& trial, std::string_view quantity) {
    return growsBy(trial, [quantity](const StepTrial& state) { return -state[quantity]; });
}

} // namespace leadlag::test
