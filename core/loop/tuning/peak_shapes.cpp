#include "core/loop/tuning/peak_shapes.hpp"

#include "core/analysis/frequency.hpp"
#include "core/numerics/wide.hpp"
#include "core/system/pid.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr Range anyGain{-infinity, infinity};
constexpr Range unusedNumber{0, 0};

Range logOf(Range range) {
    return {std::log(range.low), std::log(range.high)};
}

/// Logarithms of the times to scan. The search may go beyond them.
std::vector<double> timesToScan(const LoopScale& scale, double inDecade) {
    const Range span{scale.dt, 100 * scale.slowestTime};
    std::vector<double> times = logSpaced(span, static_cast<std::size_t>(inDecade * std::log10(span.high / span.low)));
    std::ranges::transform(times, times.begin(), [](double time) { return std::log(time); });
    return times;
}

Range timesToSearch(const LoopScale& scale) {
    return logOf({scale.dt / 10, 1000 * scale.slowestTime});
}

} // namespace

bool ControllerSpace::areNeighbours(const Point& a, const Point& b) const {
    const double negligible = integrates ? std::max(a[1], b[1]) + std::log(0.03) : -infinity;
    return std::abs(a[1] - b[1]) < 1 && std::abs(std::max(a[2], negligible) - std::max(b[2], negligible)) < 1;
}

ControllerSpace piSpace(const LoopScale& scale) {
    const auto values = [scale](const ControllerSpace::Point& numbers) {
        const double kp = scale.sign * numbers[0];
        return Values{kp, kp / numbers[1], 0, 0};
    };
    ControllerSpace space{errorPidForm, values, {anyGain, timesToSearch(scale), unusedNumber}, {}, true};
    for (const double ti : timesToScan(scale, 4)) {
        space.shapes.push_back({0, ti, 0});
    }
    return space;
}

ControllerSpace pidSpace(const LoopScale& scale) {
    const auto values = [scale](const ControllerSpace::Point& numbers) {
        const auto [gain, ti, td] = numbers;
        const double kp = scale.sign * gain;
        return Values{kp, kp / ti, kp * td, withoutLastBitNoise(std::max(td / 10, shortestFilter * scale.dt))};
    };
    ControllerSpace space{errorPidForm, values, {anyGain, timesToSearch(scale), timesToSearch(scale)}, {}, true};
    for (const double ti : timesToScan(scale, 3)) {
        // A Td above Ti/4 gives complex zeros, which suit a resonance.
        for (const double tdOverTi : {0.003, 0.02, 0.07, 0.15, 0.3, 0.6, 1.5, 4.0, 12.0, 50.0}) {
            if (const double td = ti + std::log(tdOverTi); space.bounds[2].contains(td)) {
                space.shapes.push_back({0, ti, td});
            }
        }
    }
    return space;
}

ControllerSpace leadSpace(const LoopScale& scale) {
    constexpr Range leadOverLag{1.1, 10}; // at the most it amplifies noise about as a PID's derivative does
    const auto values = [scale](const ControllerSpace::Point& numbers) {
        const auto [gain, lag, ratio] = numbers;
        return Values{withoutLastBitNoise(ratio * lag), lag, scale.sign * gain};
    };
    const Range lags{std::log(shortestFilter * scale.dt), timesToSearch(scale).high};
    ControllerSpace space{"lead-lag", values, {anyGain, lags, logOf(leadOverLag)}, {}, false};
    for (const double lag : timesToScan(scale, 4)) {
        for (const double ratio : {1.5, 4.0, leadOverLag.high}) {
            space.shapes.push_back({0, lag, std::log(ratio)});
        }
    }
    return space;
}

ControllerSpace lagSpace(const LoopScale& scale, double lead, double lag) {
    const auto values = [=](const ControllerSpace::Point& numbers) {
        return Values{lead, lag, scale.sign * numbers[0]};
    };
    return {"lead-lag", values, {anyGain, unusedNumber, unusedNumber}, {{0, 0, 0}}, false};
}

} // namespace leadlag
