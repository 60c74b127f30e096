#include "core/simulation/closed_form.hpp"

#include "core/numerics/phi.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// In |pole|·t. Further out the series cancels, and nearer in the modes do.
constexpr int reachOfSeries = 4;

/// The divided difference of exp at three points, any of which may coincide (resonance, repeated roots).
WideComplex expDifference(WideComplex a, WideComplex b, WideComplex c) {
    if (wide::norm(a - b) > std::max(wide::norm(a - c), wide::norm(b - c))) {
        std::swap(b, c);
    } else if (wide::norm(b - c) > wide::norm(a - c)) {
        std::swap(a, b);
    }
    if (wide::norm(a - c) >= 1) { // a and c are now the farthest apart
        return (leadlag::expDifference(a, b) - leadlag::expDifference(b, c)) / (a - c);
    }
    WideComplex power = 1;
    WideComplex homogeneous = 1;
    WideComplex sum = inverseFactorial[2];
    for (std::size_t n = 1; n < seriesLength(wide::norm(a - c)); ++n) {
        power *= a - b;
        homogeneous = homogeneous * (c - b) + power;
        sum += homogeneous * inverseFactorial[n + 2];
    }
    return wide::exp(b) * sum;
}

} // namespace

ClosedForm::ClosedForm(const System& system)
    : order_(system.order()), d1_(Wide{system.den.s1} / system.den.leading()),
      d0_(Wide{system.den.s0} / system.den.leading()), n2_(Wide{system.num.s2} / system.den.leading()),
      n1_(Wide{system.num.s1} / system.den.leading()), n0_(Wide{system.num.s0} / system.den.leading()),
      poles_(order_ == 2 ? monicRoots(d1_, d0_) : RootPair{-d0_, -d0_}) {}

// The equation gives the Taylor coefficients of the impulse response. Summed for the two highest integrals, it then
// gives the lower ones.
void ClosedForm::impulseFromSeries(Passage& result, std::size_t count) const {
    const Wide t = result.elapsed;
    const Wide p = d1_ * t;
    const Wide q = d0_ * t * t;
    Wide higher = 0;
    Wide highest = 0;
    Wide coefficient = 1;
    Wide previous = 0;
    for (std::size_t n = 0, length = seriesLength(wide::norm(poles_.larger * t)); n < length; ++n) {
        higher += coefficient * inverseFactorial[n + count + 1];
        highest += coefficient * inverseFactorial[n + count + 2];
        previous = std::exchange(coefficient, -p * coefficient - q * previous);
    }
    for (std::size_t k = count; k-- > 0;) {
        highest = std::exchange(higher, inverseFactorial[k + 1] - p * higher - q * highest);
        result.impulse[k] = higher;
    }
    result.impulseSlope = 1 - p * higher - q * highest;
}

void ClosedForm::impulseFromModes(Passage& result, std::size_t count) const {
    const WideComplex fast = poles_.larger * result.elapsed;
    const WideComplex slow = poles_.smaller * result.elapsed;
    auto& h = result.impulse;
    h[0] = leadlag::expDifference(fast, slow).real();
    result.impulseSlope = (wide::exp(fast) + slow * h[0]).real();
    if (wide::norm(slow) < 4) { // real and well apart: partial fractions
        const auto ofFast = phiFunctions<maxPieceTerms + 1>(fast.real());
        const auto ofSlow = phiFunctions<maxPieceTerms + 1>(slow.real());
        for (std::size_t k = 1; k < count; ++k) {
            h[k] = (ofFast[k] - ofSlow[k]) / (fast - slow).real();
        }
        return;
    }
    for (std::size_t k = 1; k < count; ++k) { // the equation, integrated k times
        h[k] = (inverseFactorial[k - 1] - (k == 1 ? result.impulseSlope : h[k - 2]) - d1_ * result.elapsed * h[k - 1]) /
               (fast * slow).real();
    }
}

ClosedForm::Passage ClosedForm::passage(Wide elapsed, const LocalInput& input) const {
    Passage result{.elapsed = elapsed};
    const std::size_t count = input.terms + 1;
    const WideComplex fast = poles_.larger * elapsed;
    if (order_ < 2) {
        result.impulse = phiFunctions<maxPieceTerms + 1>(fast.real());
    } else if (wide::norm(fast) < reachOfSeries * reachOfSeries) {
        impulseFromSeries(result, count);
    } else {
        impulseFromModes(result, count);
    }
    Wide power = order_ == 2 ? elapsed : 1;
    for (std::size_t k = 0; k < count; ++k, power *= elapsed) {
        result.impulse[k] *= power;
    }
    if (input.wave != Wide{0}) {
        const WideComplex drive = input.rate * elapsed;
        result.wave = order_ == 2 ? elapsed * elapsed * expDifference(fast, poles_.smaller * elapsed, drive)
                                  : elapsed * leadlag::expDifference(fast, drive);
    }
    return result;
}

Motion ClosedForm::change(const Motion& from, const LocalInput& input, const Passage& passage) const {
    const auto& h = passage.impulse;
    const auto x = [&](std::size_t k) { return k < input.terms ? input.derivatives[k] : 0; };
    Motion change{from.dy * h[0], from.dy * (passage.impulseSlope - 1)};
    for (std::size_t k = 0; k < input.terms; ++k) {
        const Wide force = (n0_ * x(k) - (k == 0 ? d0_ * from.y : 0)) + n1_ * x(k + 1) + n2_ * x(k + 2);
        change.y += force * h[k + 1];
        change.dy += force * h[k];
    }
    if (input.wave != Wide{0}) {
        const WideComplex force = input.wave * ((n2_ * input.rate + n1_) * input.rate + n0_);
        change.y += (force * passage.wave).real();
        change.dy += (force * (h[0] + input.rate * passage.wave)).real();
    }
    return {change.y, order_ == 2 ? change.dy : 0};
}

Motion ClosedForm::kicked(const Motion& from, Wide jump, Wide corner) const {
    if (order_ < 2) {
        return {from.y + n1_ * jump, 0};
    }
    return {from.y + n2_ * jump, from.dy + n2_ * corner + (n1_ - d1_ * n2_) * jump};
}

} // namespace leadlag
