#pragma once

#include "core/io/file_io.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/scenario.hpp"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace leadlag {

struct LoadedRecording {
    std::shared_ptr<const Recording> recording;
    std::vector<std::string> notes;
    std::string warning{}; ///< that the times may not be in seconds; or empty
};

[[nodiscard]] ByteSource bytesOf(const RecordingSource& source);

/// Reads every row into memory. `progress` hears the share read so far. Throws Error, also past maxSamples rows.
[[nodiscard]] LoadedRecording loadRecording(const RecordingSource& source, Cancellation cancellation = {},
                                            const std::function<void(double)>& progress = {});

/// A source, of the input or of the pinned response, whose rows have not been read; otherwise null.
[[nodiscard]] std::shared_ptr<const RecordingSource> unreadSource(const Scenario& scenario);

/// Gives the rows to whichever of those two has this source and no rows yet.
void attachRecording(Scenario& scenario, const RecordingSource& source,
                     const std::shared_ptr<const Recording>& recording);

/// Makes the recording the input, with a sample for each row unless a Δt that was set fits them, and with no filter in
/// place of the untouched opening example. Returns what else it changed, in sentences.
std::string useRecording(Scenario& scenario, const RecordingSource& source,
                         const std::shared_ptr<const Recording>& recording);

/// The source's choices, for a file that takes its place. Its sheet or variable goes only to a file of the same kind.
[[nodiscard]] TableChoices choicesForAnotherFile(const RecordingSource& source, const std::string& path);

} // namespace leadlag
