#pragma once

#include "core/analysis/even_stretches.hpp"

#include <vector>

namespace leadlag {

inline constexpr std::size_t fewestSpectrumSamples = 16;

/// A one-sided power spectral density, in the signal's unit squared per Hz.
struct Spectrum {
    std::vector<double> density{}; ///< from 0 Hz to the Nyquist frequency; empty if there are too few samples
    double binHz = 0;
    std::size_t segments = 0; ///< that were averaged
    std::size_t gaps = 0;     ///< which no segment spans
    double rounding = 0;      ///< a density below this may be only the rounding of the samples

    [[nodiscard]] double hertzAt(std::size_t bin) const { return static_cast<double>(bin) * binHz; }
    [[nodiscard]] std::size_t segmentLength() const { return 2 * (density.size() - 1); }
};

/// Welch's method: the mean periodogram of segments that overlap by half, each less its straight line and under a Hann
/// window. That is scipy's `welch(x, fs, nperseg=segmentLength(), detrend="linear")`.
///
/// A segment is about a quarter of the signal, from 128 to 65,536 samples. It is shorter if the stretches that can
/// hold it would have under half the samples.
[[nodiscard]] Spectrum welchSpectrum(const EvenStretches& signal, Cancellation cancellation = {});

} // namespace leadlag
