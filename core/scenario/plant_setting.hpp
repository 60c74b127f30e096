#pragma once

#include "core/scenario/tuning_goals.hpp"
#include "core/system/entry.hpp"

#include <optional>

namespace leadlag {

/// What a plant is until the user enters one.
[[nodiscard]] const SystemEntry& firstPlant();

/// What the system controls. While it is switched off it keeps its values, and has no effect.
struct PlantSetting {
    bool on = false;
    SystemEntry entry = firstPlant();
    double latency = 0;       ///< seconds from a sample to the drive that it causes
    bool inputIsLoad = false; ///< on the plant's input; otherwise the input is the set point

    bool operator==(const PlantSetting&) const = default;
};

enum class LoopPlot { open, closed, nyquist };

/// What is asked of a loop. None of it changes the response.
struct LoopOptions {
    std::optional<TuningGoals> tuning{}; ///< the latest; the system may have been edited since
    LoopPlot plot = LoopPlot::open;
    double marginCost = 5; ///< the degrees of phase margin that the period may cost

    bool operator==(const LoopOptions&) const = default;
};

} // namespace leadlag
