#include "core/simulation/simulation.hpp"

#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/simulation/sample_stream.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// An input's rounding reaches the output even where the system rejects the input, but excuses no more than this.
constexpr double mostInputOverOutput = 1e3;

/// The most that rounding explains, relative to the signals. Each section rounds its coefficients once, which tells
/// more with every sample, up to a point.
double roundingOf(const Experiment& experiment, std::size_t samples) {
    constexpr double ofFittedFormula = 1e-12;
    constexpr double everBelieved = 1e-11;
    const auto sections = static_cast<double>(experiment.model().sections().size());
    const double ofRecurrence = sections * epsilon * (32 + 2 * static_cast<double>(samples));
    return std::min(ofRecurrence + (experiment.input.isFormula() ? ofFittedFormula : 0), everBelieved);
}

/// The size of the signals in the first `samples`, which rounding is relative to.
double scaleOfSignals(const Simulation& simulation, std::size_t samples) {
    double scale = simulation.peak;
    for (std::size_t i = 0; i < samples; ++i) {
        scale = std::max(scale, std::min(std::abs(simulation.x[i]), mostInputOverOutput * simulation.peak));
    }
    return scale;
}

} // namespace

Simulation simulate(const Experiment& experiment, const std::vector<Method>& methods, Cancellation cancellation) {
    SampleStream stream(experiment, cancellation);
    Simulation result{.timeline = stream.timeline(), .signal = stream.signal()};
    const std::size_t count = result.timeline.count();
    result.x.reserve(count);
    result.exact.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const SampleStream::Sample sample = stream.sample(i);
        if (i % Simulation::samplesPerCheckpoint == 0) {
            result.checkpoints.push_back(stream.curve());
        }
        result.x.push_back(sample.x);
        result.exact.push_back(sample.exact);
        if (std::isfinite(sample.exact)) {
            result.peak = std::max(result.peak, std::abs(sample.exact));
        } else if (!result.overflowTime) {
            result.overflowTime = result.timeline.seconds(i);
        }
    }
    result.runs = runEach(methods, [&](Method method) {
        Runner runner = stream.runner(method);
        Run run{.method = method};
        run.y.reserve(count);
        for (std::size_t i = 0; i < count; ++i) {
            cancellation.check();
            run.y.push_back(runner.next(result.x[i], result.timeline.stepTo(i)));
            if (method == Method::twoStage && method == methods.front() && runner.slope()) {
                run.slope.push_back(runner.slope().value_or(0));
            }
        }
        run.note = runner.note();
        run.madeUnstable = madeUnstable(experiment.model(), withMethod(experiment.sampling, method));
        const std::size_t compared = measureError(run, result.exact);
        run.onlyRounding = run.peakError <= roundingOf(experiment, compared) * scaleOfSignals(result, compared);
        return run;
    });
    return result;
}

} // namespace leadlag
