#include "ui/window/step_axes.hpp"

#include "core/defaults/following.hpp"
#include "core/scenario/timeline.hpp"
#include "core/views/controls/controls.hpp"
#include "ui/model/stage.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

std::vector<std::optional<double>> sliderValuesOf(const LessonStep& step, const Scenario& scenario) {
    std::vector<std::optional<double>> values;
    for (const Control& control : controlsOf(scenario)) {
        if (std::ranges::count(step.controls, control.name) > 0) {
            values.push_back(control.get(scenario));
        }
    }
    return values;
}

} // namespace

// Stepping through frames each sample for itself.
bool StepAxes::holds() const {
    return stage_.step() != nullptr && !stage_.focus();
}

void StepAxes::prepareFor(const Scenario& scenario) {
    if (!holds()) {
        held_.release();
        duration_.reset();
        last_.reset();
        return;
    }
    std::vector<std::optional<double>> sliders = sliderValuesOf(*stage_.step(), scenario);
    const bool otherEdit = sliders == sliders_ && last_ != scenario;
    if (std::exchange(refit_, false) || otherEdit || !last_) {
        held_.release();
        duration_ = scenario.duration ? std::nullopt : std::optional(durationOf(scenario));
    }
    sliders_ = std::move(sliders);
    last_ = scenario;
}

bool StepAxes::cover(const Figure& figure) {
    return holds() && held_.cover(figure);
}

} // namespace leadlag
