#pragma once

#include "core/loop/tuning/margin_shapes.hpp"
#include "core/loop/tuning/tuning.hpp"

#include <optional>

namespace leadlag {

/// Fits one kind of controller to one sampled plant, at any crossover (in rad/s) and phase margin (in degrees).
class TuningSolver {
public:
    TuningSolver(const TuningProblem& problem, ControllerKind kind);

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

    /// The phase of the held plant with any other stages, and those that the controller can add to it, in degrees.
    [[nodiscard]] double plantPhase(double omega) const;
    [[nodiscard]] Range controllerPhases(double omega) const;

private:
    [[nodiscard]] Chain chainOf(const Values& values) const;
    /// What the discretised controller, at a gain of 1, adds to the other stages.
    [[nodiscard]] std::complex<double> responseAt(double omega, double shape) const;

    const ControllerFamily& family_;
    const SystemForm& form_;
    TuningProblem problem_;
    double dt_;
    Chain plant_;
    Chain otherStages_;
    double sign_;
};

} // namespace leadlag
