#pragma once

#include "core/loop/numerical_loop.hpp"
#include "core/simulation/exact_curve.hpp"

#include <string>

namespace leadlag {

/// y(t) of the continuous loop, with no latency, hold, limits or sensor: what the sampled loop is judged by.
/// It is quickest at rising times, in equal steps. A copy shares the numerical solution, so keep both to one thread.
class ContinuousLoop {
public:
    /// Throws Error for a loop that cannot run.
    ContinuousLoop(const Loop& loop, const LoopInput& input, double duration);

    /// In the machine's own numbers.
    [[nodiscard]] double at(Wide t, Cancellation cancellation = {});
    /// The part of that which the load step causes.
    [[nodiscard]] double effectOfLoadStep(Wide t, Cancellation cancellation = {});

    /// With dead time, or above the highest order of a model, there is no closed form.
    [[nodiscard]] bool isNumerical() const { return toInput_.numerical != nullptr; }
    /// Says so if the numerical solution stopped early; else empty.
    [[nodiscard]] std::string note() const;

private:
    /// To one signal, from rest.
    struct Response {
        Response(const Loop& loop, const LoopInput& input, double duration);

        [[nodiscard]] double at(Wide t, Cancellation cancellation);
        [[nodiscard]] double gaveUpAt() const;

        std::optional<ExactCurve> fromStart;
        std::optional<ExactCurve> curve;
        Wide reached = 0;
        std::shared_ptr<NumericalLoop> numerical;
    };

    double resting_;
    Response toInput_;
    std::optional<Response> toLoadStep_;
};

} // namespace leadlag
