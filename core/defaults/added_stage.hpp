#pragma once

#include "core/scenario/scenario.hpp"

#include <optional>
#include <string_view>

namespace leadlag {

/// Where a filter that joins a loop's controller should turn, in rad/s: a notch at the plant's sharpest resonance, and
/// any other filter well above the crossover, where it costs little margin. Missing for a form that is no filter.
[[nodiscard]] std::optional<double> frequencyOfAddedStage(const Experiment& loop, std::string_view form);

} // namespace leadlag
