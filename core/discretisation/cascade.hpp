#pragma once

#include "core/discretisation/scaled_model.hpp"

#include <vector>

namespace leadlag {

/// Poles in a row, as the state equations x' = J·x in which each state drives the next. J has the poles' centres on
/// its diagonal, ones below it, and −spreadSquared above it within a pair. The last state answers an impulse into the
/// first as 1/∏(σ − pole) does.
///
/// A function of J is triangular but for the pairs, and holds divided differences, each to its own precision. That
/// is why poles may repeat, or lie many decades apart.
class Cascade {
public:
    using Vector = std::vector<DoubleDouble>;
    using Matrix = std::vector<Vector>; ///< by columns

    explicit Cascade(const std::vector<ScaledPole>& poles);

    [[nodiscard]] std::size_t size() const { return states_.size(); }
    /// The first state of the pole that this state belongs to.
    [[nodiscard]] std::size_t startOf(std::size_t state) const { return state - (isSecondOfPair(state) ? 1 : 0); }
    /// The first state of the next pole.
    [[nodiscard]] std::size_t endOf(std::size_t state) const { return state + (isSecondOfPair(state + 1) ? 2 : 1); }

    /// The first column of p(J): the state from which the last one answers as p(σ)/∏(σ − pole).
    [[nodiscard]] Vector firstColumnOf(const PrecisePolynomial& p) const;

    /// e^(J·time) − 1: how the state changes in that many periods.
    [[nodiscard]] Matrix changeOver(DoubleDouble time) const;

    /// sum += m·x, where m is a function of J and x is zero before the state `from`.
    void addProduct(Vector& sum, const Matrix& m, const Vector& x, std::size_t from = 0) const;

private:
    struct State {
        DoubleDouble centre;
        DoubleDouble feedback; ///< from this state to the one before
        bool secondOfPair = false;
    };

    [[nodiscard]] bool isSecondOfPair(std::size_t state) const { return state < size() && states_[state].secondOfPair; }
    /// That entry of J·x.
    [[nodiscard]] DoubleDouble rateOf(const Vector& x, std::size_t state) const;
    [[nodiscard]] Matrix changeBySeries(double radius) const;

    std::vector<State> states_;
    double radius_ = 0;
};

} // namespace leadlag
