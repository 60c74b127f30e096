#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/scenario.hpp"
#include "core/signals/recording.hpp"

#include <string>

namespace leadlag {

/// `folder` holds the project, and is where a relative path starts. If the `rows` have been read, their columns are
/// saved in place of any that were left to be guessed.
[[nodiscard]] Json sourceToJson(const RecordingSource& source, const Recording* rows, const std::string& folder);
/// From the key "recording". Throws Error.
[[nodiscard]] RecordingSource sourceFromJson(const Fields& parent, const std::string& folder);

/// Where a file of this format version names no columns, has them guessed as the release that wrote it did.
void keepGuessesOfRelease(Scenario& scenario, const Json& formatVersion);

} // namespace leadlag
