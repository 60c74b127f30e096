#include "core/loop/period_cost.hpp"

#include "core/analysis/frequency.hpp"
#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// In radians a sample at a crossover. The hold costs half of that: from 0.06°, to more than any margin.
constexpr Range sweptAngles{2e-3, 8};

Range periodsToSweep(const Loop& loop, const LoopGain& gain) {
    Range speeds;
    for (const double omega : gain.crossovers()) {
        speeds.include(omega);
    }
    if (speeds.empty()) {
        speeds.include(characteristicFrequency(loop.plant).value_or(notANumber));
        speeds.include(characteristicFrequency(loop.controller).value_or(speeds.empty() ? 1 : notANumber));
    }
    const double shortestAllowed = 2 * (loop.deadTime() + loop.latency) / static_cast<double>(maxDelaySamples);
    const double shortest = std::max(sweptAngles.low / speeds.high, shortestAllowed);
    return {shortest, std::max(sweptAngles.high / speeds.low, 2 * shortest)};
}

} // namespace

PeriodCost::PeriodCost(Loop loop, std::size_t points, Cancellation cancellation)
    : loop_(std::move(loop)), cancellation_(cancellation) {
    const LoopGain gain = LoopGain::continuous(loop_);
    continuous_ = verdictOn(gain);
    periods_ = logSpaced(periodsToSweep(loop_, gain), points);
}

std::optional<Verdict> PeriodCost::at(Sampling sampling, double dt) {
    cancellation_.check();
    sampling.dt = dt;
    try {
        const Chain controller = discretiseChain(loop_.controller, sampling);
        auto plant = plants_.find(dt);
        if (plant == plants_.end()) {
            plant = plants_.emplace(dt, heldPlant(loop_, dt)).first;
        }
        return verdictOn(LoopGain(controller, plant->second, dt));
    } catch (const Error&) { // as when the prewarp frequency is beyond Nyquist, or a coefficient overflows
        return std::nullopt;
    }
}

PeriodCost::Sweep PeriodCost::sweep(const Sampling& sampling, double degrees, bool whole, double precision) {
    const auto stable = [](const std::optional<Verdict>& verdict) { return verdict && verdict->stable(); };
    // A stable loop's margin is its distance from 0° either way. One with no crossover has as much as can be had.
    const auto marginOf = [](const Verdict& verdict) {
        return std::abs(verdict.phaseMargin.value_or(Margin{180, 0}).value);
    };
    const auto affordable = [&](const std::optional<Verdict>& verdict) {
        return verdict && verdict->stable() && marginOf(continuous_) - marginOf(*verdict) <= degrees;
    };
    const int halvings = static_cast<int>(std::ceil(std::log2((periods_[1] / periods_[0] - 1) / precision)));
    const auto edgeBefore = [&](std::size_t i, const auto& holds) {
        const auto holdsAt = [&](double dt) { return holds(at(sampling, dt)); };
        if (i > 0) {
            return lastWhere(holdsAt, periods_[i - 1], periods_[i], halvings);
        }
        constexpr int finerDecades = 3; // a very small budget, or a loop with almost no margin
        for (int decade = 1; decade <= finerDecades; ++decade) {
            if (const double dt = periods_[0] * std::pow(10.0, -decade); holdsAt(dt)) {
                return lastWhere(holdsAt, dt, 10 * dt, 2 * halvings);
            }
        }
        return 0.0;
    };

    Sweep result;
    bool stillStable = true;
    for (std::size_t i = 0; i < periods_.size() && (whole || stillStable); ++i) {
        const std::optional<Verdict>& verdict = result.verdicts.emplace_back(at(sampling, periods_[i]));
        if (result.longest == infinity && !affordable(verdict)) {
            result.longest = edgeBefore(i, affordable);
        }
        if (stillStable && verdict && !verdict->stable()) {
            result.unstableFrom = edgeBefore(i, stable);
            stillStable = false;
        }
    }
    return result;
}

} // namespace leadlag
