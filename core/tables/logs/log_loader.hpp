#pragma once

#include "core/fitting/step_log.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/fit_settings.hpp"

#include <memory>
#include <string>
#include <vector>

namespace leadlag {

/// A column that could be the input or the output.
struct LogColumn {
    std::string choice; ///< what chooses it in a LogSource
    std::string title;  ///< its heading, or "column 2"
};

struct LoadedLog {
    std::shared_ptr<const StepLog> log;
    LogSource source;               ///< with the columns that were used in place of any guess
    std::vector<LogColumn> columns; ///< to choose from
    std::string guess;              ///< which column drove which, and why; empty if both were given
    std::vector<std::string> notes;
    std::string warning{}; ///< that the times may not be in seconds; or empty
};

/// Reads the input and the output of a test from any table that a recording can be read from. Throws Error.
[[nodiscard]] LoadedLog loadLog(const LogSource& source, Cancellation cancellation = {});

} // namespace leadlag
