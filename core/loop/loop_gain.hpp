#pragma once

#include "core/scenario/scenario.hpp"
#include "core/system/pid.hpp"
#include "leadlag/chain.hpp"

#include <complex>
#include <optional>
#include <vector>

namespace leadlag {

///     x ──(+)── e ──[ controller ]── u ──[ latency, hold ]──[ plant ]──┬── y
///         (−)└─────────────────────────────────────────────────────────┘
///
/// The continuous loop, which is the reference, has neither the latency nor the hold.
struct Loop {
    Model controller;
    Model plant;
    double latency = 0; ///< seconds from a sample to the drive that it causes
    /// The controller again, if it weights the set point. That changes neither the margins nor the poles.
    std::optional<Pid> pid{};

    [[nodiscard]] double deadTime() const { return controller.delay() + plant.delay(); }
};

[[nodiscard]] inline Loop loopOf(const Experiment& experiment) {
    return {experiment.model(), experiment.plant.entry.model, experiment.plant.latency, pidOf(experiment.entry)};
}

/// Throws Error, saying which part is at fault.
void validate(const Loop& loop);

/// The plant as the controller sees it, from one period's drive to the samples of y. This is exact.
[[nodiscard]] Chain heldPlant(const Loop& loop, double dt);

/// The open loop L along the frequency axis, by its roots, so that its phase is known through any number of turns.
///
/// A sampled loop is written in v = (z − 1)/(z + 1), which turns the unit circle into the imaginary axis and keeps the
/// digits of roots near z = 1. Both kinds are then a rational function of iν times a pure lag, with ν from 0 to ∞:
/// ν is ω for a continuous loop, and tan(ωΔt/2) for a sampled one.
class LoopGain {
public:
    using Roots = std::vector<std::complex<double>>;

    [[nodiscard]] static LoopGain continuous(const Loop& loop);
    [[nodiscard]] static LoopGain sampled(const Loop& loop, const Sampling& sampling);
    LoopGain(const Chain& controller, const Chain& plant, double dt);

    /// The same loop, with `logFactor` added to ln |L|.
    [[nodiscard]] LoopGain amplified(double logFactor) const {
        LoopGain other = *this;
        other.logScale_ += logFactor;
        return other;
    }

    [[nodiscard]] double omegaAt(double nu) const;
    [[nodiscard]] double nuAt(double omega) const;

    /// ln |L|. Both ends of the axis are allowed.
    [[nodiscard]] double logGain(double nu) const;
    /// In radians, with no jumps but the half turn at each root on the axis.
    [[nodiscard]] double phase(double nu) const;
    [[nodiscard]] std::complex<double> at(double nu) const { return std::polar(std::exp(logGain(nu)), phase(nu)); }

    /// L is real where Nyquist's contour leaves the real axis, and where it returns. These are its phases there.
    [[nodiscard]] int halfTurnsAtStart() const { return halfTurnsAtStart_; }
    [[nodiscard]] int halfTurnsAtEnd() const;
    /// Whether the phase falls without end, as that of a continuous dead time does.
    [[nodiscard]] bool windsForEver() const { return dt_ == 0 && delay_ > 0; }
    [[nodiscard]] double lagSeconds() const { return dt_ == 0 ? delay_ : delay_ * dt_; }
    /// How fast the pure lag alone turns the phase, in radians for each unit of ν.
    [[nodiscard]] double lagRate(double nu) const { return dt_ == 0 ? delay_ : 2 * delay_ / (1 + nu * nu); }

    /// Every ν at which |L| passes through 1, in rising order, however narrow the resonance that causes it.
    [[nodiscard]] std::vector<double> crossovers() const;

    [[nodiscard]] const Roots& zeros() const { return zeros_; }
    [[nodiscard]] const Roots& poles() const { return poles_; }
    /// Poles that a zero cancels. L does not show them, and no feedback moves them.
    [[nodiscard]] const Roots& hiddenPoles() const { return hiddenPoles_; }

private:
    LoopGain(double delay, double dt) : delay_(delay), dt_(dt) {}
    void multiply(const Quadratic& factor, bool isNumerator);
    void finish();

    Roots zeros_;
    Roots poles_;
    Roots hiddenPoles_;
    double logScale_ = 0; // of the ratio of the leading coefficients
    bool negative_ = false;
    int halfTurnsAtStart_ = 0;
    int halfTurnsOfScale_ = 0;
    double delay_; // in seconds, or in periods if sampled
    double dt_;    // zero if continuous
};

} // namespace leadlag
