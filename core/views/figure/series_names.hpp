#pragma once

#include "core/views/figure/part_name.hpp"

#include <string>
#include <string_view>

namespace leadlag {

struct FixedName {
    std::string_view id; ///< files depend on it, so it never changes
    std::string_view label;

    // NOLINTNEXTLINE(*-explicit-*): it stands wherever a name is wanted
    operator PartName() const { return {std::string(id), std::string(label)}; }
};

/// The names of series. Those that state a number have it after a colon in their identifiers, as in "blend:0.3", so
/// that a name which the user gave to one value does not pass to another. A method's own is methodSeriesName().
namespace names {

inline constexpr FixedName input{"input", "input ⟨x⟩"};
inline constexpr FixedName inputSamples{"input-samples", "samples of ⟨x⟩"};
inline constexpr FixedName exact{"exact", "exact"};
inline constexpr FixedName numericalReference{"numerical-reference", "reference (numerical)"};
inline constexpr FixedName splineReference{"spline-reference", "reference (spline through all rows)"};
inline constexpr FixedName continuous{"continuous", "continuous"};
inline constexpr FixedName pinned{"pinned", "pinned"};
inline constexpr FixedName pinnedSamples{"pinned-samples", "pinned samples"};
inline constexpr FixedName yours{"yours", "yours"};
inline constexpr FixedName limit{"limit", "limit"};
inline constexpr FixedName limits{"limits", "limits"};
inline constexpr FixedName oldParabola{"old-parabola", "old parabola"};
inline constexpr FixedName newParabola{"new-parabola", "new parabola"};
inline constexpr FixedName summedValues{"summed-values", "values in the sum"};
inline constexpr FixedName tableMarks{"table-marks", "in the table"};
inline constexpr FixedName inputSpectrum{"input-spectrum", "input ⟨x⟩"};
inline constexpr FixedName outputSpectrum{"output-spectrum", "output ⟨y⟩"};
inline constexpr FixedName allRowsSpectrum{"all-rows-spectrum", "all rows"};
inline constexpr FixedName equalDamping{"equal-damping", "equal ζ"};
inline constexpr FixedName equalFrequency{"equal-frequency", "equal ωₙ"};
inline constexpr FixedName tolerance{"tolerance", "tolerance"};
inline constexpr FixedName presentPeriod{"present-period", "present Δt"};
inline constexpr FixedName pole{"pole", "pole"};
inline constexpr FixedName zero{"zero", "zero"};
inline constexpr FixedName unitCircle{"unit-circle", "unit circle"};
inline constexpr FixedName peakError{"peak-error", "peak error"};
inline constexpr FixedName rmsError{"rms-error", "RMS error"};
inline constexpr FixedName bestBlend{"best-blend", "best λ"};
inline constexpr FixedName chosenBlend{"chosen-blend", "chosen λ"};
inline constexpr FixedName inDouble{"double", "double"};
inline constexpr FixedName setPoint{"set-point", "set point"};
inline constexpr FixedName load{"load", "load"};
inline constexpr FixedName outputSamples{"output-samples", "samples"};
inline constexpr FixedName errorSpline{"error-spline", "spline through the samples"};
inline constexpr FixedName errorSamples{"error-samples", "samples of ⟨e⟩"};
inline constexpr FixedName numericalInputLoop{"numerical-input-loop", "continuous (numerical)"};
inline constexpr FixedName numericalLoop{"numerical-loop", "continuous (numerical, to 1e-6)"};
inline constexpr FixedName margins{"margins", "margins"};
inline constexpr FixedName phaseMargin{"phase-margin", "phase margin"};
inline constexpr FixedName gainMargin{"gain-margin", "gain margin"};
inline constexpr FixedName criticalPoint{"critical-point", "−1"};
inline constexpr FixedName sensitivityCircle{"sensitivity-circle", "1 / peak sensitivity"};
inline constexpr FixedName periodLimits{"period-limits", "limits of Δt"};
inline constexpr FixedName plant{"plant", "plant ⟨P⟩"};
inline constexpr FixedName continuousPlant{"continuous-plant", "plant ⟨P⟩(⟨s⟩)"};
inline constexpr FixedName sampledPlant{"sampled-plant", "sampled plant"};
inline constexpr FixedName controller{"controller", "controller ⟨C⟩"};
inline constexpr FixedName continuousLoop{"continuous-loop", "continuous loop"};
inline constexpr FixedName loggedOutput{"logged-output", "log"};
inline constexpr FixedName loggedInput{"logged-input", "input"};
inline constexpr FixedName fittedModel{"fitted-model", "model"};
inline constexpr FixedName prediction{"prediction", "prediction"};
inline constexpr FixedName residual{"residual", "residual"};
inline constexpr FixedName predictionError{"prediction-error", "error of the prediction"};
inline constexpr FixedName noiseBand{"noise-band", "± 2 × noise"};
inline constexpr FixedName rowsLeftOut{"rows-left-out", "left out"};

[[nodiscard]] inline PartName unstablePartOf(const PartName& curve) {
    return {curve.id + "/unstable", curve.label + ", unstable"};
}

[[nodiscard]] inline PartName zerosOf(const PartName& owner) {
    return {owner.id + "/zeros", owner.label + ", zero"};
}

[[nodiscard]] inline PartName nextPolynomialOf(const PartName& method) {
    return {method.id + "/next", "neighbouring " + method.label};
}

} // namespace names

} // namespace leadlag
