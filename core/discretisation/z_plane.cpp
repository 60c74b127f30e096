#include "core/discretisation/z_plane.hpp"

#include "core/discretisation/two_stage.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

using Roots = std::vector<std::complex<double>>;

/// Solved for z − 1, in which the coefficients keep their digits.
Roots rootsOfDifferences(double second, double first, double level, bool dropOrigin) {
    Roots roots = (dropOrigin ? Quadratic{0, second, level} : Quadratic{second, first + level, level}).roots();
    for (std::complex<double>& root : roots) {
        root += 1;
    }
    return roots;
}

/// Of b0·z³ + b1·z² + b2·z + b3: the real root by bisection, the others from what is left.
Roots rootsOfCubic(const std::array<double, 4>& b) {
    if (b[0] == 0) {
        return Quadratic{b[1], b[2], b[3]}.roots();
    }
    const std::array<Wide, 3> c{Wide{b[1]} / b[0], Wide{b[2]} / b[0], Wide{b[3]} / b[0]};
    Wide high = 1 + std::abs(c[0]) + std::abs(c[1]) + std::abs(c[2]);
    Wide low = -high;
    for (int i = 0; i < 200; ++i) {
        const Wide z = (low + high) / 2;
        (((z + c[0]) * z + c[1]) * z + c[2] < 0 ? low : high) = z;
    }
    Roots roots = Quadratic{1, narrow(c[0] + low), narrow(c[1] + low * (c[0] + low))}.roots();
    roots.emplace_back(narrow(low));
    return roots;
}

} // namespace

Stability stabilityOf(Wide A, Wide G) {
    const Wide atNyquist = 4 - A - 2 * G;
    if (A > 0 && G > 0 && atNyquist > 0) {
        return Stability::stable;
    }
    const bool doubleRootAtOne = A == 0 && G == 0;
    return A >= 0 && G >= 0 && atNyquist >= -4 * epsilon && !doubleRootAtOne ? Stability::marginal
                                                                             : Stability::unstable;
}

bool madeUnstable(const System& system, const Sampling& sampling) {
    const Recurrence r = discretise(system, sampling);
    // The other methods map the left half plane into the unit circle.
    const bool explicitMethod = sampling.method == Method::forward || sampling.method == Method::central;
    const Stability before = stabilityOf(system);
    const Stability after = stabilityOf(r.A, r.G);
    return explicitMethod && before != Stability::unstable && after > before;
}

PolesAndZeros zPlaneOf(const System& system, const Sampling& sampling) {
    if (system.order() == 0) {
        return {};
    }
    const Recurrence r = discretise(system, sampling);
    const bool padded = r.c[0] == 0 && r.c[2] == 0 && system.order() == 1;
    PolesAndZeros result{rootsOfDifferences(1, r.G, r.A, padded), rootsOfDifferences(r.D(), r.M, r.L3, padded)};
    if (sampling.method == Method::twoStage && system.order() == 2) {
        result.poles.emplace_back(0);
        result.zeros = rootsOfCubic(twoStageTaps(system, sampling.dt).b);
    }
    return result;
}

} // namespace leadlag
