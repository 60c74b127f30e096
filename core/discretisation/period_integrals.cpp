#include "core/discretisation/period_integrals.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/phi.hpp"

#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// `both(j, k)` is φj(z1)·φk(z2) + φk(z1)·φj(z2).
template <typename SymmetricProduct>
void setMoments(PeriodIntegrals& result, Wide q, SymmetricProduct both) {
    result.mu0 = both(1, 1) / 2;
    result.mu1MinusMu0 = both(1, 2) - result.mu0;
    result.mu2 = 2 * both(1, 3) + both(2, 2);
    result.A = q * result.mu0;
}

/// At a root of z² + p·z + q any power series reduces to constant + E·z, so real arithmetic is enough.
PeriodIntegrals integrateSmallRoots(Wide p, Wide q, Wide squaredSize) {
    PeriodIntegrals result;
    std::array<Wide, 4> constants{};
    Wide constant = 0;
    Wide slope = 0;
    for (std::size_t k = constants.size() + seriesLength(squaredSize); k-- > 0;) {
        const Wide next = inverseFactorial[k] - q * slope;
        slope = constant - p * slope;
        constant = next;
        if (k < constants.size()) {
            constants[k] = constant;
            result.E[k] = slope;
        }
    }
    const auto& E = result.E;
    setMoments(result, q, [&](std::size_t j, std::size_t k) {
        return 2 * constants[j] * constants[k] - p * (constants[j] * E[k] + constants[k] * E[j]) + 2 * q * E[j] * E[k];
    });
    result.G = p * phi1(-p);
    result.gamma = 1 - result.G;
    result.valueKept = constants[0];
    result.slopeKept = constants[0] - p * E[0];
    result.delta = result.valueKept + result.slopeKept;
    return result;
}

PeriodIntegrals integrateLargeRoots(Wide p, Wide q, const RootPair& z) {
    PeriodIntegrals result;
    const auto first = phiFunctions<4>(z.larger);
    const auto second = phiFunctions<4>(z.smaller);
    setMoments(result, q,
               [&](std::size_t j, std::size_t k) { return (first[j] * second[k] + first[k] * second[j]).real(); });
    WideComplex difference = expDifference(z.larger, z.smaller);
    result.valueKept = (second[0] - z.smaller * difference).real();
    result.slopeKept = (first[0] + z.smaller * difference).real();
    result.E[0] = difference.real();
    for (std::size_t k = 1; k < result.E.size(); ++k) {
        difference = (difference - second[k]) / z.larger;
        result.E[k] = difference.real();
    }
    result.G = -wide::expm1(-p);
    result.gamma = wide::exp(-p);
    result.delta = (first[0] + second[0]).real();
    return result;
}

/// A lower order is the limit in which a root goes to −∞.
PeriodIntegrals integrateLowOrder(const ScaledSystem& system) {
    const auto phi = system.order == 1 ? phiFunctions<4>(-system.q) : std::array<Wide, 4>{0, 1, 1, 0.5_w};
    return {.delta = phi[0],
            .A = system.q * phi[1],
            .G = 1,
            .mu0 = phi[1],
            .mu1MinusMu0 = phi[2],
            .mu2 = phi[1] + 2 * phi[2] + 2 * phi[3],
            .E = {0, phi[1], phi[2], phi[3]},
            .valueKept = phi[0]};
}

} // namespace

ScaledSystem scaleToPeriod(const System& system, Wide dt) {
    const Quadratic& n = system.num;
    const Quadratic& d = system.den;
    if (d.s2 != 0) {
        const Wide once = dt / d.s2;
        const Wide twice = once * dt;
        return {.order = 2,
                .p = d.s1 * once,
                .q = d.s0 * twice,
                .m0 = n.s0 * twice,
                .m1 = n.s1 * once,
                .m2 = Wide{n.s2} / d.s2};
    }
    if (d.s1 != 0) {
        const Wide once = dt / d.s1;
        return {.order = 1, .q = d.s0 * once, .m0 = n.s0 * once, .m1 = Wide{n.s1} / d.s1};
    }
    return {.order = 0, .q = 1, .m0 = Wide{n.s0} / d.s0};
}

PeriodIntegrals integratePeriod(const ScaledSystem& system) {
    if (system.order < 2) {
        return integrateLowOrder(system);
    }
    const RootPair z = monicRoots(system.p, system.q);
    const Wide squaredSize = wide::norm(z.larger);
    return squaredSize < 4 ? integrateSmallRoots(system.p, system.q, squaredSize)
                           : integrateLargeRoots(system.p, system.q, z);
}

void validatePeriod(double dt) {
    if (!std::isfinite(dt) || dt <= 0) {
        throw Error("The period Δt is " + exactText(dt) + ". It must be a positive, finite number of seconds.");
    }
}

} // namespace leadlag
