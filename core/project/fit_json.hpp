#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/log_fit.hpp"

#include <string>

namespace leadlag {

/// `folder` holds the project, and is where a relative path starts.
[[nodiscard]] Json fitToJson(const LogFit& fit, const std::string& folder);
/// From the key "fit". The log is located but not read. Throws Error.
[[nodiscard]] LogFit fitFromJson(const Fields& parent, const std::string& folder);

} // namespace leadlag
