#pragma once

#include "core/export/code/program.hpp"
#include "core/export/target.hpp"

#include <string>

namespace leadlag {

struct FilterProgram : Program {
    std::string cost{};
};

/// The one description that every language's step function is written from. Throws Error.
[[nodiscard]] FilterProgram filterProgram(const ExportRequest& request);

} // namespace leadlag
