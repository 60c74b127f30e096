#pragma once

#include "core/numerics/wide.hpp"

#include <array>
#include <cmath>

namespace leadlag {

inline constexpr auto inverseFactorial = [] {
    std::array<Wide, 64> table{1};
    for (std::size_t n = 1; n < table.size(); ++n) {
        table[n] = table[n - 1] / static_cast<Wide>(n);
    }
    return table;
}();

/// How many terms of an exponential series reach extended precision, given the squared size (at most 16) of z.
inline std::size_t seriesLength(Wide squaredSize) {
    if (squaredSize < 1e-4_w) {
        return 9;
    }
    if (squaredSize < 0.0625_w) {
        return 15;
    }
    return squaredSize < 4 ? 27 : 36;
}

/// φ0(z) … φ(Count−1)(z), where φk(z) = Σ zⁿ/(n+k)!.
/// The recurrence φ(k+1) = (φk − 1/k!)/z cancels for small z, so there it runs downwards from a series.
template <std::size_t Count, typename Number>
std::array<Number, Count> phiFunctions(Number z) {
    std::array<Number, Count> phi{};
    const Wide squaredSize = wide::norm(z);
    if (squaredSize < 4) {
        Number sum = 0;
        for (std::size_t k = Count + seriesLength(squaredSize); k-- > 0;) {
            sum = sum * z + inverseFactorial[k];
            if (k < Count) {
                phi[k] = sum;
            }
        }
        return phi;
    }
    phi[0] = wide::exp(z);
    const Number reciprocal = Wide{1} / z;
    for (std::size_t k = 1; k < Count; ++k) {
        phi[k] = (phi[k - 1] - inverseFactorial[k - 1]) * reciprocal;
    }
    return phi;
}

/// (e^z − 1)/z
template <typename Number>
Number phi1(Number z) {
    return phiFunctions<2>(z)[1];
}

/// (e^a − e^b)/(a − b), also where a = b. Factoring out the larger exponential avoids ∞·0.
inline WideComplex expDifference(WideComplex a, WideComplex b) {
    return a.real() >= b.real() ? wide::exp(a) * phi1(b - a) : wide::exp(b) * phi1(a - b);
}

} // namespace leadlag
