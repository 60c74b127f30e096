#include "core/analysis/arithmetic.hpp"

#include "core/analysis/fixed_point.hpp"
#include "core/discretisation/two_stage.hpp"
#include "core/discretisation/z_plane.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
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

/// Puts a section after those that `chain` already has.
void append(TargetModel& chain, std::function<double(double)> step, double dcGain, Stability stability) {
    chain.dcGain *= dcGain;
    chain.stability = std::max(chain.stability, stability);
    if (chain.step) {
        step = [before = std::move(chain.step), after = std::move(step)](double x) { return after(before(x)); };
    }
    chain.step = std::move(step);
}

/// `taps` are b0, b1, b2, −a1, −a2 as the target holds them.
void appendDirect(TargetModel& chain, const std::array<double, 5>& taps, std::function<double(double)> step) {
    const Wide A = (Wide{1} - taps[3]) - taps[4];
    const Wide G = Wide{1} + taps[4];
    const Wide L3 = (Wide{taps[0]} + taps[1]) + taps[2];
    chain.rounded.push_back({.c = {taps[4], taps[3], taps[2], taps[1], taps[0]},
                             .A = narrow(A),
                             .G = narrow(G),
                             .L3 = narrow(L3),
                             .M = taps[0] - taps[2]});
    append(chain, std::move(step), narrow(L3 / A), stabilityOf(A, G));
}

template <typename Real>
void appendFloatingDirect(TargetModel& chain, const Recurrence& recurrence) {
    std::array<Real, 5> k{};
    std::ranges::transform(feedForwardFirst(recurrence), k.begin(), held<Real>);
    appendDirect(chain, {k[0], k[1], k[2], k[3], k[4]}, [k, past = std::array<Real, 4>{}](double input) mutable {
        const auto x = static_cast<Real>(input);
        const Real y = k[0] * x + k[1] * past[0] + k[2] * past[1] + k[3] * past[2] + k[4] * past[3];
        past = {x, past[0], y, past[2]};
        return static_cast<double>(y);
    });
}

void appendFixed(TargetModel& chain, const FixedBiquad& biquad, double fullScale) {
    const double limit = std::ldexp(1.0, biquad.fractionBits);
    appendDirect(chain, biquad.realTaps(), [=, state = FixedBiquadState{}](double x) mutable {
        const double counts = std::round(x / fullScale * limit);
        const double inRange = std::isnan(counts) ? 0 : std::clamp(counts, -limit, limit - 1);
        return step(biquad, state, static_cast<std::int32_t>(inRange)) / limit * fullScale;
    });
}

template <typename Real>
void appendIncrement(TargetModel& chain, const Recurrence& r) {
    for (const double value : {r.D(), r.A, r.M, r.G, std::isfinite(r.steadyGain) ? r.steadyGain : r.L3}) {
        held<Real>(value);
    }
    const FilterCoefficients<Real> k(r);
    auto run = [k, state = FilterState<Real>{}](double x) mutable {
        return static_cast<double>(step(k, state, static_cast<Real>(x)));
    };
    append(chain, run, std::isfinite(r.steadyGain) ? k.gain : infinity, stabilityOf(k.stiffness, k.damping));
}

void appendDelay(TargetModel& chain, std::size_t periods) {
    auto run = [waiting = std::vector<double>(periods), oldest = std::size_t{0}](double x) mutable {
        std::swap(x, waiting[oldest]);
        oldest = (oldest + 1) % waiting.size();
        return x;
    };
    append(chain, std::move(run), 1, Stability::stable);
}

/// Sum for sum what the exported code does.
template <typename Real>
TargetModel floatingTwoStage(const System& system, double dt) {
    const Recurrence poles = discretise(system, {dt});
    const TwoStageStep weights = twoStageStep(system, dt);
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
    return {run, weights.leak == 0 ? infinity : held<Real>(weights.gain), stabilityOf(poles.A, poles.G)};
}

} // namespace

std::string_view labelOf(Arithmetic arithmetic) {
    return std::array{"float32 direct form", "float32 increment form", "q31", "q15",
                      "double direct form",  "double increment form"}
        .at(static_cast<std::size_t>(arithmetic));
}

int fractionBitsOf(Arithmetic arithmetic) {
    if (arithmetic == Arithmetic::q31) {
        return 31;
    }
    return arithmetic == Arithmetic::q15 ? 15 : 0;
}

TargetModel modelTarget(const Chain& chain, Arithmetic arithmetic, double fullScale) {
    TargetModel target;
    if (chain.delay > 0) {
        appendDelay(target, chain.delay);
    }
    if (const int bits = fractionBitsOf(arithmetic); bits > 0) {
        for (const FixedBiquad& biquad : fixedCascade(chain.sections, bits)) {
            appendFixed(target, biquad, fullScale);
        }
        return target;
    }
    for (const Recurrence& section : chain.sections) {
        switch (arithmetic) {
        case Arithmetic::floatDirect:
            appendFloatingDirect<float>(target, section);
            break;
        case Arithmetic::doubleDirect:
            appendFloatingDirect<double>(target, section);
            break;
        case Arithmetic::floatIncrement:
            appendIncrement<float>(target, section);
            break;
        default:
            appendIncrement<double>(target, section);
        }
    }
    return target;
}

TargetModel modelTarget(const Model& model, const Sampling& sampling, Arithmetic arithmetic, double fullScale) {
    if (const std::optional<System> section = model.asSection(); section && sampling.method == Method::twoStage) {
        if (arithmetic == Arithmetic::floatIncrement) {
            return floatingTwoStage<float>(*section, sampling.dt);
        }
        if (arithmetic == Arithmetic::doubleIncrement) {
            return floatingTwoStage<double>(*section, sampling.dt);
        }
    }
    return modelTarget(discretiseChain(model, sampling), arithmetic, fullScale);
}

} // namespace leadlag
