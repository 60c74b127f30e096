#pragma once

#include "app/arguments.hpp"
#include "core/export/target.hpp"
#include "core/scenario/scenario.hpp"

namespace leadlag {

/// What `leadlag export` asks for. Throws Error.
[[nodiscard]] ExportRequest exportRequestFrom(const Scenario& scenario, const Arguments& arguments);

} // namespace leadlag
