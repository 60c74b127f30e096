#include "core/numerics/pairing.hpp"
#include "core/system/model_factors.hpp"

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

/// The two degrees must not add up to more than 2.
Quadratic joined(const Quadratic& a, const Quadratic& b) {
    return quadraticOf(multipliedOut(std::array{a, b}));
}

/// A factor is placed by its slower root.
FactorPlace placeOf(const Quadratic& factor) {
    const std::complex<double> root = factor.roots().back();
    return {factor.degree(), {root.real(), std::abs(root.imag())}};
}

std::vector<FactorPlace> placesOf(const std::vector<Quadratic>& factors) {
    std::vector<FactorPlace> places(factors.size());
    std::ranges::transform(factors, places.begin(), placeOf);
    return places;
}

struct SplitFactors {
    Quadratic constant{.s0 = 1};
    std::vector<Quadratic> sharpestFirst;
};

SplitFactors splitOffConstants(std::span<const Quadratic> factors) {
    SplitFactors split;
    for (const Quadratic& factor : factors) {
        if (factor.degree() == 0) {
            split.constant = joined(split.constant, factor);
        } else {
            split.sharpestFirst.push_back(factor);
        }
    }
    std::ranges::stable_sort(split.sharpestFirst, {},
                             [](const Quadratic& p) { return std::abs(placeOf(p).root.real()); });
    return split;
}

std::vector<Quadratic> withLinearFactorsJoined(const std::vector<Quadratic>& factors) {
    std::vector<Quadratic> groups;
    for (const Quadratic& factor : factors) {
        const auto single = std::ranges::find(groups, 1, &Quadratic::degree);
        if (factor.degree() == 1 && single != groups.end()) {
            *single = joined(*single, factor);
        } else {
            groups.push_back(factor);
        }
    }
    return groups;
}

} // namespace

std::vector<System> sectionsOf(std::span<const Quadratic> num, std::span<const Quadratic> den) {
    const SplitFactors zeros = splitOffConstants(num);
    const SplitFactors poles = splitOffConstants(den);
    const std::vector<Quadratic> denominators = withLinearFactorsJoined(poles.sharpestFirst);
    std::vector<System> sections(denominators.size());
    std::ranges::transform(denominators, sections.begin(), [](const Quadratic& p) { return System{.den = p}; });

    const std::vector<std::size_t> sectionOf =
        pairZerosWithPoles(placesOf(zeros.sharpestFirst), placesOf(denominators));
    for (std::size_t i = 0; i < sectionOf.size(); ++i) {
        if (sectionOf[i] < denominators.size()) {
            sections[sectionOf[i]].num = joined(sections[sectionOf[i]].num, zeros.sharpestFirst[i]);
        } else {
            sections.push_back({.num = zeros.sharpestFirst[i]});
        }
    }
    sections.front() = {joined(sections.front().num, zeros.constant), joined(sections.front().den, poles.constant)};
    return sections;
}

} // namespace leadlag
