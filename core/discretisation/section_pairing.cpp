#include "core/discretisation/chain_sections.hpp"
#include "core/numerics/double_double.hpp"
#include "core/numerics/pairing.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>

namespace leadlag {
namespace {

struct PoleSection {
    Design design;
    FactorPlace place; ///< in the plane of w = z − 1

    /// Also for poles outside the circle, so that they choose their zeros first.
    [[nodiscard]] double depthInCircle() const { return -2 * place.root.real() - std::norm(place.root); }
};

/// The model's sections, and then any poles at z = 0 for which a first-order section has no room.
std::vector<PoleSection> exactPoleSections(const Model& model, double dt, std::size_t polesAtOrigin) {
    std::vector<PoleSection> sections;
    for (const System& section : model.sections()) {
        const Design design = withExactPoles(integratePeriod(scaleToPeriod(section, dt)), {});
        const int borrowed = std::min(2 - section.order(), static_cast<int>(polesAtOrigin));
        polesAtOrigin -= borrowed;
        const std::complex<double> root = narrow(rootsInW({1, design.G, design.A}).smaller);
        sections.push_back({design, {section.order() + borrowed, {root.real(), std::abs(root.imag())}}});
    }
    if (polesAtOrigin > 0) {
        sections.push_back({{.A = 1, .G = 1}, {static_cast<int>(polesAtOrigin), -1}});
    }
    std::ranges::stable_sort(sections, {}, &PoleSection::depthInCircle);
    return sections;
}

/// A section of a lower degree is padded with poles at z = 0, and so its input takes as many zeros there.
DifferenceWeights inputWeightsOf(PrecisePolynomial ofW, int degree) {
    ofW.resize(3);
    if (degree == 2) {
        return {roundedTo<Wide>(ofW[2]), roundedTo<Wide>(ofW[1] - ofW[0]), roundedTo<Wide>(ofW[0])};
    }
    const Wide current = roundedTo<Wide>(ofW[degree]);
    return {current, current, roundedTo<Wide>(ofW[0])};
}

} // namespace

std::vector<Design> pairedSections(const Model& model, double dt, Numerator numerator) {
    if (!std::ranges::all_of(numerator.ofW, [](DoubleDouble c) { return std::isfinite(c.high); })) {
        refuseOverflow(dt);
    }
    dropLeadingZeros(numerator.ofW);
    const std::vector<ComplexDoubleDouble> zeros = upperRootsOf(numerator.ofW);
    const std::vector<PoleSection> poles = exactPoleSections(model, dt, numerator.polesAtOrigin);

    std::vector<FactorPlace> zeroPlaces(zeros.size());
    std::ranges::transform(zeros, zeroPlaces.begin(), [](const ComplexDoubleDouble& zero) {
        return FactorPlace{zero.isReal() ? 1 : 2, zero.rounded()};
    });
    std::vector<FactorPlace> polePlaces(poles.size());
    std::ranges::transform(poles, polePlaces.begin(), &PoleSection::place);
    const std::vector<std::size_t> sectionOf = pairZerosWithPoles(zeroPlaces, polePlaces);

    std::vector<PrecisePolynomial> inputs(poles.size(), {1});
    for (std::size_t i = 0; i < zeros.size(); ++i) {
        inputs.at(sectionOf[i]) = productOf(inputs.at(sectionOf[i]), factorWithRoot(zeros[i]));
    }
    std::vector<Design> sections(poles.size());
    for (std::size_t k = 0; k < sections.size(); ++k) {
        sections[k] = poles[k].design;
        sections[k].input = inputWeightsOf(inputs[k], poles[k].place.degree);
    }
    // The last section has the furthest zeros, whose size makes up for a tiny leading coefficient.
    sections.back().input.scale(roundedTo<Wide>(numerator.ofW.back()));
    return sections;
}

} // namespace leadlag
