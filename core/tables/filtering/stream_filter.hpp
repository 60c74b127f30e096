#pragma once

#include "core/analysis/method_text.hpp"
#include "core/io/file_io.hpp"
#include "core/scenario/scenario.hpp"
#include "core/system/pid.hpp"
#include "core/text/note_sink.hpp"
#include "leadlag/limits.hpp"

#include <string>
#include <vector>

namespace leadlag {

struct FilterJob {
    Model model;
    Sampling sampling;
    bool periodGiven = false; ///< otherwise the table's own spacing is used, and sampling.dt is not
    Start start{};
    TableChoices choices{};
    Limits limits{};
    MethodPolicy methodPolicy = MethodPolicy::asNamed; ///< applied once the table has given Δt
    std::optional<Pid> pid{};                          ///< the model again, if it has the PID's own algorithm
};

/// Filters a table of any length in constant memory, writing t,x,y. Returns what it assumed; `warn` hears of an
/// assumption that is as likely to be wrong as right.
///
/// Whether the steps are even, and whether the last row is sound, is known only at the end. So the rows wait in an
/// unnamed temporary file, and nothing is seen unless all of them were read and the output is committed.
std::vector<std::string> filterTable(const FilterJob& job, ByteSource table, OutputFile& output,
                                     const NoteSink& warn = {});

/// The same for rows that are still arriving: each is written as soon as it is read, and `tell` hears what is assumed
/// as soon as it is. An Error leaves the rows before it written.
void filterLive(const FilterJob& job, ByteSource table, OutputFile& output, const NoteSink& tell,
                const NoteSink& warn = {});

} // namespace leadlag
