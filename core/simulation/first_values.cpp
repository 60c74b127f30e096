#include "core/simulation/first_values.hpp"

#include "core/scenario/timeline.hpp"
#include "core/simulation/exact_curve.hpp"

namespace leadlag {

std::array<double, 2> automaticFirstValues(const Experiment& experiment) {
    validate(experiment.model());
    const double firstStep = Timeline(experiment).stepTo(0);
    ExactCurve curve(experiment.model(), makeSignal(experiment.input, 0, firstStep), automaticStart, firstStep);
    return {narrow(curve.at(0)), narrow(curve.at(firstStep))};
}

} // namespace leadlag
