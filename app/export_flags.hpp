#pragma once

#include "app/arguments.hpp"
#include "core/export/target.hpp"
#include "core/scenario/scenario.hpp"

#include <optional>

namespace leadlag {

/// From --limits and --anti-windup. Throws Error.
[[nodiscard]] std::optional<Limits> limitsFrom(const Arguments& arguments);

/// What `leadlag export` asks for. Throws Error.
[[nodiscard]] ExportRequest exportRequestFrom(const Scenario& scenario, const Arguments& arguments);

} // namespace leadlag
