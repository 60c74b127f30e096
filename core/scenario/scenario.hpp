#pragma once

#include "core/scenario/figure_settings.hpp"
#include "core/scenario/log_fit.hpp"
#include "core/scenario/plant_setting.hpp"
#include "core/scenario/start.hpp"
#include "core/signals/input.hpp"
#include "core/system/entry.hpp"
#include "leadlag/limits.hpp"
#include "leadlag/recurrence.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// What the user has not set, among the things that always have a value. They follow the system: see core/defaults.
struct Automatic {
    bool period = false;
    bool frequency = false; ///< the input's
    bool start = false;     ///< its kind
    bool method = false;
    bool stepTime = false;
    bool amplitude = false;  ///< the input's, which in a loop is one that the limits can follow
    bool load = false;       ///< the size of a loop's load step
    bool inputPlace = false; ///< whether a loop's input is the set point or a change of it

    bool operator==(const Automatic&) const = default;
};

/// Everything that decides one response.
struct Experiment {
    SystemEntry entry{};
    Sampling sampling{};
    Input input{};
    Start start{};
    std::optional<double> duration{}; ///< follows the system's time scale until it is set
    Automatic automatic{};
    PlantSetting plant{}; ///< with one, the system is a controller, and the run starts at its operating point
    Limits limits{};      ///< of the system's output

    [[nodiscard]] bool limited() const { return limits != Limits{.antiWindup = limits.antiWindup}; }
    [[nodiscard]] const Model& model() const { return entry.model; }

    bool operator==(const Experiment&) const = default;
};

/// The limits on the change of the drive from a loop's operating point.
[[nodiscard]] inline Limits driveLimitsAbout(const Experiment& experiment) {
    const double resting = experiment.plant.on ? experiment.plant.operatingPoint.drive : 0;
    return {experiment.limits.low - resting, experiment.limits.high - resting, experiment.limits.antiWindup};
}

/// The error that a user can afford, and the band in which it counts.
struct Budget {
    double tolerance = 1e-3;
    std::optional<double> lowHz{};  ///< by default a hundredth of highHz
    std::optional<double> highHz{}; ///< by default the system's own frequency

    bool operator==(const Budget&) const = default;
};

enum class FrequencyUnit { hertz, radiansPerSecond };

/// The program's whole state: what a project holds, a lesson sets, flags build and undo restores.
/// A default one is the example with everything set, which is what a file means by the keys that it leaves out.
struct Scenario : Experiment {
    std::string title{};

    std::vector<Method> compare{};
    Budget budget{};
    std::optional<Experiment> pinned{};
    FrequencyUnit frequencyUnit = FrequencyUnit::hertz; ///< on axes
    bool zGrid = false; ///< whether the z-plane has lines of equal damping and natural frequency
    LoopOptions loopOptions{};
    FigureSettings figure{};
    std::optional<LogFit> fit{};

    /// The chosen method, then those overlaid on it.
    [[nodiscard]] std::vector<Method> shownMethods() const {
        std::vector<Method> shown{sampling.method};
        for (const Method method : compare) {
            if (method != sampling.method) {
                shown.push_back(method);
            }
        }
        return shown;
    }

    bool operator==(const Scenario&) const = default;
};

} // namespace leadlag
