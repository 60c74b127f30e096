#pragma once

#include <span>
#include <vector>

namespace leadlag {

/// From this time on the input is higher by `step`, and rises faster by `slope`. Before the first change it is 0.
struct InputChange {
    double time;
    double step;
    double slope = 0;
};

using InputChanges = std::vector<InputChange>;

/// Of an input that is held from row to row, or else runs straight between them. It was `before` until the first.
[[nodiscard]] InputChanges changesOf(std::span<const double> times, std::span<const double> input, double before,
                                     bool smooth);

/// x″ + p·x′ + q·x = b·u. Every model that is fitted is made of its x and x′: with q = 0, x′ is a lag and x its
/// integral.
struct Dynamics {
    double p;
    double q;
    double b;
};

struct StateHistory {
    std::vector<double> position; ///< x
    std::vector<double> velocity; ///< x′
};

/// The exact response from rest at these times, which must not fall. The delay may be negative.
[[nodiscard]] StateHistory respond(const Dynamics& dynamics, const InputChanges& input, double delay,
                                   std::span<const double> times);

} // namespace leadlag
