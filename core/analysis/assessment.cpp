#include "core/analysis/assessment.hpp"

#include "core/analysis/frequency.hpp"
#include "core/discretisation/chain_response.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr double mostTrialSamples = 2e6;

bool sectionIntegrates(const Recurrence& section) {
    return !std::isfinite(section.steadyGain);
}

/// In rad/s, from a decade below where the system first turns up to Nyquist.
std::vector<double> ownBand(const Model& model, double dt, std::size_t count) {
    const double nyquist = pi / dt;
    const double own = std::min(characteristicFrequency(model).value_or(nyquist / 100), nyquist);
    return logSpaced({own / 10, nyquist}, count);
}

/// Relative to the largest gain near the system's own frequencies. It sees a shifted notch, which a step may not.
double frequencyError(const Model& model, double dt, const Chain& chain, const Chain& rounded) {
    std::vector<double> grid = ownBand(model, dt, 200);
    refineAround(grid, model.poles());
    double peak = 0;
    double worst = 0;
    for (const double omega : grid) {
        const std::complex<double> intended = responseOf(chain, omega * dt);
        peak = std::max(peak, std::abs(intended));
        worst = std::max(worst, std::abs(responseOf(rounded, omega * dt) - intended));
    }
    return peak > 0 ? worst / peak : 0;
}

IntegralAction integralActionOf(const Chain& chain, const Chain& rounded, double dt, int fractionBits) {
    // An hour, or so many samples that any leak that float32 can have will show.
    const double slowestAngle = 1 / std::max(3600 / dt, 1e6);
    const std::complex<double> intended = responseOf(chain, slowestAngle);
    if (std::ranges::any_of(chain.sections, [](const Recurrence& section) { return section.L3 == 0; })) {
        return {}; // a zero at the origin cancels the integrator
    }
    IntegralAction action{.error = std::abs(responseOf(rounded, slowestAngle) / intended - 1.0)};
    for (std::size_t i = 0; i < rounded.sections.size(); ++i) {
        const Recurrence& wanted = chain.sections[i];
        const Recurrence& actual = rounded.sections[i];
        action.gainRatio *= actual.L3 / wanted.L3;
        if (!sectionIntegrates(wanted)) {
            action.gainRatio *= wanted.A / actual.A;
            continue;
        }
        if (wanted.G != 0 && actual.G != 0) {
            action.gainRatio *= wanted.G / actual.G;
            action.leakRate += actual.A / actual.G / dt;
        }
        if (fractionBits > 0) {
            action.deadBand = std::max(action.deadBand, std::ldexp(1 / std::abs(actual.L3), -fractionBits));
        }
    }
    return action;
}

/// The step response in double. That of an unstable filter is cut short where the rest would only test the range.
std::vector<double> intendedStep(const TargetModel& intended, std::size_t samples, bool grows,
                                 Cancellation cancellation) {
    constexpr double mostGrowth = 1e3;
    std::vector<double> y;
    y.reserve(samples);
    while (y.size() < samples) {
        cancellation.check();
        y.push_back(intended.step(1));
        if (grows && std::abs(y.back()) > mostGrowth * std::max(std::abs(y[0]), 1.0)) {
            break;
        }
    }
    return y;
}

/// Truncation and rounded taps can cancel in a step. This is the worst miss on two sines, which have both signs: one at
/// the peak gain, and one where the system turns. It is relative to the peak gain.
double sineError(const Model& model, double dt, const Chain& chain, Arithmetic arithmetic, std::size_t samples,
                 Cancellation cancellation) {
    const auto gainAt = [&](double omega) { return std::abs(responseOf(chain, omega * dt)); };
    std::vector<double> grid = ownBand(model, dt, 40);
    refineAround(grid, model.poles());
    const double strongest = std::ranges::max(grid, {}, gainAt);
    const double gain = gainAt(strongest);
    double worst = 0;
    for (const double omega : {strongest, characteristicFrequency(model).value_or(strongest)}) {
        const TargetModel intended = modelTarget(chain, Arithmetic::doubleIncrement, 1);
        const TargetModel actual = modelTarget(chain, arithmetic, 2 * std::max(gain, 1.0));
        const double cycle = std::min(twoPi / (omega * dt), mostTrialSamples);
        for (std::size_t i = 0; i < samples + static_cast<std::size_t>(cycle); ++i) {
            cancellation.check();
            const double x = std::cos(omega * dt * static_cast<double>(i) + 1); // a sine is nothing at Nyquist
            worst = std::max(worst, std::abs(actual.step(x) - intended.step(x)));
        }
    }
    return gain > 0 ? worst / gain : 0;
}

} // namespace

bool IntegralAction::acceptable() const {
    constexpr double typicalInput = 0.1; // of full scale; truncation can take the dead band off it
    return error <= acceptableError && deadBand <= acceptableError * typicalInput;
}

std::size_t settlingSamples(const Model& model, double dt) {
    double samples = 200;
    for (const std::complex<double> pole : model.poles()) {
        const double rate = pole.real() != 0 ? std::abs(pole.real()) : std::abs(pole) / 8;
        samples = rate > 0 ? std::max(samples, 8 / (rate * dt)) : samples;
    }
    return static_cast<std::size_t>(std::min(samples, mostTrialSamples));
}

Assessment assess(const Model& model, const Sampling& sampling, Arithmetic arithmetic, Cancellation cancellation) {
    Chain chain = discretiseChain(model, sampling);
    chain.delay = 0; // a buffer rounds nothing
    const auto targetIn = [&](Arithmetic chosen, double fullScale) {
        return model.asSection() ? modelTarget(model, sampling, chosen, fullScale)
                                 : modelTarget(chain, chosen, fullScale);
    };
    const bool integrates = std::ranges::any_of(chain.sections, sectionIntegrates);
    std::size_t samples = settlingSamples(model, sampling.dt);
    if (integrates && arithmetic == Arithmetic::floatDirect) {
        // With no carries, an integrator stalls as its output outgrows what each period adds. Give it a minute to.
        samples = std::max(samples, static_cast<std::size_t>(std::min(60 / sampling.dt, mostTrialSamples)));
    }
    const TargetModel intended = targetIn(Arithmetic::doubleIncrement, 1);
    const std::vector<double> wanted =
        intendedStep(intended, samples, intended.stability == Stability::unstable, cancellation);
    const double peak = std::abs(std::ranges::max(wanted, {}, [](double y) { return std::abs(y); }));
    const TargetModel actual = targetIn(arithmetic, 2 * std::max(peak, 1.0));

    Assessment result{.dcGain = actual.dcGain, .intendedDcGain = intended.dcGain};
    result.lostStability = intended.stability == Stability::stable && actual.stability != Stability::stable;
    for (const double y : wanted) {
        cancellation.check();
        const double miss = std::abs(actual.step(1) - y);
        result.error = std::isnan(miss) ? infinity : std::max(result.error, miss == 0 ? 0 : miss / peak);
    }
    const Chain rounded{actual.rounded};
    const bool roundsTaps = !rounded.sections.empty();
    if (integrates && roundsTaps) {
        result.integral = integralActionOf(chain, rounded, sampling.dt, fractionBitsOf(arithmetic));
    }
    if (intended.stability == Stability::stable && !result.lostStability && peak > 0) {
        const double dcError = std::abs(actual.dcGain - intended.dcGain) / std::max(peak, std::abs(intended.dcGain));
        result.error =
            std::max({result.error, dcError, roundsTaps ? frequencyError(model, sampling.dt, chain, rounded) : 0});
        if (fractionBitsOf(arithmetic) > 0) {
            result.error =
                std::max(result.error, sineError(model, sampling.dt, chain, arithmetic, samples, cancellation));
        }
    }
    return result;
}

// Rounding moves b(z) and a(z) by up to half an epsilon of their terms' sizes, and so H by (δb − H·δa) / a(z).
double singleFilterError(const Model& model, const Chain& chain, double dt) {
    const auto roundingOf = [](const std::vector<double>& terms) {
        double size = 0;
        for (const double term : terms) {
            size += std::abs(term);
        }
        return size * epsilon / 2;
    };
    std::vector<double> grid = ownBand(model, dt, 40);
    for (const std::complex<double> pole : model.poles()) {
        if (pole.real() != 0 && pole.imag() > 0) {
            grid.push_back(pole.imag());
        }
    }
    double peak = 0;
    double worst = 0;
    for (const double omega : grid) {
        const UnitCirclePoint point(omega * dt);
        double sizeOfA = 1;
        for (const Recurrence& section : chain.sections) {
            sizeOfA *= std::abs(point.side(1, section.G, section.A));
        }
        const double gain = std::abs(responseOf(chain, omega * dt));
        peak = std::max(peak, gain);
        worst = std::max(worst, (roundingOf(chain.b) + gain * roundingOf(chain.a)) / sizeOfA);
    }
    return peak > 0 ? worst / peak : 0;
}

} // namespace leadlag
