#pragma once

#include "core/scenario/scenario.hpp"
#include "core/views/figure/figure.hpp"

#include <functional>
#include <string>

namespace leadlag {

// What the response of a system and that of a loop both show.

/// Calls `draw` with the pinned experiment, if there is one, made to last as long as the present one. If it cannot be
/// shown, a note says why.
void addPinnedResponse(Figure& figure, const Scenario& scenario, const std::function<void(const Experiment&)>& draw);

/// A dashed line at each limit. The axis takes in those that are near the curves.
void markLimits(Panel& panel, const Limits& limits);

/// As in "limited to 0…100".
[[nodiscard]] std::string limitsCaption(const Limits& limits);

} // namespace leadlag
