#pragma once

#include "core/export/code/program.hpp"
#include "core/export/description.hpp"
#include "core/export/target.hpp"

#include <string>

namespace leadlag {

struct FilterProgram : Program {
    std::string cost{};

    /// What its heading says beside the system.
    [[nodiscard]] HeadingExtras extras() const { return brief ? HeadingExtras{} : HeadingExtras{cost, advice}; }
};

/// An expression for a step's result: `change`, plus the drive at the operating point if there is one.
[[nodiscard]] std::string withRestingDrive(const ExportRequest& request, const std::string& change);

/// The one description that every language's step function is written from. Throws Error.
[[nodiscard]] FilterProgram filterProgram(const ExportRequest& machine);

} // namespace leadlag
