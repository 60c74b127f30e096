#pragma once

#include "core/loop/tuning.hpp"
#include "core/loop/tuning_shapes.hpp"

#include <optional>

namespace leadlag {

/// Fits one kind of controller to one sampled plant, at any crossover (in rad/s) and phase margin (in degrees).
class TuningSolver {
public:
    TuningSolver(const Model& plant, double latency, const Sampling& sampling, ControllerKind kind);

    enum class Fault { none, aboveNyquist, outOfReach, unstable, otherCrossover };

    struct Attempt {
        Fault fault = Fault::none;
        Values values{};
        std::optional<LoopGain> gain{};
        bool moderate = false;

        [[nodiscard]] bool works() const { return fault == Fault::none; }
    };

    [[nodiscard]] Attempt attempt(double omega, double degrees) const;
    /// For an attempt that works.
    [[nodiscard]] Tuned resultOf(const Attempt& attempt) const;

    /// The phase of the held plant, and those that the controller can add to it, in degrees.
    [[nodiscard]] double plantPhase(double omega) const;
    [[nodiscard]] Range controllerPhases(double omega) const;

private:
    [[nodiscard]] Chain chainOf(const Values& values) const;
    /// Of the discretised controller, at a gain of 1.
    [[nodiscard]] std::complex<double> responseAt(double omega, double shape) const;

    const ControllerFamily& family_;
    const SystemForm& form_;
    Sampling sampling_;
    Chain plant_;
    double sign_;
};

} // namespace leadlag
