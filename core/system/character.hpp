#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/system.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

enum class Stability { stable, marginal, unstable };

struct Resonance {
    double omega; ///< rad/s
    double zeta;
};

/// ωn and ζ, for a quadratic whose outer coefficients have one sign.
[[nodiscard]] std::optional<Resonance> resonanceOf(const Quadratic& p);

[[nodiscard]] Stability stabilityOf(const System& system);

/// In words: "underdamped", "unstable", "first order, integrating" and so on.
[[nodiscard]] std::string characterOf(const System& system);

/// Where the system turns, in rad/s: its slowest pole, or failing that zero, away from the origin.
[[nodiscard]] std::optional<double> characteristicFrequency(const System& system);

/// How far y jumps when x jumps by 1.
[[nodiscard]] Wide directGain(const System& system);

/// "−0.05 ± 0.132i" or "−1, −2".
[[nodiscard]] std::string rootsText(const std::vector<std::complex<double>>& roots, int digits = 4);

/// The system with one pole or zero (an index into roots()) moved to `to`. A complex partner follows, a complex pair
/// brought to the real axis becomes a double root, and a double root can leave it. The low-frequency gain is kept.
[[nodiscard]] System withRootMoved(const System& system, bool pole, std::size_t index, std::complex<double> to);

} // namespace leadlag
