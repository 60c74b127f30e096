#include "core/system/prototypes.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/precise_polynomial.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/numerics/wide.hpp"

#include <cmath>
#include <numbers>

namespace leadlag {
namespace {

using PrototypeRoot = std::complex<double>;

/// A low-pass with its edge at 1 rad/s: gain·∏(1 − s/zero)/∏(1 − s/pole). A complex root stands for its pair.
struct UnitLowPass {
    std::vector<PrototypeRoot> poles;
    std::vector<PrototypeRoot> zeros;
    double gain = 1;
};

/// Butterworth's poles, with the circle stretched to these half axes.
std::vector<PrototypeRoot> polesOnEllipse(int order, double realAxis, double imaginaryAxis) {
    std::vector<PrototypeRoot> poles;
    for (int k = (order + 1) % 2; k < order; k += 2) {
        const double angle = pi * k / (2 * order);
        poles.emplace_back(-realAxis * std::cos(angle), imaginaryAxis * std::sin(angle));
    }
    return poles;
}

/// The ε for which 1/√(1 + ε²) is that far down.
double rippleFactor(double decibels) {
    return std::sqrt(std::expm1(decibels * std::numbers::ln10 / 10));
}

UnitLowPass unitChebyshev1(int order, double ripple) {
    const double stretch = std::asinh(1 / ripple) / order;
    return {.poles = polesOnEllipse(order, std::sinh(stretch), std::cosh(stretch)),
            .gain = order % 2 == 1 ? 1 : 1 / std::hypot(1.0, ripple)};
}

/// The complement of Chebyshev I, with the frequency inverted.
UnitLowPass unitChebyshev2(int order, double attenuation) {
    UnitLowPass filter;
    for (const PrototypeRoot pole : unitChebyshev1(order, 1 / attenuation).poles) {
        filter.poles.push_back(1.0 / pole);
    }
    for (const PrototypeRoot node : polesOnEllipse(order, 0, 1)) {
        if (node.imag() != 0) {
            filter.zeros.emplace_back(0, 1 / node.imag());
        }
    }
    return filter;
}

double halfPowerFrequency(const std::vector<PrototypeRoot>& poles) {
    const auto losesHalf = [&](double omega) {
        const PrototypeRoot s{0, omega};
        double loss = 1;
        for (const PrototypeRoot pole : poles) {
            loss *= std::norm(1.0 - s / pole) * (pole.imag() != 0 ? std::norm(1.0 - s / std::conj(pole)) : 1);
        }
        return loss >= 2;
    };
    constexpr int halvingsToLastBit = 64;
    return lastWhere(losesHalf, maxOrder, 0, halvingsToLastBit);
}

UnitLowPass unitBessel(int order) {
    PrecisePolynomial reverseBessel{1};
    for (int k = 0; k < order; ++k) {
        reverseBessel.push_back(reverseBessel.back() * (2.0 * (order - k)) / ((2.0 * order - k) * (k + 1)));
    }
    UnitLowPass filter;
    for (const ComplexDoubleDouble& root : upperRootsOf(reverseBessel)) {
        filter.poles.push_back(root.rounded());
    }
    const double edge = halfPowerFrequency(filter.poles);
    for (PrototypeRoot& pole : filter.poles) {
        pole /= edge;
    }
    return filter;
}

UnitLowPass unitLowPassOf(const Prototype& prototype) {
    switch (prototype.family) {
    case FilterFamily::bessel:
        return unitBessel(prototype.order);
    case FilterFamily::chebyshev1:
        return unitChebyshev1(prototype.order, rippleFactor(prototype.decibels));
    case FilterFamily::chebyshev2:
        return unitChebyshev2(prototype.order, rippleFactor(prototype.decibels));
    default:
        return {.poles = polesOnEllipse(prototype.order, 1, 1)};
    }
}

/// One side of H, with the frequency in units of the edge or centre.
struct BandSide {
    std::vector<Quadratic> factors;
    double constant = 1;
    int lowPassDegree = 0;

    void addRoot(PrototypeRoot root, bool paired) {
        factors.push_back(paired ? Quadratic{1, -2 * root.real(), std::norm(root)} : Quadratic{0, 1, -root.real()});
    }

    /// The factors of s² − sum·s + 1, and of its conjugate.
    void addRootsAroundCentre(PrototypeRoot sum, bool paired) {
        if (!paired) {
            factors.push_back({1, -sum.real(), 1});
            return;
        }
        const PrototypeRoot gap = std::sqrt(sum * sum - 4.0);
        const PrototypeRoot larger = (std::abs(sum + gap) > std::abs(sum - gap) ? sum + gap : sum - gap) / 2.0;
        addRoot(larger, true);
        addRoot(1.0 / larger, true);
    }
};

/// Replaces s by 1/s, by (s² + 1)/(width·s) or by the reciprocal of that, and leaves out what each factor is then
/// divided by.
BandSide sideInBand(const std::vector<PrototypeRoot>& roots, FilterBand band, double width) {
    const bool inverted = band == FilterBand::highPass || band == FilterBand::bandStop;
    BandSide side;
    for (const PrototypeRoot root : roots) {
        const bool paired = root.imag() != 0;
        const PrototypeRoot moved = (inverted ? 1.0 / root : root) * (hasTwoEdges(band) ? width : 1);
        if (hasTwoEdges(band)) {
            side.addRootsAroundCentre(moved, paired);
        } else {
            side.addRoot(moved, paired);
        }
        if (!inverted) {
            side.constant /= paired ? std::norm(moved) : -moved.real();
        }
        side.lowPassDegree += paired ? 2 : 1;
    }
    return side;
}

void requireAboveZero(double value, const std::string& what, const std::string& unit) {
    if (!std::isfinite(value) || value <= 0) {
        throw Error("The " + what + " is " + exactText(value) + " " + unit + ". It must be a positive, finite number.");
    }
}

void validatePrototype(const Prototype& p) {
    if (p.order < 1 || p.order > maxPrototypeOrder(p.band)) {
        throw Error("The filter's order is " + std::to_string(p.order) + ". It must lie between 1 and " +
                    std::to_string(maxPrototypeOrder(p.band)) +
                    (hasTwoEdges(p.band) ? ", because a band with two edges doubles it." : "."));
    }
    requireAboveZero(p.hz, "filter's frequency", "Hz");
    if (hasTwoEdges(p.band)) {
        requireAboveZero(p.bandwidthHz, "bandwidth", "Hz");
    }
    if (p.family == FilterFamily::chebyshev1 || p.family == FilterFamily::chebyshev2) {
        constexpr double mostDecibels = 300; // beyond the precision of a double
        const std::string what = p.family == FilterFamily::chebyshev1 ? "ripple" : "attenuation";
        requireAboveZero(p.decibels, what, "dB");
        if (p.decibels > mostDecibels) {
            throw Error("The " + what + " is " + exactText(p.decibels) + " dB. It can be at most " +
                        exactText(mostDecibels) + " dB.");
        }
    }
}

} // namespace

Model modelOf(const Prototype& prototype) {
    validatePrototype(prototype);
    const UnitLowPass lowPass = unitLowPassOf(prototype);
    const double width = prototype.bandwidthHz / prototype.hz;
    BandSide num = sideInBand(lowPass.zeros, prototype.band, width);
    BandSide den = sideInBand(lowPass.poles, prototype.band, width);
    if (prototype.band != FilterBand::lowPass) {
        const Quadratic zeroFromInfinity =
            prototype.band == FilterBand::bandStop ? Quadratic{1, 0, 1} : Quadratic{0, 1, 0};
        num.factors.insert(num.factors.end(), den.lowPassDegree - num.lowPassDegree, zeroFromInfinity);
    }
    num.factors.push_back({.s0 = lowPass.gain * num.constant / den.constant});
    const double omega = twoPi * prototype.hz;
    for (BandSide* side : {&num, &den}) {
        for (Quadratic& factor : side->factors) {
            factor = {factor.s2 / omega / omega, factor.s1 / omega + 0.0, factor.s0};
        }
    }
    Model model = Model::fromFactors(num.factors, den.factors);
    if (model.order() != prototype.order * (hasTwoEdges(prototype.band) ? 2 : 1)) {
        throw Error("The filter's frequency, " + exactText(prototype.hz) +
                    " Hz, is too high for its coefficients to be numbers.");
    }
    return model;
}

} // namespace leadlag
