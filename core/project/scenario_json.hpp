#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/scenario.hpp"

#include <string>

namespace leadlag {

/// `folder` is where the document lives: a recording is remembered relative to it, as well as by its full path.
[[nodiscard]] Json scenarioToJson(const Scenario& scenario, const std::string& folder);

/// Keys that are absent keep the example's values. A recording is located but not read. Throws Error.
[[nodiscard]] Scenario scenarioFromJson(const Json& json, const std::string& folder);

} // namespace leadlag
