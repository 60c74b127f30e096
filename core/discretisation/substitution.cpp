#include "core/discretisation/methods.hpp"

#include "core/numerics/number_text.hpp"

#include <cmath>

// The methods that replace each derivative by a difference.

namespace leadlag {
namespace {

Design divideByCurrentOutput(const DifferenceWeights& x, const DifferenceWeights& y) {
    if (y.second == 0) {
        throw Error(
            "This method does not apply at this Δt: it sends an unstable pole to infinity, and y[i] drops out of "
            "the formula. Change Δt.");
    }
    return {.gamma = (y.second - y.first) / y.second,
            .delta = ((2 * y.second - y.first) - y.level) / y.second,
            .A = y.level / y.second,
            .G = y.first / y.second,
            .input = {x.second / y.second, x.first / y.second, x.level / y.second}};
}

/// s = (z − 1) / (h·(α·z + 1 − α)), cleared of fractions to the system's own order so that no false pole appears.
Design substitute(const System& system, Wide h, Wide alpha) {
    const auto side = [&](const Quadratic& p) -> DifferenceWeights {
        if (system.order() == 0) {
            return {p.s0, p.s0, p.s0};
        }
        if (system.order() == 1) {
            const Wide current = p.s1 + alpha * p.s0 * h;
            return {current, current, p.s0 * h};
        }
        const Wide slope = p.s1 * h;
        const Wide level = p.s0 * h * h;
        return {p.s2 + alpha * (slope + alpha * level), slope + (2 * alpha - 1) * level, level};
    };
    return divideByCurrentOutput(side(system.num), side(system.den));
}

} // namespace

Design designTustin(const System& system, const Sampling& sampling) {
    if (!sampling.prewarpHz) {
        return substitute(system, sampling.dt, 0.5_w);
    }
    const double hz = *sampling.prewarpHz;
    const double nyquist = 0.5 / sampling.dt;
    if (std::isnan(hz) || hz <= 0 || hz >= nyquist * (1 - 2 * epsilon)) {
        throw Error("The prewarp frequency is " + exactText(hz) +
                    " Hz. It must lie above 0 and below the Nyquist frequency, " +
                    exactText(roundToDigits(nyquist, 12)) + " Hz. It is in Hz, not rad/s.");
    }
    const Wide halfOmega = widePi * hz;
    return substitute(system, wide::tan(halfOmega * sampling.dt) / halfOmega, 0.5_w);
}

Design designForward(const System& system, const Sampling& sampling) {
    return substitute(system, sampling.dt, 0);
}

Design designBackward(const System& system, const Sampling& sampling) {
    return substitute(system, sampling.dt, 1);
}

Design designCentral(const System& system, const Sampling& sampling) {
    const Wide h = sampling.dt;
    if (system.order() == 0) {
        return substitute(system, h, 0);
    }
    const auto side = [h](const Quadratic& p) {
        return DifferenceWeights{p.s2 + p.s1 * h / 2, p.s1 * h, p.s0 * h * h};
    };
    return divideByCurrentOutput(side(system.num), side(system.den));
}

} // namespace leadlag
