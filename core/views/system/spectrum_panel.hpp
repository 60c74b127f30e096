#pragma once

#include "core/views/system/recording_spectra.hpp"
#include "core/views/view.hpp"

namespace leadlag {

/// The context's spectra, brought up to date. Null unless the input is a recording whose rows have been read.
[[nodiscard]] const RecordingSpectra* spectraFor(const ViewRequest& request, ViewContext& context);

/// The frequencies that they cover, in rad/s. Empty if the recording is too short to have any.
[[nodiscard]] Range bandOf(const RecordingSpectra& spectra);

/// The spectra on that axis of frequency, with the strongest peaks labelled and a notch offered at each. What there is
/// to say about them goes into the figure's notes and suggestions.
[[nodiscard]] Panel spectrumPanel(const ViewRequest& request, const RecordingSpectra& spectra, const Axis& frequency,
                                  Figure& figure);

} // namespace leadlag
