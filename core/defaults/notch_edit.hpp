#pragma once

#include "core/analysis/spectral_peaks.hpp"
#include "core/scenario/scenario.hpp"

#include <vector>

namespace leadlag {

/// Whether the output is the input itself.
[[nodiscard]] bool passesUnchanged(const Model& model);

/// Whether the system has a pair of lightly damped zeros at the peak.
[[nodiscard]] bool hasNotchAt(const Model& model, const SpectralPeak& peak, double binHz);

/// How many more notches the highest order allows.
[[nodiscard]] std::size_t roomForNotches(const Model& model);

/// Puts a notch at each peak of the recording, after whatever the system is. Throws Error if there is no room.
/// Its Q is 10, or less where the peak is wide, or the recording is too short for so narrow a notch to settle.
void addNotches(Experiment& experiment, const std::vector<SpectralPeak>& peaks);

} // namespace leadlag
