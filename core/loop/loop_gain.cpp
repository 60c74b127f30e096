#include "core/loop/loop_gain.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/precise_polynomial.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace leadlag {
namespace {

/// Two values that agree this closely differ only by the rounding of the coefficients.
constexpr double sameButForRounding = 1e-12;
/// It leaves room to search far on either side of a root.
constexpr double largestRoot = 1e200;

/// One side of a recurrence as a polynomial in v. A root at z = −1 lowers its degree, so that must be kept exact.
Quadratic sideInV(double second, double first, double level) {
    const double noise = sameButForRounding * (std::abs(second) + std::abs(first) + std::abs(level));
    Quadratic side{4 * second - 2 * first - level, 2 * first, level};
    if (std::abs(side.s2) <= noise) {
        side.s2 = 0;
        side.s1 = std::abs(side.s1) <= noise ? 0 : side.s1;
    }
    return side;
}

/// The angle of iν − root, continuous in ν. A root on the axis counts as lying just to its left.
double angleFrom(std::complex<double> root, double nu) {
    const double rise = nu - root.imag();
    return root.real() > 0 ? pi - std::atan2(rise, root.real()) : std::atan2(rise, 0.0 - root.real());
}

/// ln ∏ |iν − root|. One logarithm serves for as many factors as can be multiplied with no risk of overflow.
double logOfDistances(const LoopGain::Roots& roots, double nu) {
    constexpr double largestProduct = 1e200;
    double sum = 0;
    double productOfSquares = 1;
    for (const std::complex<double> root : roots) {
        const double rise = nu - root.imag();
        const double square = root.real() * root.real() + rise * rise;
        const double product = productOfSquares * square;
        if (std::isnormal(square) && product > 1 / largestProduct && product < largestProduct) {
            productOfSquares = product;
        } else {
            sum += std::log(std::hypot(root.real(), rise));
        }
    }
    return sum + std::log(productOfSquares) / 2;
}

int countGrowing(const LoopGain::Roots& roots) {
    return static_cast<int>(std::ranges::count_if(roots, [](std::complex<double> root) { return root.real() > 0; }));
}

/// ∏ |iν − root|² = e^logScale · polynomial, in (ν/unit)². Each factor is brought near 1, so that none overflows.
struct SquaredSize {
    PrecisePolynomial polynomial{1};
    double logScale = 0;

    SquaredSize(const LoopGain::Roots& roots, double unit) {
        for (const std::complex<double> root : roots) {
            const double size = std::exp2(std::ilogb(std::max(unit, std::abs(root))));
            const auto squared = [size](double value) { return DoubleDouble(value / size) * (value / size); };
            const DoubleDouble re = squared(root.real());
            const DoubleDouble im = squared(root.imag());
            const DoubleDouble nu = squared(unit);
            if (root.imag() == 0) {
                polynomial = productOf(polynomial, {re, nu});
            } else if (root.imag() > 0) {
                polynomial = productOf(polynomial, {(re + im) * (re + im), (re - im) * (nu + nu), nu * nu});
            }
            logScale += 2 * std::log(size);
        }
    }
};

double typicalSize(const LoopGain::Roots& zeros, const LoopGain::Roots& poles) {
    double sum = 0;
    int count = 0;
    for (const LoopGain::Roots* roots : {&zeros, &poles}) {
        for (const std::complex<double> root : *roots) {
            sum += root == 0.0 ? 0 : std::log(std::abs(root));
            count += root == 0.0 ? 0 : 1;
        }
    }
    return count == 0 ? 1 : std::exp(sum / count);
}

} // namespace

void validate(const Loop& loop) {
    validate(loop.controller);
    try {
        validate(loop.plant);
    } catch (const Error& error) {
        throw Error(std::string("The plant cannot be used. ") + error.what());
    }
    if (!(loop.latency >= 0 && std::isfinite(loop.latency))) {
        throw Error("The latency is " + exactText(loop.latency) +
                    ". It must be a finite number of seconds, zero or more.");
    }
}

Chain heldPlant(const Loop& loop, double dt) {
    validate(loop);
    return discretiseChain(loop.plant.withDelay(loop.plant.delay() + loop.latency), {.dt = dt, .method = Method::zoh});
}

LoopGain LoopGain::continuous(const Loop& loop) {
    validate(loop);
    LoopGain gain(loop.deadTime(), 0);
    for (const Model* model : {&loop.controller, &loop.plant}) {
        for (const Quadratic& factor : model->numFactors()) {
            gain.multiply(factor, true);
        }
        for (const Quadratic& factor : model->denFactors()) {
            gain.multiply(factor, false);
        }
    }
    gain.finish();
    return gain;
}

LoopGain LoopGain::sampled(const Loop& loop, const Sampling& sampling) {
    const Chain controller = discretiseChain(loop.controller, sampling);
    return {controller, heldPlant(loop, sampling.dt), sampling.dt};
}

LoopGain::LoopGain(const Chain& controller, const Chain& plant, double dt)
    : LoopGain(static_cast<double>(controller.delay + plant.delay), dt) {
    for (const Chain* chain : {&controller, &plant}) {
        for (const Recurrence& section : chain->sections) {
            multiply(sideInV(section.D(), section.M, section.L3), true);
            multiply(sideInV(1, section.G, section.A), false);
        }
    }
    // A root at z = −1 lies at infinity in v. A zero there hides a pole there, as when a mode is sampled twice a cycle.
    const std::size_t allRoots = 2 * (controller.sections.size() + plant.sections.size());
    if (zeros_.size() < allRoots && poles_.size() < allRoots) {
        hiddenPoles_.emplace_back(0, infinity);
    }
    finish();
}

void LoopGain::multiply(const Quadratic& factor, bool isNumerator) {
    const Roots roots = factor.roots();
    for (const std::complex<double> root : roots) {
        if (root != 0.0 && !(std::abs(root) > 1 / largestRoot && std::abs(root) < largestRoot)) {
            throw Error("A pole or zero of the loop is too fast or too slow to analyse. Bring the time constants and "
                        "Δt closer together.");
        }
    }
    Roots& all = isNumerator ? zeros_ : poles_;
    all.insert(all.end(), roots.begin(), roots.end());
    logScale_ += (isNumerator ? 1 : -1) * std::log(std::abs(factor.leading()));
    negative_ = negative_ != (factor.leading() < 0);
}

void LoopGain::finish() {
    if (logScale_ == -infinity) { // a gain of zero hides every pole
        zeros_ = poles_;
    }
    std::erase_if(poles_, [this](std::complex<double> pole) {
        const auto zero = std::ranges::find_if(zeros_, [pole](std::complex<double> other) {
            return (pole.imag() == 0) == (other.imag() == 0) &&
                   std::abs(pole - other) <= sameButForRounding * std::abs(pole);
        });
        if (zero == zeros_.end()) {
            return false;
        }
        zeros_.erase(zero);
        hiddenPoles_.push_back(pole);
        return true;
    });
    // Whole turns are free to choose. These make the phase start at 0° or −180°, as a Bode plot's does.
    const int halfTurnsOfRoots = countGrowing(zeros_) - countGrowing(poles_);
    halfTurnsAtStart_ = (halfTurnsOfRoots % 2 != 0) != negative_ ? -1 : 0;
    halfTurnsOfScale_ = halfTurnsAtStart_ - halfTurnsOfRoots;
}

double LoopGain::omegaAt(double nu) const {
    return dt_ == 0 ? nu : 2 * std::atan(nu) / dt_;
}

double LoopGain::nuAt(double omega) const {
    return dt_ == 0 ? omega : std::tan(std::min(omega * dt_, pi) / 2);
}

double LoopGain::logGain(double nu) const {
    if (nu == infinity) {
        return zeros_.size() == poles_.size() ? logScale_ : (zeros_.size() > poles_.size() ? infinity : -infinity);
    }
    return logScale_ + (logOfDistances(zeros_, nu) - logOfDistances(poles_, nu));
}

double LoopGain::phase(double nu) const {
    double sum = pi * halfTurnsOfScale_;
    for (const std::complex<double> zero : zeros_) {
        sum += angleFrom(zero, nu);
    }
    for (const std::complex<double> pole : poles_) {
        sum -= angleFrom(pole, nu);
    }
    return delay_ == 0 ? sum : sum - delay_ * (dt_ == 0 ? nu : 2 * std::atan(nu));
}

int LoopGain::halfTurnsAtEnd() const {
    return halfTurnsOfScale_ - (dt_ == 0 ? 0 : static_cast<int>(delay_));
}

// They are the positive roots of |numerator|² − |denominator|², in which the lag has no part. No grid can miss one.
std::vector<double> LoopGain::crossovers() const {
    const double unit = typicalSize(zeros_, poles_);
    const SquaredSize above(zeros_, unit);
    const SquaredSize below(poles_, unit);
    const double weight = std::exp(logScale_ + (above.logScale - below.logScale) / 2);
    if (weight == 0) {
        return {};
    }
    PrecisePolynomial excess;
    addMultiple(excess, weight, above.polynomial);
    addMultiple(excess, -1 / weight, below.polynomial);
    for (std::size_t k = 0; k < below.polynomial.size(); ++k) { // a gain of just 1 at either end is no crossing
        if (std::abs(excess[k].high) <= sameButForRounding * std::abs(below.polynomial[k].high) / weight) {
            excess[k] = 0;
        }
    }
    std::vector<double> found;
    for (const ComplexDoubleDouble& root : upperRootsOf(std::move(excess))) {
        if (root.isReal() && root.re.high > 0) {
            found.push_back(unit * std::sqrt(root.re.high));
        }
    }
    std::ranges::sort(found);
    return found;
}

} // namespace leadlag
