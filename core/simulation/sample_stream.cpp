#include "core/simulation/sample_stream.hpp"

#include "core/discretisation/methods.hpp"

#include <algorithm>

namespace leadlag {
namespace {

const Experiment& validated(const Experiment& experiment) {
    validate(experiment.system());
    return experiment;
}

std::shared_ptr<const Signal> signalOf(const Experiment& experiment, const Timeline& timeline,
                                       Cancellation cancellation) {
    const Start& start = experiment.start;
    const int order = experiment.system().order();
    const bool looksBack =
        (start.kind == Start::Kind::valueAndSlope && order == 2) || (start.given() && !start.automatic() && order == 1);
    const double end = std::max(timeline.seconds(timeline.count() - 1), timeline.dt());
    return makeSignal(experiment.input, looksBack ? -timeline.dt() : 0, end, cancellation);
}

} // namespace

SampleStream::SampleStream(const Experiment& experiment, Cancellation cancellation)
    : experiment_(validated(experiment)), cancellation_(cancellation), timeline_(experiment),
      signal_(signalOf(experiment, timeline_, cancellation)),
      curve_(experiment.system(), signal_, experiment.start, timeline_.stepTo(0)) {}

Runner SampleStream::runner(Method method) const {
    const System& system = experiment_.system();
    InitialConditions initial;
    if (experiment_.input.isRecording()) {
        std::vector<double> values;
        std::vector<double> times;
        for (std::size_t i = 0; i < std::min<std::size_t>(timeline_.count(), 3); ++i) {
            values.push_back(cleanInput(i));
            times.push_back(timeline_.seconds(i));
        }
        initial = initialConditionsOfRows(system, experiment_.start, values, times, timeline_.stepTo(0));
    } else {
        initial = initialConditionsOf(system, experiment_.start, signal_, timeline_.dt());
    }
    return {system, withMethod(experiment_.sampling, method), experiment_.start, initial, timeline_.even()};
}

double SampleStream::cleanInput(std::size_t i) const {
    const Input& input = experiment_.input;
    return input.recording.get() == signal_.get() ? input.recording->value(i * timeline_.stride())
                                                  : signal_->at(timeline_.time(i));
}

double SampleStream::input(std::size_t i) const {
    return experiment_.input.degradation.apply(cleanInput(i), i);
}

SampleStream::Sample SampleStream::sample(std::size_t i) {
    cancellation_.check();
    return {input(i), narrow(curve_.at(timeline_.time(i), cancellation_))};
}

std::string unusedStartNote(const System& system, const Start& start) {
    if (!start.given() || start.automatic() || system.order() == 2) {
        return {};
    }
    if (system.order() == 0) {
        return "A pure gain has no memory, so the start values are not used.";
    }
    if (start.kind == Start::Kind::twoValues && !start.y1) {
        return {};
    }
    return std::string("A first-order system is fixed by y₀ alone, so ") +
           (start.kind == Start::Kind::twoValues ? "y₁" : "y′(0)") + " is not used.";
}

} // namespace leadlag
