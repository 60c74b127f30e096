#include "core/inverse/continuous_system.hpp"

#include "core/discretisation/methods.hpp"
#include "core/discretisation/period_integrals.hpp"
#include "core/inverse/mapped_polynomial.hpp"
#include "core/inverse/solved_numerator.hpp"
#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr const char* onlyTustin = "Tustin's method can still have made it.";

double secondsOfDelay(std::size_t periods, const Sampling& sampling) {
    return static_cast<double>(periods) * sampling.dt;
}

/// The period that takes Δt's place in the substitution.
double warpedPeriod(const Sampling& sampling) {
    if (sampling.method != Method::tustin || !sampling.prewarpHz) {
        return sampling.dt;
    }
    (void)designTustin({}, sampling); // it refuses a frequency that is out of range
    const Wide halfOmega = widePi * *sampling.prewarpHz;
    return narrow(wide::tan(halfOmega * sampling.dt) / halfOmega);
}

// z⁻¹ is (1 − α·v)/(1 + (1 − α)·v). The delay goes into the ratio as far as that adds no pole, and the rest of it is
// dead time. Backward Euler never delays, so there all of it is.
Model bySubstitution(const DiscreteFilter& filter, const Sampling& sampling, const Rounding& rounding, double alpha) {
    FactoredSide num = numeratorInV(filter, rounding, alpha);
    FactoredSide den = denominatorInV(filter, rounding, alpha);
    const std::size_t poles = filter.poleCount();
    const std::size_t zeros = filter.zeroCount();
    const std::size_t absorbed = alpha == backwardAlpha ? 0 : std::min(filter.delay, poles - std::min(poles, zeros));
    for (std::size_t k = 0; k < absorbed; ++k) {
        num.multiplyBy({1, -alpha});
    }
    for (std::size_t k = std::min(poles, zeros + absorbed); k < std::max(poles, zeros + absorbed); ++k) {
        (poles > zeros ? num : den).multiplyBy({1, 1 - alpha});
    }
    if (num.degree() > den.degree()) {
        throw Error(alpha == tustinAlpha
                        ? "It has a pole at z = −1, so it rings for ever at half the sample rate, as no continuous "
                          "system does. An unfiltered derivative by Tustin's method has such a pole."
                        : fmt::format("It has a pole at z = 0, so by backward Euler it would have an unfiltered "
                                      "derivative, which no real system has. {}",
                                      onlyTustin));
    }
    return modelOfSides(num, den, warpedPeriod(sampling), secondsOfDelay(filter.delay - absorbed, sampling));
}

/// Replaces each root in Tustin's v by ln z, where z = (2 + v)/(2 − v). From v it keeps its digits near z = 1.
FactoredSide withLogarithms(FactoredSide side, const char* kindOfRoot) {
    for (ComplexDoubleDouble& root : side.roots) {
        const DoubleDouble below = (DoubleDouble(2) - root.re) * (DoubleDouble(2) - root.re) + root.im * root.im;
        const DoubleDouble above = (DoubleDouble(2) + root.re) * (DoubleDouble(2) + root.re) + root.im * root.im;
        const double surplus = toDouble(root.re * 8 / below); // |z|² − 1
        const double angle = std::atan2(toDouble(root.im * 4), toDouble(DoubleDouble(4) - root.norm()));
        const double logOfSquare = std::abs(surplus) < 0.5 ? std::log1p(surplus) : std::log(toDouble(above / below));
        if (!std::isfinite(logOfSquare) || angle > pi * (1 - splitOfDoubleRoot)) {
            throw Error(fmt::format("It has a {} at z = {}, which has no real logarithm. {}", kindOfRoot,
                                    shortText(0.0 - std::sqrt(toDouble(above / below))), onlyTustin));
        }
        root = {logOfSquare / 2, angle};
    }
    return side;
}

FactoredSide exactPolesOf(const DiscreteFilter& filter, const Rounding& rounding) {
    FactoredSide den = denominatorInV(filter, rounding, tustinAlpha);
    if (den.degree() < filter.poleCount()) {
        throw Error("It has a pole at z = −1, which has no real logarithm.");
    }
    return withLogarithms(std::move(den), "pole");
}

[[noreturn]] void refusePolesAtOrigin(const DiscreteFilter& filter) {
    throw Error(fmt::format("It has {} terms in x and {} in y, so it has a pole at z = 0 that no dead time accounts "
                            "for, and that has no logarithm. {}",
                            filter.zeroCount() + 1, filter.poleCount() + 1, onlyTustin));
}

// A zero at z = −1 stands for one at infinity. So does one at z = 0, which only brings the output a period forward.
Model byMatching(const DiscreteFilter& filter, const Sampling& sampling, const Rounding& rounding) {
    const FactoredSide den = exactPolesOf(filter, rounding);
    if (filter.zeroCount() > filter.poleCount()) {
        refusePolesAtOrigin(filter);
    }
    const std::size_t ownDelay = std::min(filter.delay, filter.poleCount() - filter.zeroCount());
    return modelOfSides(withLogarithms(numeratorInV(filter, rounding, tustinAlpha), "zero"), den, sampling.dt,
                        secondsOfDelay(filter.delay - ownDelay, sampling));
}

Model bySolving(const DiscreteFilter& filter, const Sampling& sampling, const Rounding& rounding) {
    FactoredSide den = exactPolesOf(filter, rounding);
    const std::optional<SolvedNumerator> solved = solveForNumerator(filter, rounding, den, sampling);
    if (!solved && filter.zeroCount() > filter.poleCount()) {
        refusePolesAtOrigin(filter);
    }
    if (!solved) {
        throw Error(fmt::format("No system with these poles gives this b. {}", onlyTustin));
    }
    FactoredSide num;
    num.multiplyBy(solved->overMonic);
    den.lowest = 1;
    for (const ComplexDoubleDouble& pole : den.roots) {
        den.lowest *= roundedTo<Wide>(factorWithRoot(pole)[0]);
    }
    return modelOfSides(num, den, sampling.dt, solved->delay * sampling.dt);
}

/// s² and s as the centred differences of three samples, of which `taps` are the weights.
FactoredSide sideOfCentralDifferences(const PrecisePolynomial& taps, double doubt) {
    const DoubtedPolynomial inS{{taps[0] + taps[1] + taps[2], taps[0] - taps[2], (taps[0] + taps[2]) * 0.5},
                                {doubt, doubt, doubt}};
    FactoredSide side;
    side.multiplyBy(inS.simplest());
    return side;
}

Model byCentralDifferences(const DiscreteFilter& filter, const Sampling& sampling) {
    if (std::max(filter.poleCount(), filter.zeroCount()) > 2) {
        throw Error("Three samples have no centred difference beyond the second, and its order is higher.");
    }
    const std::size_t ownDelay = filter.zeroCount() < 2 ? std::min<std::size_t>(filter.delay, 1) : 0;
    PrecisePolynomial b(ownDelay);
    b.emplace_back(filter.gain);
    PrecisePolynomial a{1};
    for (const DiscreteSection& section : filter.sections) {
        b = productOf(b, PrecisePolynomial(section.b.begin(), section.b.end()));
        a = productOf(a, PrecisePolynomial(section.a.begin(), section.a.end()));
    }
    const auto sideOf = [](PrecisePolynomial taps) {
        taps.resize(3);
        return sideOfCentralDifferences(taps, Rounding().of({taps[0].high, taps[1].high, taps[2].high})[0]);
    };
    const FactoredSide num = sideOf(b);
    const FactoredSide den = sideOf(a);
    if (num.degree() > den.degree()) {
        throw Error(fmt::format("It would have an unfiltered derivative, which no real system has. {}", onlyTustin));
    }
    return modelOfSides(num, den, sampling.dt, secondsOfDelay(filter.delay - ownDelay, sampling));
}

} // namespace

Model continuousSystemOf(const DiscreteFilter& given, const Sampling& sampling, const Rounding& rounding) {
    validatePeriod(sampling.dt);
    const DiscreteFilter filter = withoutNoiseTaps(given, rounding);
    // An interpolation can add two terms to b.
    const std::size_t spareTerms = interpolates(sampling.method) && filter.poleCount() > 0 ? 2 : 0;
    if (filter.poleCount() > maxOrder || filter.zeroCount() > maxOrder + spareTerms) {
        throw Error(fmt::format("Its order is {}, and the highest possible is {}.",
                                std::max(filter.poleCount(), filter.zeroCount()), maxOrder));
    }
    if (filter.poleCount() + filter.zeroCount() == 0) { // a gain and a delay are the same by every method
        return bySubstitution(filter, sampling, rounding, forwardAlpha);
    }
    switch (sampling.method) {
    case Method::tustin:
        return bySubstitution(filter, sampling, rounding, tustinAlpha);
    case Method::forward:
        return bySubstitution(filter, sampling, rounding, forwardAlpha);
    case Method::backward:
        return bySubstitution(filter, sampling, rounding, backwardAlpha);
    case Method::matched:
        return byMatching(filter, sampling, rounding);
    case Method::central:
        return byCentralDifferences(filter, sampling);
    default:
        return bySolving(filter, sampling, rounding);
    }
}

} // namespace leadlag
