#pragma once

#include "core/io/file_io.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/scenario.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// Writes t,x,y,exact,error, one row a sample and in constant memory. The caller commits the file.
/// Returns what the user should know about the result. Throws Error for an experiment that cannot run.
std::vector<std::string> writeSamples(const Experiment& experiment, OutputFile& output, Cancellation cancellation = {});

/// For a recording, which has no exact response: t,x,y on the table's own clock, as `leadlag filter` writes them.
void writeFilteredRows(const Experiment& experiment, OutputFile& output, Cancellation cancellation = {});

/// Whether one of those notes says that the result went wrong, and not merely how it was made.
[[nodiscard]] bool warnsOfOverflow(const std::string& note);

} // namespace leadlag
