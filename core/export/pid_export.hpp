#pragma once

// What an export has to say about a PID. The code itself is in code/pid_program.cpp.

#include "core/export/target.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// The request's own PID. For a system that was entered another way, the P, PI, PD or PID that it is, acting on the
/// error. Throws Error, saying why, if it is none of them.
[[nodiscard]] Pid pidToExport(const ExportRequest& request);

/// The law, the settings and the period, as labels and values.
[[nodiscard]] std::vector<std::vector<std::string>> pidStatementsOf(const ExportRequest& request);

/// Empty unless the PID form's derivative is unstable, or its integral stalls in the request's precision.
[[nodiscard]] std::string pidFormWarning(const ExportRequest& request);

/// Empty unless a step function gives other samples at a limit than LeadLag plots for the same PID.
[[nodiscard]] std::string windupNote(const ExportRequest& request);

/// For every other form, all of which take the error alone. Empty unless the PID has weights that this drops.
[[nodiscard]] std::string droppedWeightsWarning(const ExportRequest& request);

} // namespace leadlag
