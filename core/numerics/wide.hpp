#pragma once

#include "core/numerics/wide_type.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>

namespace leadlag {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr Wide wideEpsilon = 0x1p-63;
/// Rounding the coefficients splits a double root by up to this share of its size: a few times √epsilon.
inline constexpr double splitOfDoubleRoot = 1e-7;
inline constexpr double pi = std::numbers::pi;
inline constexpr double twoPi = 2 * pi;
// Each is its double and what that leaves out.
inline constexpr Wide widePi = Wide{pi} + 0x1.1a62633145c07p-53;
inline constexpr Wide wideE = Wide{std::numbers::e} + 0x1.4d57ee2b1013ap-53;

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
        const Wide v = wide::sqrt(-discriminant);
        return {{mean, v}, {mean, -v}};
    }
    const Wide larger = mean + wide::copysign(wide::sqrt(discriminant), mean);
    return {larger, larger == 0 ? 0 : q / larger};
}

} // namespace leadlag
