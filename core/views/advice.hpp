#pragma once

#include "core/views/view.hpp"

namespace leadlag {

// What a picture would not say for itself, each with the edit that puts it right.

/// Missing unless the method does not give the filter that was asked for. It is missing in a lesson too, and during a
/// drag at whose end the method or Δt will follow.
[[nodiscard]] std::optional<Note> warningOfMethod(const ViewRequest& request);

/// Warns of a mode, a notch or an input that the samples are too slow for.
void adviseOnNyquist(Figure& figure, const ViewRequest& request);

/// Warns of typed first values that force the curve far from the system's own response. `curve` is what was drawn.
void adviseOnStart(Figure& figure, const Scenario& scenario, const Series& curve, Cancellation cancellation);

/// States a notch's depth by each shown method, and which method would keep all of it.
void adviseOnNotch(Figure& figure, const Scenario& scenario);

/// Hands the start back to the system.
[[nodiscard]] Remedy startRemedy();

/// "−41.7 dB", or words for a gain that is zero but for rounding.
[[nodiscard]] std::string gainText(double gain);

} // namespace leadlag
