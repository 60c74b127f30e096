#pragma once

#include "core/analysis/frequency.hpp"

#include <optional>
#include <vector>

namespace leadlag {

struct Landmark {
    double omega;
    double value;
};

/// What a tuner looks for in a frequency response.
struct Landmarks {
    std::vector<double> halfPower{}; ///< where the gain first and last crosses 3 dB below the passband
    std::optional<Landmark> peak{};  ///< the greatest gain, if that is not at either end
    std::optional<Landmark> lead{};  ///< likewise the greatest phase, in radians, if it leads
};

/// Whether there is a root on the imaginary axis, other than at the origin: a null, or a resonance with no top.
[[nodiscard]] bool hasRootOnAxis(const std::vector<std::complex<double>>& roots);

/// The gain that −3 dB is counted from: the larger of those at DC and at infinite frequency, or for a band-pass its
/// peak. Missing for a system that integrates.
[[nodiscard]] std::optional<double> passbandGain(const Model& model);

/// `bode` must be fine enough to show each of them; `responseAt` then pins them down.
[[nodiscard]] Landmarks landmarksOf(const Bode& bode, const ResponseAt& responseAt, std::optional<double> passband);

/// In rad/s: the deepest dip that lightly damped zeros cut between two passbands.
[[nodiscard]] std::optional<double> notchFrequency(const Model& model);

/// A way to sample that keeps the whole depth of that notch at this period, if there is one.
[[nodiscard]] std::optional<Sampling> samplingThatKeepsNotch(const Model& model, double omega, Sampling sampling);

/// Whether a gain is as far down as the notch's own, to a tenth of a decibel or to rounding.
[[nodiscard]] bool keepsDepth(double gain, double intended);

/// Below this, a gain is zero but for rounding.
inline constexpr double nullGain = 1e-10;

} // namespace leadlag
