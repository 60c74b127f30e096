#include "core/discretisation/methods.hpp"

#include <cmath>

namespace leadlag {

// Near s = 0 a mapped factor z − e^(rΔt) is Δt·φ1(rΔt) times the factor s − r, also for r = 0. So dividing the
// poles' μ0 by the zeros' matches the gain at DC, or on the low-frequency asymptote, with no special case.
Design designMatched(const System& system, const Sampling& sampling) {
    const PeriodIntegrals poles = integratePeriod(scaleToPeriod(system, sampling.dt));
    if (system.num.leading() == 0) {
        return withExactPoles(poles, {});
    }
    const PeriodIntegrals zeros = integratePeriod(scaleToPeriod({.den = system.num}, sampling.dt));
    const std::vector<std::complex<double>> zeroRoots = system.num.roots();
    const double turns = zeroRoots.empty() ? 0 : zeroRoots[0].imag() * sampling.dt / twoPi;
    constexpr double squareOfRounding = 1e-24; // A is the squared distance of the mapped zeros from z = 1
    if (turns > 0.5 && zeros.A < squareOfRounding && zeros.A >= 0) {
        throw Error(
            "The matched method does not apply: the zeros lie at a multiple of the sample rate, so they map onto "
            "DC and no gain can be matched there. Change Δt.");
    }
    if (!wide::isfinite(zeros.mu0) || !wide::isfinite(zeros.delta)) {
        throw Error("The matched method does not apply: a right-half-plane zero maps beyond any number. Shorten Δt.");
    }
    const int excess = system.order() - system.num.degree();
    const Wide gain = Wide{system.num.leading()} / system.den.leading() * wide::pow(Wide{sampling.dt}, excess) *
                      poles.mu0 / zeros.mu0;
    if (excess == 0) {
        return withExactPoles(poles, {gain, gain * zeros.G, gain * zeros.A});
    }
    if (excess == 2) { // one of the two zeros at infinity goes to −1
        return withExactPoles(poles, {0, -gain / 2, gain});
    }
    return withExactPoles(poles, {0, gain * zeros.delta, gain * zeros.A});
}

} // namespace leadlag
