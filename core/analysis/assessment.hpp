#pragma once

#include "core/analysis/arithmetic.hpp"
#include "core/jobs/cancellation.hpp"

#include <cstddef>
#include <optional>

namespace leadlag {

/// A result that is further off than this is warned of.
inline constexpr double acceptableError = 0.01;

/// What rounding does to an integrator. A short step does not show it, since it builds up for as long as the filter
/// runs.
struct IntegralAction {
    double gainRatio = 1; ///< the rounded integral gain over the intended one
    /// Per second, how fast the pole that should be at z = 1 loses what it holds. Negative if it grows.
    double leakRate = 0;
    double error = 0; ///< from those two, relative, in a signal that takes an hour to change
    /// In fixed point, the share of full scale below which truncation discards an input before it is integrated.
    double deadBand = 0;

    [[nodiscard]] bool acceptable() const;
};

struct Assessment {
    /// The worst departure from double, relative to the response's own size: in a step response, the DC gain, the
    /// frequency response or, in fixed point, the response to a sine of half scale.
    double error = 0;
    double dcGain = 0;
    double intendedDcGain = 0;
    bool lostStability = false;
    IntegralAction integral{};

    [[nodiscard]] bool acceptable() const {
        return !lostStability && error <= acceptableError && integral.acceptable();
    }
};

[[nodiscard]] Assessment assess(const Model& model, const Sampling& sampling, Arithmetic arithmetic,
                                Cancellation cancellation = {});

/// How far rounding the chain's single b and a to doubles can move its frequency response, relative to the largest
/// gain. It is a bound, and quick to find.
[[nodiscard]] double singleFilterError(const Model& model, const Chain& chain, double dt);

/// Long enough for the slowest mode to settle, within what can be run while someone waits.
[[nodiscard]] std::size_t settlingSamples(const Model& model, double dt);

} // namespace leadlag
