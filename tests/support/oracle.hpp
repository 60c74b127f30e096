#pragma once

#include "leadlag/recurrence.hpp"

#include <array>

namespace leadlag::test {

// Answers at 100 digits from the matrix exponential of the state equations, a route that the library never takes.

struct OracleCoefficients {
    /// c1…c5, then A, G, L3 and L4.
    std::array<double, 9> value{};
    /// What rounding the inputs alone causes: eps·(|v| + Σ|p·∂v/∂p|). c1 and c2 share one, as do c3…c5.
    std::array<double, 9> unit{};
};

/// For Method::quadratic, then Method::linear.
[[nodiscard]] std::array<OracleCoefficients, 2> oracleCoefficients(const System& system, double dt);

/// x = w[0], where w' = rates·w.
struct InputGenerator {
    std::array<std::array<double, 3>, 3> rates;
    std::array<double, 3> start;

    [[nodiscard]] static InputGenerator parabola(double k0, double k1, double k2) {
        return {{{{0, 1, 0}, {0, 0, 1}, {0, 0, 0}}}, {k0, k1, 2 * k2}};
    }
    [[nodiscard]] static InputGenerator sine(double omega) {
        return {{{{0, omega, 0}, {-omega, 0, 0}, {0, 0, 0}}}, {0, 1, 0}};
    }
    [[nodiscard]] static InputGenerator exponential(double rate) {
        return {{{{rate, 0, 0}, {0, 0, 0}, {0, 0, 0}}}, {1, 0, 0}};
    }
};

/// y(t) for that input switched on at 0; zero before then.
[[nodiscard]] double oracleResponse(const System& system, const InputGenerator& input, double t);

} // namespace leadlag::test
