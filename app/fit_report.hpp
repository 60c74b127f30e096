#pragma once

#include "core/fitting/fit.hpp"
#include "core/tables/logs/log_loader.hpp"

#include <string>

namespace leadlag {

/// Both describe `fit`, which is one of `fits`, and list the others.
[[nodiscard]] std::string fitText(const StepLog& log, const Fits& fits, const Fit& fit);
[[nodiscard]] std::string fitJson(const LoadedLog& loaded, const Fits& fits, const Fit& fit);

/// What was seen, and then what to do about it.
[[nodiscard]] std::string wholeText(const Finding& finding);

} // namespace leadlag
