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

/// What a controller is tuned for. Whatever is missing is chosen to give a sound loop.
struct TuningGoals {
    ControllerKind kind = ControllerKind::piControl;
    std::optional<double> crossoverHz{};
    std::optional<double> phaseMargin{}; ///< degrees

    bool operator==(const TuningGoals&) const = default;
};

} // namespace leadlag
