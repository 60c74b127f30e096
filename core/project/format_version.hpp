#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

/// Whether the scenario, written as `json`, needs nothing that came after format version 1.
[[nodiscard]] bool fitsVersion1(const Scenario& scenario, const Json& json);

} // namespace leadlag
