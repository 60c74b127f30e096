#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/figure_settings.hpp"

namespace leadlag {

/// Only what is set.
[[nodiscard]] Json figureToJson(const FigureSettings& settings);

/// From the parent's "figure". Throws Error.
[[nodiscard]] FigureSettings figureFromJson(const Fields& parent);

} // namespace leadlag
