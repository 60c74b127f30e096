#pragma once

#include "core/project/json_fields.hpp"
#include "core/signals/recording.hpp"

#include <string>

namespace leadlag {

/// `folder` holds the project, and is where a relative path starts.
[[nodiscard]] Json sourceToJson(const RecordingSource& source, const std::string& folder);
/// From the key "recording". Throws Error.
[[nodiscard]] RecordingSource sourceFromJson(const Fields& parent, const std::string& folder);

} // namespace leadlag
