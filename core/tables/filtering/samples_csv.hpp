#pragma once

#include "core/io/file_io.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/scenario.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// What the user should know about the samples that were written.
struct SampleRemarks {
    std::vector<std::string> notes; ///< on how they were made
    std::string warning;            ///< that they went wrong; usually empty
};

/// Writes t,x,y,exact,error, one row a sample and in constant memory. The caller commits the file.
/// Throws Error for an experiment that cannot run.
SampleRemarks writeSamples(const Experiment& experiment, OutputFile& output, Cancellation cancellation = {});

/// For a recording, which has no exact response: t,x,y on the table's own clock, as `leadlag filter` writes them.
void writeFilteredRows(const Experiment& experiment, OutputFile& output, Cancellation cancellation = {});

} // namespace leadlag
