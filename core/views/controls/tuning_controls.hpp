#pragma once

#include "core/views/controls/controls.hpp"

namespace leadlag {

/// The kind of controller to tune. Once there is one: the way to ask for it, and that way's goals.
void addTuningControls(std::vector<Control>& controls, const Scenario& scenario);

} // namespace leadlag
