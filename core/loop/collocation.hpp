#pragma once

#include "core/simulation/propagator.hpp"

#include <array>
#include <vector>

namespace leadlag {

/// A polynomial across one step of time, by its values at Chebyshev's points, both ends among them.
inline constexpr std::size_t nodeCount = 9;
using NodeValues = std::array<double, nodeCount>;

/// Where each node lies, from 0 to 1.
[[nodiscard]] const NodeValues& nodePlaces();

class StepPolynomial {
public:
    explicit StepPolynomial(const NodeValues& values);

    /// `place` runs from 0 to 1.
    [[nodiscard]] double at(double place) const;
    /// The size of its last terms: more than it differs from a smooth curve that has those values.
    [[nodiscard]] double tail() const;
    /// Of the Chebyshev polynomials.
    [[nodiscard]] const NodeValues& coefficients() const { return coefficients_; }

private:
    NodeValues coefficients_{};
};

/// A system's exact response to any such polynomial, for one length of step.
class StepTable {
public:
    using State = std::array<double, maxOrder>;

    /// The propagator must take inputs of nodeCount terms.
    StepTable(Propagator& system, double length);

    [[nodiscard]] NodeValues outputs(const State& state, const StepPolynomial& input) const;
    [[nodiscard]] State stateAfter(const State& state, const StepPolynomial& input) const;

private:
    struct Effect {
        NodeValues outputs{};
        State state{};
    };

    template <typename Values>
    [[nodiscard]] Values sum(Values Effect::*part, const State& state, const StepPolynomial& input) const;

    std::vector<Effect> effects_; // of each state by itself, then of each Chebyshev polynomial
};

/// Solves x = constant + Σ columns[k]·x[k].
[[nodiscard]] NodeValues fixedPointOf(const std::array<NodeValues, nodeCount>& columns, const NodeValues& constant);

} // namespace leadlag
