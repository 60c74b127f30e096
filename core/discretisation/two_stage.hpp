#pragma once

#include "leadlag/variable_step_filter.hpp"

#include <array>

namespace leadlag {

using detail::TwoStageStep;

/// Throws Error for a bad period, or for weights that overflow. The system must be valid.
[[nodiscard]] TwoStageStep twoStageStep(const System& system, double dt);

/// The scheme as one filter. The kick reaches back to x[i-3], so b has four terms.
struct TwoStageTaps {
    std::array<double, 4> b{};
    std::array<double, 4> a{};
};

[[nodiscard]] TwoStageTaps twoStageTaps(const System& system, double dt);

} // namespace leadlag
