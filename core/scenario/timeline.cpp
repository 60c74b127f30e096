#include "core/scenario/timeline.hpp"

#include "core/discretisation/period_integrals.hpp"
#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

double roundUpToPlainNumber(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0}) {
        if (step * decade >= value * (1 - 1e-9)) {
            return roundToDigits(step * decade, 2);
        }
    }
    return roundToDigits(10 * decade, 2);
}

/// Four time constants of the slowest mode, but no more than twelve of its cycles. Zero when nothing sets a scale.
double timeScaleOf(const Experiment& experiment) {
    double longest = 0;
    for (const std::complex<double> pole : experiment.model().poles()) {
        const double decay = pole.real() == 0 ? infinity : std::max(4 / std::abs(pole.real()), 6 / std::abs(pole));
        const double span = std::min(decay, pole.imag() == 0 ? infinity : 12 * twoPi / std::abs(pole.imag()));
        longest = std::isfinite(span) ? std::max(longest, span) : longest;
    }
    if (const std::optional<double> hertz = experiment.input.parameter("frequency")) {
        longest = std::max(longest, 2 / *hertz);
    }
    return longest + experiment.model().delay();
}

} // namespace

double durationOf(const Experiment& experiment) {
    const auto& recording = experiment.input.recording;
    if (experiment.duration) {
        return *experiment.duration;
    }
    if (experiment.input.isRecording() && recording) {
        return narrow(recording->time(recording->rows() - 1));
    }
    const double dt = experiment.sampling.dt;
    const double scale = timeScaleOf(experiment);
    const double wanted = std::clamp(scale > 0 ? std::max(scale, 8 * dt) : 40 * dt, 1e-305, 1e305);
    return std::min(roundUpToPlainNumber(wanted), dt * maxAutomaticSamples);
}

double nearestWholePeriod(double dt, double rowPeriod) {
    const double rows = std::clamp(std::round(dt / rowPeriod), 1.0, 1e15);
    return rows == 1 ? rowPeriod : roundToDigits(rows * rowPeriod, 15);
}

std::size_t rowsPerSample(double dt, double rowPeriod) {
    const double nearest = nearestWholePeriod(dt, rowPeriod);
    if (std::abs(nearest - dt) > 1e-6 * dt) {
        throw Error(
            fmt::format("Δt = {} s is not a whole number of rows, which are {} s apart. The nearest that is, is {} s.",
                        exactText(dt), exactText(rowPeriod), exactText(nearest)));
    }
    return static_cast<std::size_t>(std::round(nearest / rowPeriod));
}

Timeline::Timeline(const Experiment& experiment)
    : recording_(experiment.input.isRecording() ? experiment.input.recording : nullptr), dt_(experiment.sampling.dt) {
    validatePeriod(dt_);
    const double duration = durationOf(experiment);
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
