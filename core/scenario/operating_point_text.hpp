#pragma once

#include "core/scenario/plant_setting.hpp"

#include <string>
#include <string_view>

namespace leadlag {

// The operating point with its names and units, as one says it: "58 °C at 50 %", or "oven 58 °C at heater 50 %".

/// Empty if nothing is set.
[[nodiscard]] std::string operatingPointText(const PlantSetting& plant);

/// Empty text clears all of it. Throws Error, and then changes nothing.
void setOperatingPoint(PlantSetting& plant, std::string_view text);

} // namespace leadlag
