#include "core/scenario/timeline.hpp"

#include "core/discretisation/period_integrals.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace leadlag {
namespace {

constexpr double usualCycles = 12;
/// A narrow filter takes many cycles to build a wave up, or to take it out.
constexpr double cyclesToSettleOnAWave = 60;

double roundUpToPlainNumber(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0}) {
        if (step * decade >= value * (1 - 1e-9)) {
            return roundToDigits(step * decade, 2);
        }
    }
    return roundToDigits(10 * decade, 2);
}

/// Four time constants, which leave 2 %, or six radians; but no more than `mostCycles`. Zero for a root at the origin.
double spanOfMode(std::complex<double> root, double mostCycles) {
    const double decay = root.real() == 0 ? infinity : std::max(4 / std::abs(root.real()), 6 / std::abs(root));
    const double span = std::min(decay, root.imag() == 0 ? infinity : mostCycles * twoPi / std::abs(root.imag()));
    return std::isfinite(span) ? span : 0;
}

double spanOfPoles(const Model& model, double mostCycles) {
    double longest = 0;
    std::vector<double> lags;
    for (const std::complex<double> pole : model.poles()) {
        longest = std::max(longest, spanOfMode(pole, pole.real() < 0 ? mostCycles : usualCycles));
        lags.push_back(pole == 0.0 ? 0 : 1 / std::abs(pole));
    }
    // A mode's span allows for two poles. Each further one holds the response back by its own lag.
    std::ranges::sort(lags, std::greater());
    for (std::size_t i = 2; i < lags.size(); ++i) {
        longest += lags[i];
    }
    return longest + (longest > 0 ? 1 : 3) * model.delay();
}

double spanOfSystem(const Model& model, double mostCycles) {
    double longest = spanOfPoles(model, mostCycles);
    if (integrates(model)) { // its slowest zero is where the integral overtakes the rest
        for (const std::complex<double> zero : model.zeros()) {
            longest = std::max(longest, spanOfMode(zero, 1) + model.delay());
        }
    }
    return longest;
}

double plainDuration(double span, double dt) {
    const double wanted = std::clamp(span > 0 ? std::max(span, 8 * dt) : samplesWithNoTimeScale * dt, 1e-305, 1e305);
    return std::min(roundUpToPlainNumber(wanted), dt * maxAutomaticSamples);
}

/// A step that is only half a period late needs no more time.
double afterStep(double span, const Experiment& experiment) {
    const double start = experiment.automatic.stepTime ? 0 : experiment.input.beginning();
    return start > 0 ? start + (span > 0 ? span : samplesWithNoTimeScale * experiment.sampling.dt) : span;
}

} // namespace

double timeScaleOf(const Model& model) {
    return spanOfSystem(model, usualCycles);
}

std::optional<double> givenDuration(const Experiment& experiment) {
    const auto& recording = experiment.input.recording;
    if (!experiment.duration && experiment.input.isRecording() && recording) {
        return narrow(recording->time(recording->rows() - 1));
    }
    return experiment.duration;
}

double durationShowing(double span, const Experiment& experiment) {
    const std::optional<double> hertz = experiment.input.parameter("frequency");
    return plainDuration(afterStep(std::max(span, hertz ? 2 / *hertz : 0), experiment), experiment.sampling.dt);
}

double systemDuration(const Experiment& experiment) {
    if (const std::optional<double> given = givenDuration(experiment)) {
        return *given;
    }
    const bool isWave = experiment.input.parameter("frequency").has_value();
    return durationShowing(spanOfSystem(experiment.model(), isWave ? cyclesToSettleOnAWave : usualCycles), experiment);
}

double durationOfPoles(const Experiment& experiment) {
    return durationShowing(spanOfPoles(experiment.model(), usualCycles), experiment);
}

double nearestWholePeriod(double dt, double rowPeriod) {
    const double rows = std::clamp(std::round(dt / rowPeriod), 1.0, 1e15);
    return rows == 1 ? rowPeriod : roundToDigits(rows * rowPeriod, 15);
}

double nearestAllowedPeriod(const Input& input, double dt) {
    return input.isRecording() && input.recording ? nearestWholePeriod(dt, input.recording->period()) : dt;
}

bool spansWholeRows(double dt, double rowPeriod) {
    return std::abs(nearestWholePeriod(dt, rowPeriod) - dt) <= roundingOfSixDigits * dt;
}

std::size_t rowsPerSample(double dt, double rowPeriod) {
    const double nearest = nearestWholePeriod(dt, rowPeriod);
    if (!spansWholeRows(dt, rowPeriod)) {
        throw Error(fmt::format(
            "Δt = {} s is not a whole number of rows, which are {} s apart. The nearest whole number of rows is {} s.",
            exactText(dt), exactText(rowPeriod), exactText(nearest)));
    }
    return static_cast<std::size_t>(std::round(nearest / rowPeriod));
}

Timeline::Timeline(const Experiment& experiment, double duration)
    : recording_(experiment.input.isRecording() ? experiment.input.recording : nullptr), dt_(experiment.sampling.dt) {
    validatePeriod(dt_);
    if (!std::isfinite(duration) || duration < 0) {
        throw Error("The duration is " + exactText(duration) +
                    ". It must be a finite number of seconds, zero or more.");
    }
    if (recording_) {
        stride_ = rowsPerSample(dt_, recording_->period());
        count_ = (recording_->rows() - 1) / stride_ + 1;
        count_ = experiment.duration ? indexAt(duration * (1 + 1e-12)) + 1 : count_;
        return;
    }
    const double steps = std::floor(duration / dt_ * (1 + 1e-12)); // 0.3 / 0.1 falls just short of 3
    if (steps >= maxSamples) {
        throw Error(fmt::format(
            "{} s at Δt = {} s is {} samples; the limit is 20 million. Shorten the duration, or lengthen Δt.",
            exactText(duration), exactText(dt_), shortText(steps + 1, 3)));
    }
    count_ = static_cast<std::size_t>(steps) + 1;
}

double Timeline::stepTo(std::size_t i) const {
    const std::size_t end = std::max<std::size_t>(i, 1);
    return even() || end >= count_ ? dt_ : narrow(time(end) - time(end - 1));
}

std::size_t Timeline::indexAt(double t) const {
    std::size_t low = 0;
    for (std::size_t high = count_; high - low > 1;) {
        const std::size_t middle = low + (high - low) / 2;
        (seconds(middle) <= t ? low : high) = middle;
    }
    return low;
}

} // namespace leadlag
