#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>

namespace leadlag {

/// Work done once per design runs in extended precision and is rounded once. The wider exponent also keeps products
/// of extreme inputs from overflowing on the way.
using Wide = long double;
using WideComplex = std::complex<Wide>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr Wide wideEpsilon = std::numeric_limits<Wide>::epsilon();
inline constexpr double pi = std::numbers::pi;
inline constexpr double twoPi = 2 * pi;
inline constexpr Wide widePi = std::numbers::pi_v<Wide>;

/// Rounds to double. Adding zero turns −0 into 0, which no table should show.
inline double narrow(Wide value) {
    return static_cast<double>(value) + 0.0;
}

inline std::complex<double> narrow(WideComplex value) {
    return {narrow(value.real()), narrow(value.imag())};
}

struct RootPair {
    WideComplex larger;
    WideComplex smaller;
};

/// The roots of z² + p·z + q. The smaller real root comes from the product, because the usual formula cancels.
inline RootPair monicRoots(Wide p, Wide q) {
    const Wide mean = -p / 2;
    const Wide discriminant = mean * mean - q;
    if (discriminant < 0) {
        const Wide v = std::sqrt(-discriminant);
        return {{mean, v}, {mean, -v}};
    }
    const Wide larger = mean + std::copysign(std::sqrt(discriminant), mean);
    return {larger, larger == 0 ? 0 : q / larger};
}

} // namespace leadlag
