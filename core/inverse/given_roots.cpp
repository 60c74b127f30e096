#include "core/inverse/given_roots.hpp"

#include "core/discretisation/methods.hpp"
#include "core/inverse/mapped_polynomial.hpp"

#include <algorithm>

namespace leadlag {
namespace {

/// In w = z − 1. A complex one stands for its pair.
std::vector<ComplexDoubleDouble> upperRootsInW(const DiscreteFilter& filter, bool poles, bool withoutNoise) {
    std::vector<ComplexDoubleDouble> roots;
    for (const DiscreteSection& section : filter.sections) {
        const DoubtedPolynomial inW = inPowersOfV(poles ? section.a : section.b, {}, forwardAlpha);
        const std::vector<ComplexDoubleDouble> own = upperRootsOf(withoutNoise ? inW.simplest() : inW.value);
        roots.insert(roots.end(), own.begin(), own.end());
    }
    return roots;
}

/// Of ∏(1 − root·z⁻¹), over a root and its conjugate. Past the last root it is 1.
DifferenceWeights weightsOfRoot(const std::vector<ComplexDoubleDouble>& roots, std::size_t index) {
    const ComplexDoubleDouble w = index < roots.size() ? roots[index] : ComplexDoubleDouble{-1, 0};
    if (w.isReal()) {
        return {1, 1, roundedTo<Wide>(-w.re)};
    }
    return {1, roundedTo<Wide>(-(w.re + w.re) - w.norm()), roundedTo<Wide>(w.norm())};
}

} // namespace

std::vector<std::complex<double>> rootsOfFilter(const DiscreteFilter& filter, bool poles) {
    std::vector<std::complex<double>> roots;
    for (const ComplexDoubleDouble& w : upperRootsInW(filter, poles, false)) {
        roots.push_back((w + 1).rounded());
        roots.insert(roots.end(), w.isReal() ? 0 : 1, std::conj((w + 1).rounded()));
    }
    return roots;
}

// The last bit of a coefficient must not turn an integrator into an unstable pole.
Chain chainOfFilter(const DiscreteFilter& given, double dt) {
    const DiscreteFilter filter = withoutNoiseTaps(given, {});
    const std::vector<ComplexDoubleDouble> zeros = upperRootsInW(filter, false, true);
    const std::vector<ComplexDoubleDouble> poles = upperRootsInW(filter, true, true);
    Wide gain = filter.gain;
    for (const DiscreteSection& section : filter.sections) {
        gain *= Wide{section.b[0]} / section.a[0];
    }
    Chain chain{.delay = filter.delay};
    for (std::size_t i = 0; i < std::max({zeros.size(), poles.size(), std::size_t{1}}); ++i) {
        const DifferenceWeights y = weightsOfRoot(poles, i);
        Design design{1 - y.first, 2 - y.first - y.level, y.level, y.first, weightsOfRoot(zeros, i)};
        design.input.scale(i == 0 ? gain : Wide{1});
        chain.sections.push_back(roundedRecurrence(design, dt));
    }
    return chain;
}

} // namespace leadlag
