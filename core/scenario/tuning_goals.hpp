#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace leadlag {

enum class ControllerKind { piControl, pidControl, lead, lag };

struct ControllerKindInfo {
    ControllerKind kind;
    std::string_view name; ///< in flags and files
    std::string_view label;
};

/// In the order of ControllerKind.
inline constexpr std::array controllerKinds{
    ControllerKindInfo{ControllerKind::piControl, "pi", "PI"},
    ControllerKindInfo{ControllerKind::pidControl, "pid", "PID"},
    ControllerKindInfo{ControllerKind::lead, "lead", "lead"},
    ControllerKindInfo{ControllerKind::lag, "lag", "lag"},
};

[[nodiscard]] constexpr const ControllerKindInfo& infoOf(ControllerKind kind) {
    return controllerKinds.at(static_cast<std::size_t>(kind));
}

/// The usual compromise between speed and robustness.
inline constexpr double usualPeakSensitivity = 1.6;

/// What a controller is tuned for: either a peak sensitivity, or a crossover and a phase margin. Of those two, whatever
/// is missing is chosen to give a sound loop.
struct TuningGoals {
    ControllerKind kind = ControllerKind::piControl;
    std::optional<double> crossoverHz{};
    std::optional<double> phaseMargin{}; ///< degrees
    /// The most that |S| and |T| may be at any frequency. Within that, the controller rejects a load as well as it can.
    std::optional<double> peakSensitivity{};

    bool operator==(const TuningGoals&) const = default;
};

} // namespace leadlag
