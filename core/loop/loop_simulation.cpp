#include "core/loop/loop_simulation.hpp"

#include "core/discretisation/methods.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/signals/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr std::int64_t holdsPerCheckpoint = 64;

Loop runnableLoop(const Experiment& experiment) {
    validate(loopOf(experiment));
    return loopOf(experiment);
}

std::shared_ptr<const Signal> signalOver(const Timeline& timeline, const Experiment& experiment,
                                         Cancellation cancellation) {
    if (!timeline.even()) {
        throw Error("The recording's time steps are uneven, and a loop runs at one fixed Δt. Choose another input, or "
                    "read the rows as evenly spaced, with no time column.");
    }
    return enteredSignal(experiment, std::max(timeline.seconds(timeline.count() - 1), timeline.dt()), cancellation);
}

std::optional<double> loadTimeBefore(double end, const Experiment& experiment) {
    const double time = experiment.plant.hasLoadStep() ? loadTimeOf(experiment) : infinity;
    return time < end ? std::optional(time) : std::nullopt;
}

LoopInput inputOfLoop(const Experiment& experiment, const std::shared_ptr<const Signal>& entered,
                      std::optional<double> loadTime) {
    const PlantSetting& plant = experiment.plant;
    std::shared_ptr<const Signal> change = shiftedBy(-plant.restingInput(), entered);
    std::shared_ptr<const Signal> loadStep = loadTime ? makeStepAt(*loadTime, plant.load) : nullptr;
    return {std::move(change), plant.inputIsLoad, experiment.input.degradation, plant.operatingPoint,
            std::move(loadStep)};
}

LoopRun runOf(const LoopSetup& setup, const LoopInput& input, const Sampling& sampling, Cancellation cancellation) {
    LoopRunner runner(setup.loop, sampling, setup.limits, input);
    LoopRun run;
    run.method = sampling.method;
    run.note = runner.note();
    run.load = input.load();
    run.y.reserve(setup.timeline.count());
    run.u.reserve(setup.timeline.count());
    for (std::size_t i = 0; i < setup.timeline.count(); ++i) {
        cancellation.check();
        if (i % holdsPerCheckpoint == 0) {
            run.checkpoints.push_back(runner.plant().position());
        }
        const LoopRunner::Sample sample = runner.next(setup.x(i));
        run.y.push_back(sample.y);
        run.u.push_back(sample.u);
    }
    return run;
}

} // namespace

LoopSetup::LoopSetup(const Experiment& experiment, Cancellation cancellation)
    : loop(runnableLoop(experiment)), limits(experiment.limits), timeline(experiment, loopDuration(experiment)),
      entered(signalOver(timeline, experiment, cancellation)),
      inputOffset(experiment.plant.inputIsChange ? experiment.plant.operatingPoint.output : 0),
      loadTime(loadTimeBefore(end(), experiment)), input(inputOfLoop(experiment, entered, loadTime)),
      reference(loop, input, std::max(end(), timeline.dt())),
      closedFormInput(!experiment.input.isFormula() && !experiment.input.isRecording()),
      beginning(experiment.input.beginning()) {}

LoopRun runWithoutLoadStep(const LoopSetup& setup, const Sampling& sampling, Cancellation cancellation) {
    LoopInput input = setup.input;
    input.loadStep.reset();
    return runOf(setup, input, sampling, cancellation);
}

double secondsAtLimit(const LoopRun& run, const Experiment& experiment) {
    const auto atLimit = [&](double u) { return u == experiment.limits.low || u == experiment.limits.high; };
    const auto count = std::count_if(run.u.begin(), run.u.end() - 1, atLimit); // the last is held after the run
    return static_cast<double>(count) * experiment.sampling.dt;
}

LoopSimulation::LoopSimulation(const Experiment& experiment, const std::vector<Method>& methods,
                               Cancellation cancellation)
    : LoopSetup(experiment, cancellation) {
    runs = runEach(methods, [&](Method method) {
        return runOf(*this, input, withMethod(experiment.sampling, method), cancellation);
    });
    exact.reserve(timeline.count());
    for (std::size_t i = 0; i < timeline.count(); ++i) {
        cancellation.check();
        exact.push_back(reference.at(timeline.time(i), cancellation));
    }
    for (LoopRun& run : runs) {
        measureError(run, exact);
    }
}

TrueOutput::TrueOutput(const LoopSimulation& simulation, const LoopRun& run, Cancellation cancellation)
    : simulation_(simulation), run_(run), cancellation_(cancellation),
      plant_(simulation.loop, simulation.timeline.dt(), run.load) {}

double TrueOutput::goTo(std::int64_t hold) {
    const auto driveOf = [this](std::int64_t each) {
        const std::int64_t sample = each - static_cast<std::int64_t>(plant_.lag().whole);
        return sample < 0 ? 0 : run_.u.at(static_cast<std::size_t>(sample)) - simulation_.input.operatingPoint.drive;
    };
    if (hold < plant_.position().hold || hold > plant_.position().hold + holdsPerCheckpoint) {
        plant_.moveTo(
            run_.checkpoints.at(static_cast<std::size_t>(std::max<std::int64_t>(hold, 0) / holdsPerCheckpoint)));
    }
    while (plant_.position().hold < hold) {
        plant_.pass(driveOf(plant_.position().hold));
    }
    return driveOf(hold);
}

double TrueOutput::at(double t) {
    const std::int64_t hold = plant_.holdAt(std::min(t, simulation_.end()));
    const double u = goTo(hold);
    return simulation_.input.operatingPoint.output + plant_.peek(u, t - plant_.startOf(hold));
}

void TrueOutput::trace(Range times, std::size_t points, const std::function<void(double, double)>& visit) {
    constexpr double mostPoints = 40'000;
    constexpr double pointsPerCycle = 16;
    const Timeline& timeline = simulation_.timeline;
    times = {std::max(times.low, 0.0), std::min(times.high, simulation_.end())};
    if (!(times.size() > 0)) {
        return;
    }
    if (times.size() / timeline.dt() > mostPoints / 3) {
        for (std::size_t i = timeline.indexAt(times.low); i <= timeline.indexAt(times.high); ++i) {
            cancellation_.check();
            visit(timeline.seconds(i), run_.y[i]);
        }
        return;
    }
    auto wanted = static_cast<double>(points);
    for (const std::complex<double> pole : simulation_.loop.plant.poles()) {
        wanted = std::max(wanted, std::min(pointsPerCycle * times.size() * pole.imag() / twoPi, mostPoints));
    }
    for (std::int64_t hold = plant_.holdAt(times.low); plant_.startOf(hold) < times.high; ++hold) {
        cancellation_.check();
        const double u = goTo(hold);
        const Wide offset = std::max<Wide>(times.low - plant_.startOf(hold), 0);
        const Wide length = std::min<Wide>(times.high - plant_.startOf(hold), timeline.dt()) - offset;
        const double steps = std::max(std::ceil(wanted * narrow(length) / times.size()), 2.0);
        plant_.sweep(u, offset, length, static_cast<std::size_t>(steps),
                     [&](double t, double change) { visit(t, simulation_.input.operatingPoint.output + change); });
    }
}

} // namespace leadlag
