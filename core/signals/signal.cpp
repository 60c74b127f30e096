#include "core/signals/signal.hpp"

#include "core/numerics/phi.hpp"

#include <cmath>

namespace leadlag {
namespace {

/// e^(i·angle). Whole quarter turns come off in extended precision, so that late samples stay accurate.
WideComplex rotation(Wide angle) {
    const Wide quarters = angle * (2 / widePi);
    const double nearest = std::nearbyint(static_cast<double>(quarters));
    const double rest = static_cast<double>((quarters - nearest) * (widePi / 2));
    const double c = std::cos(rest);
    const double s = std::sin(rest);
    const double quadrant = nearest - 4 * std::floor(nearest / 4);
    if (quadrant < 2) {
        return quadrant < 1 ? WideComplex{c, s} : WideComplex{-s, c};
    }
    return quadrant < 3 ? WideComplex{-c, -s} : WideComplex{s, -c};
}

} // namespace

LocalInput Piece::about(Wide t) const {
    const Wide tau = t - origin;
    LocalInput local = atOrigin;
    Wide power = 1;
    for (std::size_t shift = 1; shift < local.terms; ++shift) {
        power *= tau;
        const Wide weight = power * inverseFactorial[shift];
        for (std::size_t k = 0; k + shift < local.terms; ++k) {
            local.derivatives[k] += weight * atOrigin.derivatives[k + shift];
        }
    }
    if (local.rate.real() != 0 && local.wave != Wide{0}) {
        local.wave *= std::exp(local.rate.real() * tau);
    }
    if (local.rate.imag() != 0) {
        local.wave *= rotation(local.rate.imag() * tau);
    }
    return local;
}

} // namespace leadlag
