#include "core/discretisation/methods.hpp"

// The methods that reproduce one response at the samples: the step's (the hold) or the impulse's.

namespace leadlag {
namespace {

/// slopeKept + 1 − δ, from terms that are each small at a short period.
Wide slopeSurplus(const ScaledSystem& s, const PeriodIntegrals& w) {
    return (w.A - s.q * w.E[1]) + (w.G - s.p * w.E[0]);
}

} // namespace

Design designHold(const System& system, const Sampling& sampling) {
    const ScaledSystem s = scaleToPeriod(system, sampling.dt);
    const PeriodIntegrals w = integratePeriod(s);
    const Wide level = s.m0 * w.mu0;
    if (s.order < 2) {
        const Wide direct = s.order == 1 ? s.m1 : s.m0;
        return withExactPoles(w, {direct, direct, level});
    }
    return withExactPoles(w, {s.m2, s.m0 * w.E[1] + s.m1 * w.E[0] + s.m2 * slopeSurplus(s, w) - level, level});
}

void refuseDirectPart(bool hasDirectPart) {
    if (hasDirectPart) {
        throw Error("The impulse method does not apply: the system has a direct part, so its impulse response holds an "
                    "impulse that cannot be sampled. Lower the numerator's order, or choose another method.");
    }
}

Design designImpulse(const System& system, const Sampling& sampling) {
    refuseDirectPart(system.num.degree() == system.order() && system.num.leading() != 0);
    const ScaledSystem s = scaleToPeriod(system, sampling.dt);
    const PeriodIntegrals w = integratePeriod(s);
    if (s.order < 2) {
        return withExactPoles(w, {s.m0, s.m0, s.m0});
    }
    return withExactPoles(w, {s.m1, s.m1, s.m0 * w.E[0] + s.m1 * slopeSurplus(s, w)});
}

} // namespace leadlag
