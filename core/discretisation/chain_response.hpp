#pragma once

#include "leadlag/chain.hpp"

#include <cmath>
#include <complex>

namespace leadlag {

/// z = e^(i·angle), held so that a small angle keeps its digits. Keep one to evaluate many filters at a frequency.
class UnitCirclePoint {
public:
    /// In radians a sample.
    explicit UnitCirclePoint(double angle) : angle_(angle) {
        const double sine = std::sin(angle / 2);
        difference_ = {2 * sine * sine, 2 * sine * std::cos(angle / 2)};
    }

    [[nodiscard]] double angle() const { return angle_; }

    /// second·ΔΔw[i] + first·Δw[i-1] + level·w[i-1], as a multiple of w[i-1].
    [[nodiscard]] std::complex<double> side(double second, double first, double level) const {
        return {level + (first - 2 * second) * difference_.real(), first * difference_.imag()};
    }

private:
    double angle_;
    std::complex<double> difference_; // 1 − 1/z
};

/// The frequency response, with the delay. It comes from A, G, L3, M and D, so it holds where b and a have failed.
/// At a pole it is not finite.
[[nodiscard]] inline std::complex<double> responseOf(const Chain& chain, const UnitCirclePoint& at) {
    std::complex<double> input = 1;
    std::complex<double> output = 1;
    if (chain.delay > 0) {
        input = std::polar(1.0, -at.angle() * static_cast<double>(chain.delay));
    }
    for (const Recurrence& section : chain.sections) {
        input *= at.side(section.D(), section.M, section.L3);
        output *= at.side(1, section.G, section.A);
    }
    return input / output;
}

[[nodiscard]] inline std::complex<double> responseOf(const Chain& chain, double angle) {
    return responseOf(chain, UnitCirclePoint(angle));
}

} // namespace leadlag
