#pragma once

#include "core/views/controls/controls.hpp"

namespace leadlag {

/// The two limits, which need no plant.
void addLimitControls(std::vector<Control>& controls);
/// The latency, the tuning, the input's place and what the loop's views ask for. The plant's own numbers are a
/// system's.
void addLoopControls(std::vector<Control>& controls, const Scenario& scenario);

} // namespace leadlag
