#pragma once

#include "core/export/target.hpp"

#include <string>

namespace leadlag {

/// The `leadlag export` command that writes this export again, for a POSIX shell.
[[nodiscard]] std::string commandFor(const ExportJob& job);

} // namespace leadlag
