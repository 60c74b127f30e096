#include "core/inverse/mapped_polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// A coefficient that is so many times its doubt is clearly not zero.
constexpr double clearOfDoubt = 20;

bool isOnImaginaryAxis(const ComplexDoubleDouble& root) {
    return std::abs(root.re.high) < 4 * epsilon * std::abs(root.im.high);
}

std::size_t lostAtLowEnd(const DoubtedPolynomial& p) {
    std::size_t count = 0;
    while (count + 1 < p.value.size() && p.isLost(count)) {
        ++count;
    }
    return count;
}

/// How many poles of a are taken to be at z = 1.
std::size_t integratorsIn(const TapList& a, const Rounding& rounding) {
    const DoubtedPolynomial p = inPowersOfV(a, rounding, forwardAlpha);
    const std::size_t lost = lostAtLowEnd(p);
    const bool restIsClear = std::abs(p.value[lost].high) > clearOfDoubt * p.doubt[lost];
    return restIsClear ? lost : lostAtLowEnd(inPowersOfV(a, {}, forwardAlpha));
}

PrecisePolynomial polesInV(const TapList& a, const Rounding& rounding, double alpha) {
    DoubtedPolynomial p = inPowersOfV(a, {}, alpha);
    const std::size_t integrators = integratorsIn(a, rounding);
    while (p.value.size() > integrators + 1 && alpha == tustinAlpha && p.isLost(p.value.size() - 1)) {
        p.value.pop_back(); // a pole at z = −1
    }
    std::fill_n(p.value.begin(), integrators, 0);
    return p.value;
}

std::vector<Quadratic> factorsInS(const FactoredSide& side, double period) {
    std::vector<Quadratic> factors(side.rootsAtZero, Quadratic{0, 1, 0});
    for (const ComplexDoubleDouble& root : side.roots) {
        const Wide re = isOnImaginaryAxis(root) ? Wide{0} : roundedTo<Wide>(root.re) / period;
        const Wide im = roundedTo<Wide>(root.im) / period;
        const Wide size = re * re + im * im;
        factors.push_back(root.isReal() ? Quadratic{0, narrow(-1 / re), 1}
                                        : Quadratic{narrow(1 / size), narrow(-2 * re / size), 1});
    }
    return factors;
}

} // namespace

PrecisePolynomial DoubtedPolynomial::simplest() const {
    PrecisePolynomial simple = value;
    std::size_t surest = 0;
    for (std::size_t k = 0; k < value.size(); ++k) {
        surest = std::abs(value[k].high) * doubt[surest] > std::abs(value[surest].high) * doubt[k] ? k : surest;
        simple[k] = isLost(k) ? 0 : value[k];
    }
    simple[surest] = value[surest];
    return simple;
}

DoubtedPolynomial inPowersOfV(const TapList& taps, const Rounding& rounding, double alpha) {
    const TapList doubts = rounding.of(taps);
    DoubtedPolynomial mapped{PrecisePolynomial(taps.size()), std::vector<double>(taps.size())};
    for (std::size_t k = 0; k < taps.size(); ++k) {
        PrecisePolynomial term{1};
        for (std::size_t j = 1; j < taps.size(); ++j) {
            term = productOf(term, {1, j <= k ? -alpha : 1 - alpha});
        }
        addMultiple(mapped.value, taps[k], term);
        for (std::size_t j = 0; j < term.size(); ++j) {
            constexpr double justUnder = 0.999; // a whole last digit is not lost in two halves of one
            mapped.doubt[j] += justUnder * doubts[k] * std::abs(term[j].high);
        }
    }
    return mapped;
}

void FactoredSide::multiplyBy(PrecisePolynomial polynomial) {
    while (polynomial.size() > 1 && polynomial[0].high == 0) {
        polynomial.erase(polynomial.begin());
        ++rootsAtZero;
    }
    lowest *= roundedTo<Wide>(polynomial[0]);
    const std::vector<ComplexDoubleDouble> found = upperRootsOf(std::move(polynomial));
    roots.insert(roots.end(), found.begin(), found.end());
}

std::size_t FactoredSide::degree() const {
    const auto pairs = std::ranges::count_if(roots, [](const ComplexDoubleDouble& root) { return !root.isReal(); });
    return rootsAtZero + roots.size() + static_cast<std::size_t>(pairs);
}

FactoredSide numeratorInV(const DiscreteFilter& filter, const Rounding& rounding, double alpha) {
    FactoredSide side{filter.gain};
    for (const DiscreteSection& section : filter.sections) {
        side.multiplyBy(inPowersOfV(section.b, rounding, alpha).simplest());
    }
    return side;
}

FactoredSide denominatorInV(const DiscreteFilter& filter, const Rounding& rounding, double alpha) {
    FactoredSide side;
    for (const DiscreteSection& section : filter.sections) {
        side.multiplyBy(polesInV(section.a, rounding, alpha));
    }
    return side;
}

Model modelOfSides(const FactoredSide& num, const FactoredSide& den, double period, double delay) {
    const int excess = static_cast<int>(num.rootsAtZero) - static_cast<int>(den.rootsAtZero);
    std::vector<Quadratic> zeros = factorsInS(num, period);
    zeros.push_back({.s0 = narrow(num.lowest / den.lowest * wide::pow(Wide{period}, excess))});
    Model model = Model::fromFactors(zeros, factorsInS(den, period), delay);
    if (static_cast<std::size_t>(model.order()) != den.degree() || model.num()[0] == 0) {
        throw Error("At this period the continuous coefficients are too large or too small for a number.");
    }
    return model;
}

double doubtOfPoles(const DiscreteFilter& filter, const Rounding& rounding) {
    double worst = 0;
    for (const DiscreteSection& section : filter.sections) {
        const DoubtedPolynomial p = inPowersOfV(section.a, rounding, forwardAlpha);
        const std::size_t integrators = integratorsIn(section.a, rounding);
        worst = std::max(worst, p.doubt[integrators] / std::abs(p.value[integrators].high));
        const DiscreteFilter denominator{.sections = {{.b = section.a}}};
        for (const ComplexDoubleDouble& root : denominatorInV({.sections = {section}}, rounding, tustinAlpha).roots) {
            if (!root.isReal() && !isOnImaginaryAxis(root)) { // one that is exactly on the circle was put there
                const std::complex<double> v = root.rounded();
                const double angle = std::arg((2.0 + v) / (2.0 - v));
                worst = std::max(worst, p.doubt[0] / std::abs(denominator.responseAt(angle)));
            }
        }
    }
    return worst;
}

} // namespace leadlag
