#pragma once

#include "core/views/figure/figure.hpp"

#include <map>
#include <string>

namespace leadlag {

/// Whether a marker or a stretch of line, other than a guide, lies well inside these ranges of the panel.
[[nodiscard]] bool showsSomething(const Panel& panel, Range x, Range y);

/// False once the data has shrunk to a speck. `shown` holds each axis's range by its identifier.
[[nodiscard]] bool worthZoomingOut(const Panel& panel, const std::map<std::string, Range>& shown);

} // namespace leadlag
