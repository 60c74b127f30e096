#include "core/signals/signal.hpp"

#include "core/numerics/phi.hpp"

#include <algorithm>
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

inline WideComplex waveAfter(const LocalInput& input, Wide tau) {
    WideComplex wave = input.wave;
    if (input.rate.real() != 0 && wave != Wide{0}) {
        wave *= wide::exp(input.rate.real() * tau);
    }
    if (input.rate.imag() != 0) {
        wave *= rotation(input.rate.imag() * tau);
    }
    return wave;
}

} // namespace

LocalInput Piece::about(Wide t) const {
    LocalInput local;
    moveTo(t, local);
    return local;
}

void Piece::moveTo(Wide t, LocalInput& local) const {
    const Wide tau = t - origin;
    local.terms = atOrigin.terms;
    local.rate = atOrigin.rate;
    if (tau == 0) { // as on entering each row of a recording
        std::copy_n(atOrigin.derivatives.begin(), local.terms, local.derivatives.begin());
        local.wave = atOrigin.wave;
        return;
    }
    for (std::size_t k = 0; k < local.terms; ++k) {
        Wide sum = atOrigin.derivatives[k];
        Wide power = 1;
        for (std::size_t shift = 1; k + shift < local.terms; ++shift) {
            power *= tau;
            sum += power * inverseFactorial[shift] * atOrigin.derivatives[k + shift];
        }
        local.derivatives[k] = sum;
    }
    local.wave = waveAfter(atOrigin, tau);
}

Wide Piece::valueAt(Wide t) const {
    const Wide tau = t - origin;
    Wide sum = atOrigin.derivatives[0];
    Wide power = 1;
    for (std::size_t k = 1; k < atOrigin.terms; ++k) {
        power *= tau;
        sum += power * inverseFactorial[k] * atOrigin.derivatives[k];
    }
    return sum + waveAfter(atOrigin, tau).real();
}

} // namespace leadlag
