#pragma once

#include "core/simulation/simulation.hpp"

#include <array>
#include <vector>

namespace leadlag {

/// The error as a function of the blend λ. The output is linear in D, so the two ends give every blend between them.
class BlendError {
public:
    /// The simulation's runs must be these, in this order.
    static std::vector<Method> ends() { return {Method::linear, Method::quadratic}; }

    BlendError(const Simulation& simulation, Cancellation cancellation);

    static constexpr std::size_t steps = 40;

    /// At λ = step / steps.
    [[nodiscard]] double peak(std::size_t step) const { return peaks_.at(step); }
    [[nodiscard]] double rms(double blend) const;

    /// The λ in [0, 1] with the least RMS error.
    [[nodiscard]] double best() const;

private:
    std::array<double, steps + 1> peaks_{};
    // Means over the run, with e the error at λ = 0 and d its change up to λ = 1.
    Wide ee_ = 0;
    Wide ed_ = 0;
    Wide dd_ = 0;
    Wide atOne_ = 0;
};

} // namespace leadlag
