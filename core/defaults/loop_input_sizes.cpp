#include "core/defaults/loop_input_sizes.hpp"

#include "core/loop/loop_scales.hpp"
#include "core/loop/loop_step.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/round_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

/// Of the way to a limit, so that a little noise or a nudge of a gain does not reach it.
constexpr double shareOfRoom = 0.9;
/// A small step fills the plot as well as a large one, but a load must show beside it.
constexpr double leastShareOfStep = 0.09;
constexpr double leastShareOfLoad = 0.19;
constexpr Range usableSizes{1e-100, 1e100};

/// How far the signals move for an input of size 1, with no limits.
struct Swing {
    Range drive{0, 0};
    Range output{0, 0};
};

/// The peaks come early, and the steady values are known, so a long run is cut short. Of a loop that is not stable,
/// only the first sample and the steady drive mean anything.
Swing swingOf(const Experiment& experiment, bool isLoad, bool isStable) {
    Input input = experiment.input;
    constexpr double mostSamples = 4000;
    const Loop loop = loopOf(experiment);
    const double dt = experiment.sampling.dt;
    const double duration =
        std::max(2 * loopTimeScale(experiment), 2 / input.parameter("frequency").value_or(infinity));
    const auto count = isStable ? static_cast<int>(std::clamp(duration / dt, 8.0, mostSamples)) : 0;
    input.values.at(0) = 1;
    input.stepTime = 0;
    const std::shared_ptr<const Signal> signal = makeSignal(input, 0, (count + 1) * dt);
    LoopRunner runner(loop, experiment.sampling, {}, {signal, isLoad});
    Swing swing;
    for (int i = 0; i <= count; ++i) {
        const LoopRunner::Sample sample = runner.next(signal->at(i * dt));
        swing.drive.include(sample.u);
        swing.output.include(sample.y);
    }
    swing.drive.include(steadyChangeOf(loop, isLoad, experiment.sampling).drive);
    return swing;
}

/// The largest input of that sign that keeps the drive within `room`, the distances to its limits.
double largestWithin(Range room, Range drive, double sign) {
    const double up = sign > 0 ? drive.high : -drive.low;
    const double down = sign > 0 ? -drive.low : drive.high;
    // A drive that sits on a limit touches it for the smallest input, so only its main direction can be served.
    const auto allowed = [](double way, double space, double other) {
        constexpr double rounding = 1e-9;
        return way <= rounding * other || (space <= 0 && way < other) ? infinity : std::max(space, 0.0) / way;
    };
    return shareOfRoom * std::min(allowed(up, room.high, down), allowed(down, -room.low, up));
}

/// A round size of at most `wanted`, with the preferred sign unless the other has far more room.
double sizeWithin(Range room, Range drive, double preferredSign, double wanted, double unlimited) {
    constexpr double farMore = 4;
    const auto largest = [&](double sign) {
        const double size = std::min(largestWithin(room, drive, sign), wanted);
        return size < infinity ? size : unlimited;
    };
    const double sign = largest(-preferredSign) > farMore * largest(preferredSign) ? -preferredSign : preferredSign;
    const double size = usableSizes.contains(largest(sign)) ? largest(sign) : unlimited;
    return sign * plainNumberBelow(std::clamp(size, usableSizes.low, usableSizes.high));
}

/// The size in use stays while it fits and is at least that share of the best, so that tunings can be compared.
double keptIfItSuits(double present, double best, double leastShare, Range room, Range drive) {
    const Range nearlyAsGood{leastShare, 2.6};
    constexpr int digitsOfDifference = 10;
    const double size = roundToDigits(std::abs(present), digitsOfDifference);
    const bool stays = nearlyAsGood.contains(present / best) && plainNumberBelow(size) == size &&
                       size <= largestWithin(room, drive, present);
    return stays ? std::copysign(size, present) : best;
}

/// A tenth of where the signal rests, or else a unit step.
double sizeWithNoLimits(double resting) {
    return resting == 0 ? 1 : std::abs(resting) / 10;
}

Range roomAbout(const Experiment& experiment, double changeOfDrive) {
    const Limits limits = driveLimitsAbout(experiment);
    return {limits.low - changeOfDrive, limits.high - changeOfDrive};
}

double amplitudeFor(const Experiment& experiment, Range drive, double present = 0) {
    const PlantSetting& plant = experiment.plant;
    const OperatingPoint& point = plant.operatingPoint;
    const double unlimited = sizeWithNoLimits(plant.inputIsLoad ? point.drive : point.output);
    const Range room = roomAbout(experiment, 0);
    const double size =
        keptIfItSuits(present, sizeWithin(room, drive, 1, infinity, unlimited), leastShareOfStep, room, drive);
    return experiment.input.isStep() ? withoutLastBitNoise(plant.restingInput() + size) : size;
}

/// One that pulls y back against the step, by half as much as the step moved it at most.
double suitableLoad(const Experiment& experiment, double present) {
    const double step = stepSizeOf(experiment).value_or(0);
    const double unlimited = sizeWithNoLimits(experiment.plant.operatingPoint.drive);
    const Swing swing = swingOf(experiment, true, true);
    const double effect = swing.output.high > -swing.output.low ? swing.output.high : swing.output.low;
    const double against = (step < 0) == (effect < 0) ? -1 : 1;
    const double wanted = step == 0 || effect == 0 ? infinity : std::abs(step / effect) / 2;
    const double held = step * steadyChangeOf(loopOf(experiment), false, experiment.sampling).drive;
    const Range room = roomAbout(experiment, held);
    if (!room.contains(0)) {
        return 0; // a load would only hide that the step alone is out of reach
    }
    return keptIfItSuits(present, sizeWithin(room, swing.drive, against, wanted, unlimited), leastShareOfLoad, room,
                         swing.drive);
}

/// The one in use stays unless it is too short, or far too long.
void holdDuration(Experiment& experiment, std::optional<double> present) {
    constexpr Range longEnough{1, 3};
    if (experiment.plant.hasLoadStep() && !experiment.plant.loadTime && !experiment.duration) {
        const double needed = loopDuration(experiment);
        experiment.plant.heldDuration = longEnough.contains(present.value_or(0) / needed) ? present : needed;
    }
}

bool hasAmplitude(const Input& input) {
    return input.parameter("amplitude").has_value(); // it is then the first value
}

} // namespace

// A step, a formula and a recording can be given in the machine's numbers. A wave swings about zero.
void followInputPlace(Experiment& experiment) {
    PlantSetting& plant = experiment.plant;
    const Input& input = experiment.input;
    if (experiment.automatic.inputPlace && !plant.inputIsLoad) {
        plant.inputIsChange =
            plant.operatingPoint.output != 0 && !input.isStep() && !input.isFormula() && !input.isRecording();
    }
}

void followLoopInput(Experiment& experiment) {
    PlantSetting& plant = experiment.plant;
    Input& input = experiment.input;
    followInputPlace(experiment);
    const double presentLoad = plant.load;
    const double presentStep = stepSizeOf(experiment).value_or(0);
    const std::optional<double> presentDuration = std::exchange(plant.heldDuration, std::nullopt);
    if (experiment.automatic.load) {
        plant.load = 0;
    }
    const bool sizesInput = experiment.automatic.amplitude && hasAmplitude(input);
    const bool sizesLoad = experiment.automatic.load && input.isStep() && !plant.inputIsLoad;
    if (sizesInput) { // as for no limits, which is all that can be said of a loop that cannot run
        input.values[0] = plant.on ? amplitudeFor(experiment, {0, 0}) : Input{}.values[0];
    }
    if (!plant.on || !(sizesInput || sizesLoad)) {
        return;
    }
    try {
        const bool isStable = verdictOn(LoopGain::sampled(loopOf(experiment), experiment.sampling)).stable();
        if (sizesInput && experiment.limited()) {
            input.values[0] =
                amplitudeFor(experiment, swingOf(experiment, plant.inputIsLoad, isStable).drive, presentStep);
        }
        if (sizesLoad && isStable) {
            plant.load = suitableLoad(experiment, presentLoad);
            holdDuration(experiment, presentDuration);
        }
    } catch (const Error&) { // the view says why the loop cannot run
    }
}

} // namespace leadlag
