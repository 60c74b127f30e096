#pragma once

#include "leadlag/error.hpp"

#include <complex>
#include <vector>

namespace leadlag {

/// s2·s² + s1·s + s0
struct Quadratic {
    double s2 = 0;
    double s1 = 0;
    double s0 = 0;

    /// Leading zeros lower the degree. A constant, zero included, has degree 0.
    [[nodiscard]] int degree() const;
    [[nodiscard]] double leading() const;
    /// One root for each degree, the one of larger magnitude first.
    [[nodiscard]] std::vector<std::complex<double>> roots() const;

    bool operator==(const Quadratic&) const = default;
};

/// a1·y'' + b1·y' + y = gain·(a2·x'' + b2·x' + x). These are not the a and b of a digital filter.
struct Equation {
    double a1 = 0;
    double b1 = 0;
    double a2 = 0;
    double b2 = 0;
    double gain = 1;
};

/// H(s) = num(s) / den(s)
struct System {
    Quadratic num{.s0 = 1};
    Quadratic den{.s0 = 1};

    [[nodiscard]] static System fromEquation(const Equation& equation);
    [[nodiscard]] int order() const { return den.degree(); }

    bool operator==(const System&) const = default;
};

/// Throws Error unless the system is finite and proper, with a denominator that is not zero.
void validate(const System& system);

} // namespace leadlag
