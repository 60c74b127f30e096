#pragma once

#include "core/scenario/scenario.hpp"
#include "core/system/pid.hpp"

#include <string>
#include <vector>

namespace leadlag {

struct PidReading {
    std::string label;
    std::string number;
    std::string unit{};
    std::string aside{}; ///< the same in minutes, where that is of use
};

/// Of a gain from the output to the drive, such as "%/°C". Empty if it has none, or that is not known.
[[nodiscard]] std::string unitOfGain(const PlantSetting& plant);

/// The system as a PID, in each way that a controller's front panel may ask for it: Kp, Ti and Td in seconds and in
/// minutes, the proportional band, P, I and D, the filter and the weights. Kp, Ti and Td
/// are always the first three. Empty if it is not a PID.
[[nodiscard]] std::vector<PidReading> pidReadings(const Experiment& experiment);

/// The band and the minutes alone, in one line. Empty if there are none.
[[nodiscard]] std::string bandAndMinutesText(const Pid& pid, const Experiment& experiment);

} // namespace leadlag
