#include "core/discretisation/z_plane.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Solved for z − 1, in which the coefficients keep their digits.
void addRootsOfDifferences(std::vector<std::complex<double>>& roots, double second, double first, double level,
                           bool dropOrigin) {
    const Quadratic inW = dropOrigin ? Quadratic{0, second, level} : Quadratic{second, first + level, level};
    for (const std::complex<double> root : inW.roots()) {
        roots.push_back(root + 1.0);
    }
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

bool madeUnstable(const Model& model, const Sampling& sampling) {
    // The other methods map the left half plane into the unit circle.
    if (sampling.method != Method::forward && sampling.method != Method::central) {
        return false;
    }
    const Chain chain = discretiseChain(model, sampling);
    const Stability before = stabilityOf(model);
    return std::ranges::any_of(chain.sections, [&](const Recurrence& r) { return stabilityOf(r.A, r.G) > before; });
}

PolesAndZeros zPlaneOf(const Model& model, const Sampling& sampling) {
    const Chain chain = discretiseChain(model, sampling);
    PolesAndZeros result;
    auto spare = static_cast<int>(2 * chain.sections.size()) - model.order();
    for (const Recurrence& r : chain.sections) {
        const bool padded = spare > 0 && r.c[0] == 0 && r.c[2] == 0;
        spare -= padded ? 1 : 0;
        const bool isGain = padded && spare > 0 && r.c[1] == 0 && r.c[3] == 0;
        if (!isGain) {
            addRootsOfDifferences(result.poles, 1, r.G, r.A, padded);
            addRootsOfDifferences(result.zeros, r.D(), r.M, r.L3, padded);
        }
    }
    std::stable_partition(result.poles.begin(), result.poles.end(),
                          [](std::complex<double> pole) { return pole != 0.0; });
    std::stable_partition(result.zeros.begin(), result.zeros.end(),
                          [](std::complex<double> zero) { return zero.imag() != 0; });
    return result;
}

} // namespace leadlag
