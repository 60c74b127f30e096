#pragma once

#include "core/text/strings.hpp"

#include <cerrno>
#include <string>
#include <system_error>

namespace leadlag {

/// Why the last system call failed, to follow a colon.
[[nodiscard]] inline std::string lastSystemError() {
    return errno == ENOENT ? "there is no such file or folder" : lowered(std::generic_category().message(errno));
}

} // namespace leadlag
