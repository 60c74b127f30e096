#pragma once

#include "core/system/character.hpp"
#include "leadlag/recurrence.hpp"

#include <vector>

namespace leadlag {

/// Jury's test, on A = 1 + a1 + a2 and G = 1 − a2, which keep their digits when the poles crowd z = 1.
[[nodiscard]] Stability stabilityOf(Wide A, Wide G);

/// Whether the method turned a system that was not unstable into a recurrence that is.
[[nodiscard]] bool madeUnstable(const Model& model, const Sampling& sampling);

struct PolesAndZeros {
    std::vector<std::complex<double>> poles;
    std::vector<std::complex<double>> zeros;
};

/// Without the pole and zero at the origin that only pad a lower order, and without the poles there that
/// stand for whole periods of dead time. Poles at the origin come last, and so do real zeros.
[[nodiscard]] PolesAndZeros zPlaneOf(const Model& model, const Sampling& sampling);

} // namespace leadlag
