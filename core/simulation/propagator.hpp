#pragma once

#include "core/simulation/state_equations.hpp"

#include <memory>
#include <vector>

namespace leadlag {

/// Carries a model's state across any stretch of smooth input, exactly, by the exponential of its state equations.
/// The dead time is left to the caller. To drive a system with held steps:
///
///     Propagator plant(model);
///     StateEquations::State state{};
///     plant.hold(state, u, seconds);
///     y = plant.equations().output(state, u);
///
/// It tabulates the passage of a short time and of its doublings, so a stiff system or a long stretch costs only a
/// logarithm more. Tables hold the state's change, not its new value, which keeps a slow mode beside a fast one.
class Propagator {
public:
    /// Every input must have the rate of `form`, and no more terms. The default suits constant input.
    explicit Propagator(const Model& model, const LocalInput& form = {});

    [[nodiscard]] const StateEquations& equations() const { return equations_; }

    /// `input` is x about the start of the stretch. A length that keeps recurring, give or take `slack`, gets a table
    /// of its own. Throws Error unless `elapsed` is finite and not negative.
    void advance(StateEquations::State& state, const LocalInput& input, Wide elapsed, Wide slack = 0);

    void hold(StateEquations::State& state, Wide x, Wide elapsed) { advance(state, {.derivatives = {x}}, elapsed); }

private:
    /// The change that each state, each derivative of the input, and each part of its wave causes by itself.
    struct Passage {
        Wide elapsed = 0;
        std::vector<Wide> columns;
    };
    using SharedPassage = std::shared_ptr<const Passage>;

    template <typename Change>
    [[nodiscard]] SharedPassage tabulate(Wide elapsed, Change change) const;
    [[nodiscard]] StateEquations::State changeOver(const Passage& passage, const StateEquations::State& state,
                                                   const LocalInput& input) const;
    [[nodiscard]] StateEquations::State changeByDoublings(const StateEquations::State& state, const LocalInput& input,
                                                          Wide elapsed, std::size_t doublings) const;
    /// How many doublings are no longer than `elapsed`. They are tabulated when first needed.
    std::size_t doublingsWithin(Wide elapsed);

    StateEquations equations_;
    std::size_t terms_;
    WideComplex rate_;
    Wide shortest_ = infinity;
    std::vector<SharedPassage> doublings_;
    SharedPassage recurring_;
    Wide lastElapsed_ = 0;
    int repeats_ = 0;
};

} // namespace leadlag
