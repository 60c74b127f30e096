#pragma once

#include "core/signals/signal.hpp"
#include "leadlag/chain.hpp"

#include <array>
#include <vector>

namespace leadlag {

/// A model's state equations, without its dead time. Each section feeds the next, and with input u it is
///
///     y = w1 + n2·u      w1' = w2 + n1·u − d1·y      w2' = n0·u − d0·y
///
/// Nothing divides by a difference of poles, so repeated and clustered ones are no special case, as they would be in
/// partial fractions. The state stays continuous when the input jumps.
class StateEquations {
public:
    /// All zero is at rest.
    using State = std::array<Wide, maxOrder>;

    /// The model must be valid.
    explicit StateEquations(const Model& model);

    /// How many values of a State are in use.
    [[nodiscard]] std::size_t order() const { return order_; }
    /// About the size of the largest pole, in rad/s.
    [[nodiscard]] Wide speed() const { return speed_; }

    [[nodiscard]] Wide output(const State& state, Wide x) const;
    [[nodiscard]] Wide slope(const State& state, Wide x, Wide dx) const;
    /// The state in which x has always been applied. An integrator has one only for x = 0.
    [[nodiscard]] State settled(Wide x) const;

    /// The state's change by its Taylor series, for a time in which neither a mode nor the input's wave turns or decays
    /// by more than `seriesReach`.
    [[nodiscard]] State changeBySeries(const State& state, const LocalInput& input, Wide elapsed) const;
    static constexpr Wide seriesReach = 0.25;

private:
    /// A first-order section has w1 alone, with n0 and d0 zero.
    struct Section {
        std::size_t order;
        Wide n2, n1, n0, d1, d0;
    };

    /// Replaces the state by its rate of change, times `scale`.
    void differentiate(State& state, Wide x, Wide scale) const;

    std::vector<Section> sections_;
    Wide gain_ = 1; // of a model that has no state
    std::size_t order_ = 0;
    Wide speed_ = 0;
};

} // namespace leadlag
