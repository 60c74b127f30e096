#include "core/loop/loop_poles.hpp"

#include "core/numerics/precise_polynomial.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

PrecisePolynomial risingProduct(const std::vector<double>& a, const std::vector<double>& b) {
    return productOf({a.rbegin(), a.rend()}, {b.rbegin(), b.rend()});
}

std::vector<double> fallingCoefficients(const PrecisePolynomial& p) {
    std::vector<double> falling(p.size());
    std::transform(p.rbegin(), p.rend(), falling.begin(), toDouble);
    return falling;
}

/// Over the controller's denominator, the response of the drive to the set point.
std::vector<double> fromSetPoint(const Loop& loop) {
    if (!loop.pid) {
        return loop.controller.num();
    }
    // The model may have scaled both of its sides.
    const Quadratic own = sectionOf(*loop.pid).den;
    const double scale = loop.controller.den().front() / own.leading();
    const Quadratic num = setPointNumeratorOf(*loop.pid);
    return {scale * num.s2, scale * num.s1, scale * num.s0};
}

struct ValueAndSlope {
    std::complex<double> value;
    std::complex<double> slope;
};

ValueAndSlope polynomialAt(const std::vector<double>& falling, std::complex<double> s) {
    ValueAndSlope at;
    for (const double coefficient : falling) {
        at = {at.value * s + coefficient, at.slope * s + at.value};
    }
    return at;
}

/// q(s), where q(−s)/q(s) is Padé's approximation of e^(−delay·s). A negative delay gives q(−s).
PrecisePolynomial padeDenominator(double delay) {
    constexpr int order = 8; // good for about the first two turns of the lag
    PrecisePolynomial q{1};
    for (int k = 0; k < order && delay != 0; ++k) {
        q.push_back(q.back() * (delay * (order - k) / ((k + 1) * (2 * order - k))));
    }
    return q;
}

/// The root of den(s) + num(s)·e^(−delay·s) that `estimate` stands for, unless it is an artefact of the approximation.
std::optional<std::complex<double>> trueRootNear(std::complex<double> estimate, const std::vector<double>& num,
                                                 const std::vector<double>& den, double delay) {
    constexpr double exactWithin = 1; // |delay·s| up to which the approximation is good to rounding
    constexpr int newtonSteps = 12;
    constexpr double converged = 1e-9;
    constexpr double farthest = 1; // |delay·Δs|; true roots are about 2π apart
    if (std::abs(estimate) * delay <= exactWithin) {
        return estimate;
    }
    std::complex<double> s = estimate;
    for (int i = 0; i < newtonSteps && std::abs(s - estimate) * delay < farthest; ++i) {
        const ValueAndSlope n = polynomialAt(num, s);
        const ValueAndSlope d = polynomialAt(den, s);
        const std::complex<double> lag = std::exp(-delay * s);
        const std::complex<double> step = (d.value + n.value * lag) / (d.slope + (n.slope - delay * n.value) * lag);
        s -= step;
        if (std::abs(step) <= converged * std::abs(s)) {
            return s;
        }
    }
    return std::nullopt;
}

} // namespace

void refuseUnsolvableLoop() {
    throw Error("The system and the plant both pass their input straight on, with gains that multiply to −1, so the "
                "loop's equation has no solution. Change either gain, or give the plant a lag.");
}

std::optional<Model> closedLoop(const Loop& loop, bool fromLoad) {
    const Model& c = loop.controller;
    const Model& p = loop.plant;
    if (loop.deadTime() > 0) {
        return std::nullopt;
    }
    PrecisePolynomial den = risingProduct(c.den(), p.den());
    addMultiple(den, 1, risingProduct(c.num(), p.num()));
    if (den.back().high == 0) {
        refuseUnsolvableLoop();
    }
    if (c.order() + p.order() > maxOrder) {
        return std::nullopt;
    }
    return Model::fromPolynomials(fallingCoefficients(risingProduct(fromLoad ? c.den() : fromSetPoint(loop), p.num())),
                                  fallingCoefficients(den));
}

std::complex<double> closedLoopAt(const Loop& loop, bool fromLoad, std::complex<double> s) {
    const auto numAt = [s](const Model& m) { return polynomialAt(m.num(), s).value * std::exp(-m.delay() * s); };
    const auto denAt = [s](const Model& m) { return polynomialAt(m.den(), s).value; };
    return (fromLoad ? denAt(loop.controller) : numAt(loop.controller)) * numAt(loop.plant) /
           (denAt(loop.controller) * denAt(loop.plant) + numAt(loop.controller) * numAt(loop.plant));
}

LoopGain::Roots continuousLoopPoles(const Loop& loop) {
    validate(loop);
    const double delay = loop.deadTime();
    const PrecisePolynomial num = risingProduct(loop.controller.num(), loop.plant.num());
    const PrecisePolynomial den = risingProduct(loop.controller.den(), loop.plant.den());
    PrecisePolynomial characteristic = productOf(den, padeDenominator(delay));
    addMultiple(characteristic, 1, productOf(num, padeDenominator(-delay)));
    LoopGain::Roots poles;
    for (const ComplexDoubleDouble& estimate : upperRootsOf(std::move(characteristic))) {
        if (const auto pole =
                trueRootNear(estimate.rounded(), fallingCoefficients(num), fallingCoefficients(den), delay)) {
            poles.push_back(*pole);
            if (!estimate.isReal()) {
                poles.push_back(std::conj(*pole));
            }
        }
    }
    return poles;
}

} // namespace leadlag
