#pragma once

#include "core/scenario/tuning_goals.hpp"
#include "core/system/entry.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// What a plant is until the user enters one.
[[nodiscard]] const SystemEntry& firstPlant();

/// Where the machine sits before a run, such as 58 °C at 50 %. The plant's model describes the changes from there.
struct OperatingPoint {
    double drive = 0;
    double output = 0;

    bool operator==(const OperatingPoint&) const = default;
};

/// What the machine calls one of its signals, such as "temperature" in "°C". Either may be empty.
struct SignalName {
    std::string name{};
    std::string unit{};

    /// A number's text, followed by the unit if there is one.
    [[nodiscard]] std::string withUnit(const std::string& number) const {
        return unit.empty() ? number : number + ' ' + unit;
    }

    bool operator==(const SignalName&) const = default;
};

/// A name or a unit as it is kept. Throws Error for one that would not fit on an axis.
[[nodiscard]] std::string checkedSignalText(std::string_view text);

/// What the system controls. While it is switched off it keeps its values, and has no effect.
struct PlantSetting {
    bool on = false;
    SystemEntry entry = firstPlant();
    double latency = 0;         ///< seconds from a sample to the drive that it causes
    bool inputIsLoad = false;   ///< on the plant's input; otherwise the input is the set point
    bool inputIsChange = false; ///< the set point is then the operating point's output plus the input
    OperatingPoint operatingPoint{};
    SignalName output{};
    SignalName drive{};
    /// A step in the load, in the drive's units, during a run whose input is the set point.
    double load = 0;
    std::optional<double> loadTime{}; ///< halfway through the run until it is set
    /// The automatic duration of a run with an automatic load, kept so that it holds through a retuning.
    std::optional<double> heldDuration{};

    /// As an index into inputPlaces.
    [[nodiscard]] std::size_t inputPlace() const;
    void setInputPlace(std::size_t index);

    [[nodiscard]] bool hasLoadStep() const { return load != 0 && !inputIsLoad; }
    /// What the input is while the loop rests at its operating point.
    [[nodiscard]] double restingInput() const { return inputIsLoad || inputIsChange ? 0 : operatingPoint.output; }

    bool operator==(const PlantSetting&) const = default;
};

enum class LoopPlot { open, closed, nyquist, plant };

/// What is asked of a loop. None of it changes the response.
struct LoopOptions {
    std::optional<TuningGoals> tuning{}; ///< the latest; the system may have been edited since
    LoopPlot plot = LoopPlot::open;
    double marginCost = 5; ///< the degrees of phase margin that the period may cost

    bool operator==(const LoopOptions&) const = default;
};

} // namespace leadlag
