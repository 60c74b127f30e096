#pragma once

#include "core/views/figure/figure.hpp"

#include <string_view>

namespace leadlag {

struct AxisKind {
    std::string_view id;       ///< files depend on it, so it never changes
    std::string_view quantity; ///< marked up for spansOf()
    AxisUnit unit = AxisUnit::none;
    bool logarithmic = false;

    /// Its label is the quantity, and then the unit in brackets.
    [[nodiscard]] Axis axis(Range fit = {}) const;
};

/// Every axis that a view has.
namespace axes {

inline constexpr AxisKind time{"time", "⟨t⟩", AxisUnit::seconds};
inline constexpr AxisKind signals{"signals", "⟨x, y⟩"};
inline constexpr AxisKind input{"input", "⟨x⟩"};
inline constexpr AxisKind output{"output", "⟨y⟩"};
inline constexpr AxisKind slope{"slope", "y′", AxisUnit::perSecond};
inline constexpr AxisKind error{"error", "error"};
inline constexpr AxisKind blend{"blend", "blend λ"};
inline constexpr AxisKind outputError{"output-error", "error of ⟨y⟩"};
inline constexpr AxisKind outputRounding{"output-rounding", "|⟨y⟩ − double|", AxisUnit::none, true};
inline constexpr AxisKind frequency{"frequency", "⟨f⟩", AxisUnit::hertz, true};
inline constexpr AxisKind angularFrequency{"angular-frequency", "ω", AxisUnit::radiansPerSecond, true};
inline constexpr AxisKind spectrum{"spectrum", "spectrum", AxisUnit::decibels};
inline constexpr AxisKind gain{"gain", "gain", AxisUnit::decibels};
inline constexpr AxisKind phase{"phase", "phase", AxisUnit::degrees};
inline constexpr AxisKind relativeError{"relative-error", "relative error", AxisUnit::none, true};
inline constexpr AxisKind period{"period", "Δt", AxisUnit::seconds, true};
inline constexpr AxisKind worstError{"worst-error", "worst relative error", AxisUnit::none, true};
inline constexpr AxisKind sReal{"s-real", "Re ⟨s⟩", AxisUnit::perSecond};
inline constexpr AxisKind sImaginary{"s-imaginary", "Im ⟨s⟩", AxisUnit::radiansPerSecond};
inline constexpr AxisKind zReal{"z-real", "Re ⟨z⟩"};
inline constexpr AxisKind zImaginary{"z-imaginary", "Im ⟨z⟩"};
inline constexpr AxisKind drive{"drive", "drive ⟨u⟩"};
inline constexpr AxisKind loopError{"loop-error", "error ⟨e⟩"};
inline constexpr AxisKind driveError{"drive-error", "error of ⟨u⟩"};
inline constexpr AxisKind driveRounding{"drive-rounding", "|⟨u⟩ − double|", AxisUnit::none, true};
inline constexpr AxisKind openLoopGain{"open-loop-gain", "open-loop gain", AxisUnit::decibels};
inline constexpr AxisKind closedLoopGain{"closed-loop-gain", "closed loop", AxisUnit::decibels};
inline constexpr AxisKind sensitivity{"sensitivity", "sensitivity", AxisUnit::decibels};
inline constexpr AxisKind loopReal{"loop-real", "Re ⟨L⟩"};
inline constexpr AxisKind loopImaginary{"loop-imaginary", "Im ⟨L⟩"};
inline constexpr AxisKind phaseMargin{"phase-margin", "phase margin", AxisUnit::degrees};
inline constexpr AxisKind loggedOutput{"logged-output", "output"};
inline constexpr AxisKind loggedInput{"logged-input", "input"};
inline constexpr AxisKind residual{"residual", "residual"};

} // namespace axes

} // namespace leadlag
