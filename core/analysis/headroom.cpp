#include "core/analysis/headroom.hpp"

#include "core/numerics/wide.hpp"
#include "leadlag/system.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using StageTaps = std::array<double, 5>;

double largestPoleRadius(const std::vector<StageTaps>& stages) {
    double radius = 0;
    for (const StageTaps& taps : stages) {
        for (const std::complex<double> pole : Quadratic{1, -taps[3], -taps[4]}.roots()) {
            radius = std::max(radius, std::abs(pole));
        }
    }
    return radius;
}

/// The impulse response from the first stage's input to each stage's output.
class ImpulseSums {
public:
    explicit ImpulseSums(const std::vector<StageTaps>& stages) : stages_(stages), past_(stages.size()) {}

    /// The sum of its sizes over the next `count` samples, for each stage.
    std::vector<double> next(std::size_t count) {
        constexpr double diedAway = 1e-100; // short of the denormals, which are slow
        std::vector<double> sums(stages_.size());
        for (std::size_t n = 0; n < count; ++n) {
            double x = std::exchange(input_, 0);
            for (std::size_t i = 0; i < stages_.size(); ++i) {
                const StageTaps& k = stages_[i];
                std::array<double, 4>& past = past_[i];
                double y = k[0] * x + k[1] * past[0] + k[2] * past[1] + k[3] * past[2] + k[4] * past[3];
                y = std::abs(y) < diedAway ? 0 : y;
                past = {x, past[0], y, past[2]};
                sums[i] += std::abs(y);
                x = y;
            }
        }
        return sums;
    }

private:
    const std::vector<StageTaps>& stages_;
    std::vector<std::array<double, 4>> past_;
    double input_ = 1;
};

/// The same sums over all time. What is left of a very slow response is taken to decay as its last stretch did.
std::vector<double> peakGainsOf(const std::vector<StageTaps>& stages) {
    constexpr double timeConstantsPerStretch = 4;
    constexpr double longestStretch = 1e6;
    constexpr double mostSamples = 4e6;
    constexpr double negligibleShare = 1e-12;
    const double radius = largestPoleRadius(stages);
    const double stretch = std::round(std::clamp(timeConstantsPerStretch / (1 - radius), 64.0, longestStretch));
    ImpulseSums response(stages);
    std::vector<double> totals(stages.size());
    std::vector<double> before;
    std::vector<double> latest;
    bool settled = false;
    for (int taken = 0; !settled && taken * stretch < mostSamples; ++taken) {
        before = std::exchange(latest, response.next(static_cast<std::size_t>(stretch)));
        settled = true;
        for (std::size_t i = 0; i < totals.size(); ++i) {
            totals[i] += latest[i];
            settled = settled && latest[i] <= negligibleShare * totals[i];
        }
    }
    for (std::size_t i = 0; i < totals.size() && !settled; ++i) {
        const double decay = std::max(std::pow(radius, stretch), latest[i] > 0 ? latest[i] / before[i] : 0);
        totals[i] += decay < 1 ? latest[i] * decay / (1 - decay) : infinity;
    }
    return totals;
}

std::vector<StageTaps> realTapsOf(const std::vector<FixedBiquad>& stages) {
    std::vector<StageTaps> taps(stages.size());
    std::ranges::transform(stages, taps.begin(), &FixedBiquad::realTaps);
    return taps;
}

// The taps are exact, so this test is too. A root finder could put an integrator's pole just inside the circle.
bool isStableCascade(const std::vector<StageTaps>& stages) {
    return std::ranges::all_of(stages,
                               [](const StageTaps& k) { return std::abs(k[4]) < 1 && std::abs(k[3]) < 1 - k[4]; });
}

/// The most, in counts, that the rounding of each stage and of those before it can add to its output.
std::vector<double> roundingAtEachStage(const std::vector<StageTaps>& stages) {
    std::vector<double> counts(stages.size());
    for (std::size_t first = 0; first < stages.size(); ++first) {
        std::vector<StageTaps> path(stages.begin() + static_cast<std::ptrdiff_t>(first), stages.end());
        path[0] = {1, 0, 0, path[0][3], path[0][4]}; // rounding comes after the stage's zeros
        const std::vector<double> gains = peakGainsOf(path);
        for (std::size_t i = 0; i < gains.size(); ++i) {
            counts[first + i] += gains[i];
        }
    }
    return counts;
}

} // namespace

std::int32_t inputLimitOf(const std::vector<FixedBiquad>& stages) {
    const std::vector<StageTaps> taps = realTapsOf(stages);
    if (!isStableCascade(taps)) {
        return 0;
    }
    const double fullScale = std::ldexp(1.0, stages.front().fractionBits) - 1;
    const std::vector<double> rounding = roundingAtEachStage(taps);
    const std::vector<double> gains = peakGainsOf(taps);
    double limit = fullScale;
    for (std::size_t i = 0; i < gains.size(); ++i) {
        limit = rounding[i] < fullScale ? std::min(limit, (fullScale - rounding[i]) / gains[i]) : 0;
    }
    return static_cast<std::int32_t>(limit);
}

double roundingBoundOf(const std::vector<FixedBiquad>& stages) {
    const std::vector<StageTaps> taps = realTapsOf(stages);
    return isStableCascade(taps) ? 2 * roundingAtEachStage(taps).back() : infinity;
}

} // namespace leadlag
