#pragma once

#include "core/files/file_io.hpp"
#include "core/numerics/cancellation.hpp"
#include "core/simulation/scenario.hpp"

#include <vector>
#include <string>
#include <functional>
#include <memory>

namespace leadlag {

struct LoadedRecording {
    std::shared_ptr<const Recording> recording;
    std::vector<std::string> notes;
};

[[nodiscard]] ByteSource bytesOf(const RecordingSource& source);

/// Reads every row into memory. `progress` hears the share read so far. Throws Error, also past maxSamples rows.
[[nodiscard]] LoadedRecording loadRecording(const RecordingSource& source, Cancellation cancellation = {}, const std::function<void(double)>& progress = {});

/// Gives rows just read from the input's source to the input, and to a pinned response that has the same source.
void attachRecording(Scenario& scenario, const std::shared_ptr<const Recording>& recording);

} // namespace leadlag
