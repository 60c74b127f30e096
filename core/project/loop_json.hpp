#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

// Each key is written only if it is in use, so that a project with no loop stays one of version 1.

/// "plant" and "limits".
void addPlantAndLimits(Json& json, const Experiment& experiment);
void readPlantAndLimits(const Fields& fields, Experiment& experiment);

/// "tuning", "loop_plot" and "margin_cost_deg".
void addLoopOptions(Json& json, const LoopOptions& options);
[[nodiscard]] LoopOptions loopOptionsFrom(const Fields& fields);

} // namespace leadlag
