#include "core/loop/loop_scales.hpp"

#include "core/loop/loop_poles.hpp"
#include "core/numerics/range.hpp"
#include "core/scenario/timeline.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr double mostLoopCycles = 12;

double withinCycles(double span, std::complex<double> pole) {
    return std::min(span, mostLoopCycles * twoPi / std::abs(pole.imag()));
}

/// A slow pole that a zero all but cancels hardly shows, so each mode counts until it is a small part of the response.
double settlingSpan(const Loop& loop, bool fromLoad, const LoopGain::Roots& poles) {
    constexpr double negligible = 0.004;
    constexpr double mostTimeConstants = 8; // the residues of a repeated pole mean nothing
    constexpr double beside = 1e-6;
    Range gains{0, 0};
    for (const std::complex<double> pole : poles) {
        gains.include(std::abs(closedLoopAt(loop, fromLoad, std::polar(std::abs(pole), 1.0))));
        gains.include(std::abs(closedLoopAt(loop, fromLoad, beside * std::abs(pole))));
    }
    Range spans{0, 0};
    for (const std::complex<double> pole : poles) {
        // Taken on both sides, so that the rest of the response drops out.
        const std::complex<double> above = closedLoopAt(loop, fromLoad, pole * (1 + beside));
        const std::complex<double> below = closedLoopAt(loop, fromLoad, pole * (1 - beside));
        const double amplitude = beside * std::max(std::abs(above - below), std::abs(above + below));
        const double timeConstants = std::min(std::log(amplitude / (negligible * gains.high)), mostTimeConstants);
        spans.include(timeConstants > 0 ? withinCycles(timeConstants / std::abs(pole.real()), pole) : 0);
    }
    return spans.high;
}

/// Weights move the zeros that hide a slow pole from the set point. A load shows every pole.
double settlingSpanWithWeights(const Loop& loop, bool fromLoad, const LoopGain::Roots& poles) {
    const bool weighted = !fromLoad && loop.pid && feedforwardOf(*loop.pid);
    return std::max(settlingSpan(loop, fromLoad, poles), weighted ? settlingSpan(loop, true, poles) : 0);
}

double timeScaleAfter(const Experiment& experiment, bool load) {
    constexpr double timeConstantsOfGrowth = 3.5;
    constexpr double slowedByLimits = 1.5;
    const Loop loop = loopOf(experiment);
    try {
        const LoopGain::Roots poles = continuousLoopPoles(loop);
        Range growing;
        for (const std::complex<double> pole : poles) {
            growing.include(pole.real() > 0 ? withinCycles(timeConstantsOfGrowth / pole.real(), pole) : notANumber);
        }
        const double span = growing.empty() ? settlingSpanWithWeights(loop, load, poles) : growing.low;
        const double lag = loop.deadTime() + loop.latency;
        const bool maySaturate = experiment.limited() && !experiment.automatic.amplitude;
        return (maySaturate ? slowedByLimits : 1) * std::max(span + lag, 4 * lag);
    } catch (const Error&) { // the view says why
        return 0;
    }
}

} // namespace

double loopTimeScale(const Experiment& experiment) {
    return timeScaleAfter(experiment, experiment.plant.inputIsLoad);
}

double loopDuration(const Experiment& experiment) {
    if (const std::optional<double> given = givenDuration(experiment)) {
        return *given;
    }
    const bool holds = experiment.automatic.load && experiment.plant.hasLoadStep() && !experiment.plant.loadTime;
    if (const std::optional<double> held = experiment.plant.heldDuration; held && holds) {
        return std::min(*held, experiment.sampling.dt * maxAutomaticSamples);
    }
    double span = loopTimeScale(experiment);
    if (const PlantSetting& plant = experiment.plant; plant.hasLoadStep()) {
        const double afterLoad = timeScaleAfter(experiment, true);
        span = plant.loadTime ? std::max(span, *plant.loadTime + afterLoad) : 2 * std::max(span, afterLoad);
    }
    return durationShowing(span, experiment);
}

double loadTimeOf(const Experiment& experiment) {
    if (experiment.plant.loadTime) {
        return *experiment.plant.loadTime;
    }
    const double dt = experiment.sampling.dt;
    return withoutLastBitNoise(std::round((experiment.input.beginning() + loopDuration(experiment)) / 2 / dt) * dt);
}

std::optional<double> loopSpeed(const Experiment& experiment) {
    try {
        if (const std::vector<double> found = LoopGain::continuous(loopOf(experiment)).crossovers(); !found.empty()) {
            return found.back();
        }
        const std::optional<double> ofPlant = characteristicFrequency(experiment.plant.entry.model);
        return std::max(ofPlant, characteristicFrequency(experiment.model()));
    } catch (const Error&) { // the view says why
        return std::nullopt;
    }
}

} // namespace leadlag
