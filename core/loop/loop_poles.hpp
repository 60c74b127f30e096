#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/loop/loop_gain.hpp"

#include <optional>

namespace leadlag {

/// The continuous loop as one system, from the set point or from a load on the plant's input to y.
/// Missing with dead time and above maxOrder. Throws Error if the loop's equation has no solution.
[[nodiscard]] std::optional<Model> closedLoop(const Loop& loop, bool fromLoad);

/// That response at any s, with dead time too, but without a PID's set-point weights.
[[nodiscard]] std::complex<double> closedLoopAt(const Loop& loop, bool fromLoad, std::complex<double> s);

/// The continuous loop's poles, cancelled ones included. Dead time gives it no end of them; these are then the
/// slowest few.
[[nodiscard]] LoopGain::Roots continuousLoopPoles(const Loop& loop);

/// Each period of delay adds a pole, and the work grows as the square of their number.
inline constexpr std::size_t mostSampledLoopPoles = 2100;

/// The sampled loop's poles, as z − 1 to keep their digits, without those that stay at z = 0.
/// Missing if there are more than `most`.
[[nodiscard]] std::optional<LoopGain::Roots> sampledLoopPoles(const Loop& loop, const Sampling& sampling,
                                                              std::size_t most = mostSampledLoopPoles,
                                                              Cancellation cancellation = {});

/// Throws the Error for a loop whose direct parts multiply to −1.
[[noreturn]] void refuseUnsolvableLoop();

} // namespace leadlag
