#pragma once

#include "leadlag/chain.hpp"

#include <cstddef>
#include <vector>

namespace leadlag::test {

/// Σ powers[k]·t^k + sine·sin(omega·t) + exponential·e^(rate·t), switched on at t = 0.
struct SmoothInput {
    std::vector<double> powers{};
    double sine = 0;
    double omega = 0;
    double exponential = 0;
    double rate = 0;
};

/// The response from rest at t = 0, dt, 2·dt, …, as the sum of the residues of H(s)·X(s)·e^(st), at 200 digits.
/// It works on the multiplied-out polynomials, with no states and no roots: a route that the library never takes.
[[nodiscard]] std::vector<double> oracleSamples(const Model& model, const SmoothInput& input, double dt,
                                                std::size_t count);

} // namespace leadlag::test
