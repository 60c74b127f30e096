#pragma once

#include "core/export/code/program.hpp"
#include "core/export/target.hpp"

namespace leadlag {

/// PidController as code, with manual operation, new gains and new limits besides.
/// Throws Error for a system that is no PID, and for a method or an option that does not go with one.
[[nodiscard]] Program pidProgram(const ExportRequest& request);

} // namespace leadlag
