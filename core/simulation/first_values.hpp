#pragma once

#include "core/scenario/scenario.hpp"

#include <array>

namespace leadlag {

/// What a missing y0 and y1 stand for: the true response from rest at the first two samples.
/// Throws Error for an experiment that cannot run.
[[nodiscard]] std::array<double, 2> automaticFirstValues(const Experiment& experiment);

} // namespace leadlag
