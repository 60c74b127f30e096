#include "core/simulation/sample_stream.hpp"

#include "core/discretisation/methods.hpp"

#include <algorithm>

namespace leadlag {
namespace {

const Experiment& validated(const Experiment& experiment) {
    validate(experiment.model());
    return experiment;
}

std::shared_ptr<const Signal> signalOf(const Experiment& experiment, const Timeline& timeline,
                                       Cancellation cancellation) {
    const double from = looksBack(experiment.start, experiment.model().order()) ? -timeline.dt() : 0;
    const double end = std::max(timeline.seconds(timeline.count() - 1), timeline.dt());
    return makeSignal(experiment.input, from, end, cancellation);
}

} // namespace

SampleStream::SampleStream(const Experiment& experiment, Cancellation cancellation)
    : experiment_(validated(experiment)), cancellation_(cancellation), timeline_(experiment),
      signal_(signalOf(experiment, timeline_, cancellation)),
      curve_(experiment.model(), signal_, experiment.start, timeline_.stepTo(0)) {}

Runner SampleStream::runner(Method method) const {
    Runner runner = runnerWithoutLimits(method);
    runner.limitTo(experiment_.limits, pidOf(experiment_.entry));
    return runner;
}

Runner SampleStream::runnerWithoutLimits(Method method) const {
    const Model& model = experiment_.model();
    const Sampling sampling = withMethod(experiment_.sampling, method);
    if (!experiment_.input.isRecording()) {
        return {model, sampling, experiment_.start, signal_, timeline_.dt(), true};
    }
    std::vector<double> values;
    std::vector<double> times;
    for (std::size_t i = 0; i < std::min(timeline_.count(), rowsForStart(model)); ++i) {
        values.push_back(cleanInput(i));
        times.push_back(timeline_.seconds(i));
    }
    return runnerOnRows(model, sampling, experiment_.start, values, times, timeline_.even());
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

std::string unusedStartNote(const Model& model, const Start& start) {
    if (!start.typed() || model.order() >= 2) {
        return {};
    }
    if (model.order() == 0) {
        return "A pure gain has no memory, so the start values are not used.";
    }
    if (start.kind == Start::Kind::twoValues && !start.y1) {
        return {};
    }
    return std::string("A first-order system is fixed by y₀ alone, so ") +
           (start.kind == Start::Kind::twoValues ? "y₁" : "y′(0)") + " is not used.";
}

} // namespace leadlag
