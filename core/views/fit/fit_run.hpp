#pragma once

#include "core/defaults/fit_state.hpp"
#include "core/tables/logs/log_loader.hpp"

#include <string>

namespace leadlag {

// A log that cannot be read or fitted throws nothing here: the outcome says why.

/// With its table, if it had none.
[[nodiscard]] LogFit withLogRead(LogFit fit, Cancellation cancellation = {});

/// With its table, and an outcome that is up to date.
[[nodiscard]] LogFit withLogFitted(LogFit fit, Cancellation cancellation = {});

/// With an outcome that has no fits, for this reason.
[[nodiscard]] LogFit withFailure(const LogFit& fit, const std::string& reason);

/// With an outcome that says that the user stopped it.
[[nodiscard]] LogFit withFitCancelled(const LogFit& fit);

} // namespace leadlag
