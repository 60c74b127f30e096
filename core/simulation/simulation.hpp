#pragma once

#include "core/scenario/timeline.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/simulation/run.hpp"

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace leadlag {

struct Simulation {
    Timeline timeline;
    std::shared_ptr<const Signal> signal;
    std::vector<double> x{};
    std::vector<double> exact{};
    std::vector<Run> runs{};
    double peak = 0;                      ///< of the finite reference values
    std::optional<double> overflowTime{}; ///< when the reference stops being finite
    std::vector<ExactCurve> checkpoints{};

    static constexpr std::size_t samplesPerCheckpoint = 4096;

    /// A curve that can be read from sample i on, without replaying the whole run.
    [[nodiscard]] ExactCurve curveFrom(std::size_t i) const { return checkpoints.at(i / samplesPerCheckpoint); }
};

/// Throws Error if the experiment or the first method cannot run. A later method that cannot gives its refusal.
[[nodiscard]] Simulation simulate(const Experiment& experiment, const std::vector<Method>& methods,
                                  Cancellation cancellation = {});

} // namespace leadlag
