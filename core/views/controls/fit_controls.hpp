#pragma once

#include "core/views/controls/controls.hpp"

#include <string_view>
#include <vector>

namespace leadlag {

/// What the names of a fitted model's controls begin with, as in "fit.gain".
inline constexpr std::string_view fitControlPrefix = "fit.";

/// For a scenario with a log: what is said of its input, the stretch, and the parameters of the model.
void addFitControls(std::vector<Control>& controls, const LogFit& fit);

} // namespace leadlag
