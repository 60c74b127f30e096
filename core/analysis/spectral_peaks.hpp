#pragma once

#include "core/analysis/spectrum.hpp"

#include <vector>

namespace leadlag {

struct SpectralPeak {
    std::size_t bin;  ///< the highest
    double hertz;     ///< found between the bins, and rounded to the digits that mean something
    double widthHz;   ///< zero for a steady tone, which is only as wide as the window makes it
    double amplitude; ///< of the sine that has its power
};

/// The peaks that stand too far above their surroundings to be noise, the strongest first. It leaves out those that
/// are 60 dB below the strongest, and those within 1 % in frequency of a stronger one.
[[nodiscard]] std::vector<SpectralPeak> peaksOf(const Spectrum& spectrum);

/// Whether the peak lies at that frequency, as far as bins of that width can tell.
[[nodiscard]] bool liesAt(const SpectralPeak& peak, double hertz, double binHz);

/// Those of `peaks` that lie at multiples of its frequency, the strongest first. The series ends where three in a row
/// are missing, since a slow signal has some multiple near almost any frequency.
[[nodiscard]] std::vector<SpectralPeak> harmonicsOf(const SpectralPeak& fundamental,
                                                    const std::vector<SpectralPeak>& peaks, double binHz);

/// The power about the peak in `after`, over that in `before`. The two must have the same bins.
[[nodiscard]] double powerRatioAt(const SpectralPeak& peak, const Spectrum& before, const Spectrum& after);

} // namespace leadlag
