#pragma once

#include "core/loop/numerical_loop.hpp"
#include "core/simulation/exact_curve.hpp"

#include <string>

namespace leadlag {

/// y(t) of the continuous loop from rest, with no latency, hold, limits or sensor: what the sampled loop is judged by.
class ContinuousLoop {
public:
    /// Throws Error for a loop that cannot run.
    ContinuousLoop(const Loop& loop, const LoopInput& input, double duration);

    /// Quickest at rising times, in equal steps. A copy shares the numerical solution, so keep both to one thread.
    [[nodiscard]] double at(Wide t, Cancellation cancellation = {});

    /// With dead time, or above the highest order of a model, there is no closed form.
    [[nodiscard]] bool isNumerical() const { return numerical_ != nullptr; }
    /// Says so if the numerical solution stopped early; else empty.
    [[nodiscard]] std::string note() const;

private:
    std::optional<ExactCurve> fromStart_;
    std::optional<ExactCurve> curve_;
    Wide reached_ = 0;
    std::shared_ptr<NumericalLoop> numerical_;
};

} // namespace leadlag
