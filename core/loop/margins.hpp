#pragma once

#include "core/loop/loop_gain.hpp"
#include "core/system/character.hpp"

#include <optional>

namespace leadlag {

struct Margin {
    double value; ///< in degrees of phase, or decibels of gain
    double omega; ///< where it is taken, in rad/s
};

/// What follows from the crossovers alone, which is quick.
struct Verdict {
    /// From the encirclements of −1, never from a margin's sign. A pole that a zero cancels still counts.
    Stability stability = Stability::stable;
    /// Whether such a pole is enough to keep the loop from being stable.
    bool spoiltByHiddenPole = false;
    /// Of all crossings of |L| = 1, the one nearest 0°, in (−180°, 180°].
    std::optional<Margin> phaseMargin{};
    std::size_t crossovers = 0;

    [[nodiscard]] bool stable() const { return stability == Stability::stable; }
};

struct Margins : Verdict {
    /// Of all crossings of the negative real axis, at both ends of the frequency axis too, the one nearest 0 dB.
    /// It is negative if it is a fall in gain that would take L through −1.
    std::optional<Margin> gainMargin{};
    /// The largest |1/(1 + L)|.
    double peakSensitivity = 1;
};

[[nodiscard]] Verdict verdictOn(const LoopGain& gain);
[[nodiscard]] Margins marginsOf(const LoopGain& gain);

/// For a loop that is not stable: the least change of gain that makes it so, in decibels, if there is one. The gain
/// margin does not tell this, since L may pass −1 several times over.
[[nodiscard]] std::optional<double> gainChangeToStability(const LoopGain& gain);

/// An angle in radians, as degrees in (−180°, 180°].
[[nodiscard]] double wrappedDegrees(double angle);

} // namespace leadlag
