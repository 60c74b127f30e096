#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

/// Of projects and of lessons.
inline constexpr int newestFormatVersion = 3;

/// The oldest format that holds the scenario, written as `json`, so that older releases open what they can.
[[nodiscard]] int oldestFormatFor(const Scenario& scenario, const Json& json);

} // namespace leadlag
