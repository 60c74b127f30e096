#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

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

/// A repeated pole on the imaginary axis is unstable. A pole that a zero cancels still counts.
[[nodiscard]] Stability stabilityOf(const Model& model);

/// In words: "underdamped", "unstable", "first order, integrating", "order 5, with dead time" and so on.
[[nodiscard]] std::string characterOf(const Model& model);

/// Where the system turns, in rad/s: its slowest pole, or failing that zero, away from the origin.
/// With neither, it is the reciprocal of any dead time.
[[nodiscard]] std::optional<double> characteristicFrequency(const Model& model);

/// How far y jumps when x jumps by 1, once the dead time has passed.
[[nodiscard]] Wide directGain(const Model& model);

/// Whether there is a pole at the origin, even one that a zero cancels.
[[nodiscard]] bool integrates(const Model& model);

/// H(0), unless the system integrates.
[[nodiscard]] std::optional<double> dcGain(const Model& model);

/// "−0.05 ± 0.132i" or "−1, −2". Complex roots must come with their conjugates. A repeated root is listed each time.
[[nodiscard]] std::string rootsText(const std::vector<std::complex<double>>& roots, int digits = 4);

/// The system with one pole or zero (an index into roots()) moved to `to`. A complex partner follows, a complex pair
/// brought to the real axis becomes a double root, and a double root can leave it. The low-frequency gain is kept.
[[nodiscard]] System withRootMoved(const System& system, bool pole, std::size_t index, std::complex<double> to);

/// The same, with an index into poles() or zeros(). The other factors and the dead time are kept.
[[nodiscard]] Model withRootMoved(const Model& model, bool pole, std::size_t index, std::complex<double> to);

} // namespace leadlag
