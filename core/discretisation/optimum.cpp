#include "core/discretisation/methods.hpp"

#include "core/numerics/number_text.hpp"

#include <cmath>

namespace leadlag {

double parabolaShare(const Sampling& sampling) {
    if (sampling.method != Method::blend) {
        return sampling.method == Method::linear ? 0 : 1;
    }
    if (std::isnan(sampling.blend) || sampling.blend < 0 || sampling.blend > 1) {
        throw Error("The blend λ is " + exactText(sampling.blend) +
                    ". It must lie between 0 (point to point) and 1 (second order).");
    }
    return sampling.blend;
}

// Being exact for straight lines fixes everything but D, which the interpolation decides.
Design designOptimum(const System& system, const Sampling& sampling) {
    const Wide share = parabolaShare(sampling);
    const ScaledSystem s = scaleToPeriod(system, sampling.dt);
    const PeriodIntegrals w = integratePeriod(s);
    const Wide mu1 = w.mu0 + w.mu1MinusMu0;
    const Wide parabola = s.m0 * (w.mu2 - mu1) / 2 + s.m1 * (mu1 - w.mu0 / 2) + s.m2 * w.mu0;
    const Wide chord = s.m0 * w.E[2] + s.m1 * w.E[1] + s.m2 * w.E[0];
    return withExactPoles(w, {.second = (1 - share) * chord + share * parabola,
                              .first = s.m0 * w.mu1MinusMu0 + s.m1 * w.mu0,
                              .level = s.m0 * w.mu0});
}

} // namespace leadlag
