#include "tests/support/any_order.hpp"

#include "core/numerics/wide.hpp"
#include "core/system/prototypes.hpp"
#include "tests/support/property.hpp"

namespace leadlag::test {
namespace {

Model anyClassicalFilter(double omega) {
    const FilterFamily family{anyBelow(4)};
    const FilterBand band{anyBelow(4)};
    const double hz = omega / twoPi;
    return modelOf({family, band, 1 + anyBelow(maxPrototypeOrder(band)), hz, hz * anySize(0.1, 10),
                    family == FilterFamily::chebyshev1 ? anyBetween(0.1, 3) : anyBetween(20, 80)});
}

/// Factors of that degree in all. A root in the right half plane grows by no more than `mostGrowth`.
std::vector<Quadratic> anyFactors(int degree, double omega, double spread, double mostGrowth) {
    std::vector<Quadratic> factors;
    while (degree > 0) {
        const double t = 1 / (omega * anySize(1, spread));
        const double sign = anyBelow(6) == 0 && 1 / t < mostGrowth ? -1 : 1;
        if (degree >= 2 && anyBelow(2) == 0) {
            factors.push_back({t * t, sign * 2 * anySize(0.01, 1) * t, 1});
        } else {
            factors.push_back({0, sign * t, anyBelow(8) == 0 ? 0.0 : 1.0});
        }
        degree -= factors.back().degree();
    }
    return factors;
}

Model anyPlant(double omega, int order) {
    const double spread = anyBelow(3) == 0 ? 1e5 : 30;
    return Model::fromFactors(anyFactors(anyBelow(order + 1), omega, spread, infinity),
                              anyFactors(order, omega, spread, 3 * omega));
}

Model anyRepeatedPoles(double omega) {
    const Quadratic factor = anyFactors(1 + anyBelow(2), omega, 2, 0)[0];
    const int count = 2 + anyBelow(maxOrder / factor.degree() - 1);
    return Model::fromFactors(anyFactors(anyBelow(3), omega, 10, infinity), std::vector(count, factor));
}

} // namespace

Model anyModel(double omega) {
    switch (anyBelow(6)) {
    case 0:
        return anySystem(omega);
    case 1:
        return anyRepeatedPoles(omega);
    case 2:
    case 3:
        return anyPlant(omega, 3 + anyBelow(maxOrder - 2));
    default:
        return anyClassicalFilter(omega);
    }
}

std::complex<double> sectionsAt(const Model& model, std::complex<double> s) {
    std::complex<double> product = 1;
    for (const auto& [n, d] : model.sections()) {
        product *= ((n.s2 * s + n.s1) * s + n.s0) / ((d.s2 * s + d.s1) * s + d.s0);
    }
    return product;
}

} // namespace leadlag::test
