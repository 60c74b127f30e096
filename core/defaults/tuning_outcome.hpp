#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string>

namespace leadlag {

/// How the sampled loop stands beside the goals that it was last tuned for.
struct TuningOutcome {
    double peak = 0;      ///< the largest |S| or |T|; infinite if the loop is not stable
    double noiseGain = 0; ///< the largest |C·S|, from noise on the measurement to the drive; likewise
    /// Of a set-point step, as a share of it. Only for a PID with set-point weights and c = 0.
    std::optional<double> overshoot{};
    std::string note{};   ///< says so if the loop is less robust than was asked for; usually empty
    std::string advice{}; ///< on what a tuning for a peak sensitivity cannot mend; usually empty
};

/// The outcome's noise gain alone, which is quick. The sampled loop must be stable.
[[nodiscard]] double noiseGainOf(const Scenario& scenario);

/// From the scenario alone, so it stays true after an edit. Throws Error for a loop that cannot run.
[[nodiscard]] TuningOutcome tuningOutcome(const Scenario& scenario);

} // namespace leadlag
