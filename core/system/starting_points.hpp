#pragma once

#include "core/system/forms.hpp"

namespace leadlag {

/// The forms that are a kind of system, and not only a way of writing one.
[[nodiscard]] std::vector<SystemForm> startingPoints();

} // namespace leadlag
