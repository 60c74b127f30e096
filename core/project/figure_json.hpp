#pragma once

#include "core/project/json_fields.hpp"
#include "core/scenario/figure_settings.hpp"

namespace leadlag {

/// An object that gives each name its two ends. Empty if the key is absent. Throws Error.
[[nodiscard]] std::map<std::string, Range> rangesFromJson(const Fields& fields, std::string_view key);
[[nodiscard]] Json rangesToJson(const std::map<std::string, Range>& ranges);

/// Only what is set.
[[nodiscard]] Json figureToJson(const FigureSettings& settings);

/// From the parent's "figure". Throws Error.
[[nodiscard]] FigureSettings figureFromJson(const Fields& parent);

} // namespace leadlag
