#pragma once

#include "core/numerics/double_double.hpp"

#include <array>
#include <cstddef>
#include <vector>

namespace leadlag {

inline constexpr auto preciseInverseFactorial = [] {
    std::array<DoubleDouble, 96> table{1};
    for (std::size_t n = 1; n < table.size(); ++n) {
        table[n] = table[n - 1] / static_cast<double>(n);
    }
    return table;
}();

/// How many terms of Σ zⁿ·k!/(n+k)! reach double-double precision, for |z| up to `radius`, which is at most 6.
inline std::size_t preciseSeriesLength(double radius, std::size_t k) {
    std::size_t length = 1;
    for (double term = 1; term > DoubleDouble::epsilon; ++length) {
        term *= radius / static_cast<double>(k + length);
    }
    return length;
}

/// φ0(z) … φ(count−1)(z), as phiFunctions gives them but in double-double. z must be finite, and count at most 20.
inline std::vector<ComplexDoubleDouble> precisePhiFunctions(const ComplexDoubleDouble& z, std::size_t count) {
    // Here the two directions of the recurrence lose about as much as each other: under three digits.
    constexpr double seriesRadius = 6;
    std::vector<ComplexDoubleDouble> phi(count);
    const double radius = std::abs(z.rounded());
    if (radius < seriesRadius) {
        ComplexDoubleDouble sum{0, 0};
        for (std::size_t k = count + preciseSeriesLength(radius, count - 1); k-- > 0;) {
            sum = sum * z + preciseInverseFactorial[k];
            if (k < count) {
                phi[k] = sum;
            }
        }
        return phi;
    }
    const int halvings = std::ilogb(radius) + 1;
    const ComplexDoubleDouble halved{timesPowerOfTwo(z.re, -halvings), timesPowerOfTwo(z.im, -halvings)};
    phi[0] = precisePhiFunctions(halved, 1)[0];
    for (int i = 0; i < halvings; ++i) {
        phi[0] = phi[0] * phi[0];
    }
    const ComplexDoubleDouble reciprocal{z.re / z.norm(), -z.im / z.norm()};
    for (std::size_t k = 1; k < count; ++k) {
        phi[k] = (phi[k - 1] + -preciseInverseFactorial[k - 1]) * reciprocal;
    }
    return phi;
}

} // namespace leadlag
