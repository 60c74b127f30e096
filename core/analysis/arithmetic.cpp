#include "core/analysis/arithmetic.hpp"

#include "core/analysis/fixed_point.hpp"
#include "core/analysis/frequency.hpp"
#include "core/discretisation/z_plane.hpp"
#include "leadlag/filter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

template <typename Real>
Real held(double value) {
    if (std::abs(value) > std::numeric_limits<Real>::max()) {
        throw Error("A coefficient is too large for float32. Lower the gain, or use double.");
    }
    return static_cast<Real>(value);
}

/// `taps` are b0, b1, b2, −a1, −a2 as the target holds them.
TargetModel directModel(const std::array<double, 5>& taps, std::function<double(double)> step) {
    const Wide A = (Wide{1} - taps[3]) - taps[4];
    const Wide G = Wide{1} + taps[4];
    const Wide L3 = (Wide{taps[0]} + taps[1]) + taps[2];
    const Recurrence rounded{.c = {taps[4], taps[3], taps[2], taps[1], taps[0]},
                             .A = narrow(A),
                             .G = narrow(G),
                             .L3 = narrow(L3),
                             .M = taps[0] - taps[2]};
    return {std::move(step), narrow(L3 / A), stabilityOf(A, G), rounded};
}

template <typename Real>
TargetModel floatingDirect(const Recurrence& recurrence) {
    std::array<Real, 5> k{};
    std::ranges::transform(feedForwardFirst(recurrence), k.begin(), held<Real>);
    return directModel({k[0], k[1], k[2], k[3], k[4]}, [k, past = std::array<Real, 4>{}](double input) mutable {
        const auto x = static_cast<Real>(input);
        const Real y = k[0] * x + k[1] * past[0] + k[2] * past[1] + k[3] * past[2] + k[4] * past[3];
        past = {x, past[0], y, past[2]};
        return static_cast<double>(y);
    });
}

TargetModel fixedDirect(const Recurrence& recurrence, int bits, double fullScale) {
    const FixedBiquad biquad(recurrence, bits);
    const double limit = std::ldexp(1.0, bits);
    return directModel(biquad.realTaps(), [=, state = FixedBiquadState{}](double x) mutable {
        const double counts = std::round(x / fullScale * limit);
        return step(biquad, state,
                    static_cast<std::int32_t>(std::isnan(counts) ? 0 : std::clamp(counts, -limit, limit - 1))) /
               limit * fullScale;
    });
}

template <typename Real>
TargetModel floatingIncrement(const Recurrence& r) {
    for (const double value : {r.D(), r.A, r.M, r.G, std::isfinite(r.steadyGain) ? r.steadyGain : r.L3}) {
        held<Real>(value);
    }
    const FilterCoefficients<Real> k(r);
    return {[k, state = FilterState<Real>{}](double x) mutable {
                return static_cast<double>(step(k, state, static_cast<Real>(x)));
            },
            std::isfinite(r.steadyGain) ? k.gain : infinity, stabilityOf(k.stiffness, k.damping)};
}

/// Operation for operation what the exported code does.
template <typename Real>
TargetModel floatingTwoStage(const TwoStageStep& weights, const Recurrence& r) {
    const auto row = [](const TwoStageStep::Row& w) {
        return std::array{held<Real>(w.u), held<Real>(w.pull), held<Real>(w.V), held<Real>(w.W)};
    };
    struct State {
        Real x, rise, y, u, yCarry, uCarry;
    };
    auto run = [ofY = row(weights.y), ofU = row(weights.u), gain = held<Real>(weights.gain),
                leak = held<Real>(weights.leak), s = State{}](double input) mutable {
        const Real rise = static_cast<Real>(input) - s.x;
        const Real bend = rise - s.rise;
        const std::array causes{s.u, gain * s.x - leak * s.y, rise - bend / 2, bend};
        const auto change = [&](const std::array<Real, 4>& w) {
            return w[0] * causes[0] + w[1] * causes[1] + w[2] * causes[2] + w[3] * causes[3];
        };
        detail::accumulate(s.y, s.yCarry, change(ofY));
        detail::accumulate(s.u, s.uCarry, change(ofU));
        s.x = static_cast<Real>(input);
        s.rise = rise;
        return static_cast<double>(s.y);
    };
    return {run, weights.leak == 0 ? infinity : held<Real>(weights.gain), stabilityOf(r.A, r.G)};
}

/// Long enough for the slowest mode to settle, within what can be run while someone waits.
std::size_t settlingSamples(const System& system, double dt) {
    double samples = 200;
    for (const std::complex<double> pole : system.den.roots()) {
        const double rate = pole.real() != 0 ? std::abs(pole.real()) : std::abs(pole) / 8;
        samples = rate > 0 ? std::max(samples, 8 / (rate * dt)) : samples;
    }
    return static_cast<std::size_t>(std::min(samples, 2e6));
}

/// Relative to the largest gain near the system's own frequencies. It sees a shifted notch, which a step may not.
double frequencyError(const System& system, const Sampling& sampling, const Recurrence& rounded) {
    const double nyquist = pi / sampling.dt;
    const double own = std::min(characteristicFrequency(system).value_or(nyquist / 100), nyquist);
    std::vector<double> grid = logSpaced({own / 10, nyquist}, 200);
    refineAround(grid, system.den.roots());
    const DiscreteResponse intended(system, sampling);
    const DiscreteResponse actual(rounded, sampling.dt);
    double peak = 0;
    double worst = 0;
    for (const double omega : grid) {
        peak = std::max(peak, std::abs(intended.at(omega)));
        worst = std::max(worst, std::abs(actual.at(omega) - intended.at(omega)));
    }
    return peak > 0 ? worst / peak : 0;
}

} // namespace

std::string_view labelOf(Arithmetic arithmetic) {
    return std::array{"float32 direct form", "float32 increment form", "q31", "q15",
                      "double direct form",  "double increment form"}
        .at(static_cast<std::size_t>(arithmetic));
}

TargetModel modelTarget(const System& system, const Sampling& sampling, Arithmetic arithmetic, double fullScale) {
    const Recurrence r = discretise(system, sampling);
    if (sampling.method == Method::twoStage) {
        if (arithmetic != Arithmetic::floatIncrement && arithmetic != Arithmetic::doubleIncrement) {
            throw Error("The two-stage scheme has no five-coefficient form. Choose quadratic, which uses the same "
                        "interpolation.");
        }
        const TwoStageStep weights = twoStageStep(system, sampling.dt);
        return arithmetic == Arithmetic::floatIncrement ? floatingTwoStage<float>(weights, r)
                                                        : floatingTwoStage<double>(weights, r);
    }
    switch (arithmetic) {
    case Arithmetic::floatDirect:
        return floatingDirect<float>(r);
    case Arithmetic::doubleDirect:
        return floatingDirect<double>(r);
    case Arithmetic::floatIncrement:
        return floatingIncrement<float>(r);
    case Arithmetic::doubleIncrement:
        return floatingIncrement<double>(r);
    default:
        return fixedDirect(r, arithmetic == Arithmetic::q31 ? 31 : 15, fullScale);
    }
}

Assessment assess(const System& system, const Sampling& sampling, Arithmetic arithmetic, Cancellation cancellation) {
    TargetModel intended = modelTarget(system, sampling, Arithmetic::doubleIncrement, 1);
    std::vector<double> wanted(settlingSamples(system, sampling.dt));
    double peak = 0;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        cancellation.check();
        wanted[i] = intended.step(1);
        peak = std::max(peak, std::abs(wanted[i]));
        if (intended.stability == Stability::unstable &&
            std::abs(wanted[i]) > 1e3 * std::max(std::abs(wanted[0]), 1.0)) {
            wanted.resize(i + 1); // what follows would only test the range
        }
    }
    TargetModel actual = modelTarget(system, sampling, arithmetic, 2 * std::max(peak, 1.0));
    Assessment result{.dcGain = actual.dcGain, .intendedDcGain = intended.dcGain};
    // An integrator's pole may round to either side of 1; the step response shows whether that matters.
    result.lostStability = intended.stability == Stability::stable && actual.stability != Stability::stable;
    for (const double y : wanted) {
        cancellation.check();
        const double miss = std::abs(actual.step(1) - y);
        result.error = std::isnan(miss) ? infinity : std::max(result.error, miss == 0 ? 0 : miss / peak);
    }
    if (intended.stability == Stability::stable && !result.lostStability && peak > 0) {
        const double dcError = std::abs(actual.dcGain - intended.dcGain) / std::max(peak, std::abs(intended.dcGain));
        result.error =
            std::max({result.error, dcError, actual.rounded ? frequencyError(system, sampling, *actual.rounded) : 0});
    }
    return result;
}

} // namespace leadlag
