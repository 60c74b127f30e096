#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/loop/collocation.hpp"
#include "core/loop/loop_gain.hpp"
#include "core/loop/loop_input.hpp"

#include <map>
#include <optional>

namespace leadlag {

/// The continuous loop where it has no closed form, good to 1e-6 of its peak.
///
/// The dead times are moved to the feedback path, so that z = P·(C·e + F·x + load) and e(t) = x(t) − z(t − L),
/// where F is what a PID's weights add; y is z, delayed.
/// Each step takes e and u to be polynomials, to which C and P respond exactly, so stiffness limits nothing.
/// A step is shortened until those polynomials fit, and ends wherever a jump in x, or its echo, arrives.
class NumericalLoop {
public:
    /// `duration` sets the scale of the first step.
    NumericalLoop(const Loop& loop, LoopInput input, double duration);

    /// At any time, in any order. NaN from where it overflowed or gave up.
    [[nodiscard]] double at(double t, Cancellation cancellation = {});
    /// When it ran out of steps, if it has.
    [[nodiscard]] std::optional<double> gaveUpAt() const;

private:
    struct Tables {
        StepTable controller;
        StepTable plant;
        std::optional<StepTable> feedforward{};
        std::array<NodeValues, nodeCount> feedback{}; ///< of z on itself, in a step longer than the dead time
    };
    struct Signals {
        NodeValues x;
        StepPolynomial e;
        StepPolynomial plantInput;
        NodeValues z;
    };
    struct Peaks {
        double x = 0;
        double plantInput = 0;
        double z = 0;
    };

    [[nodiscard]] const Tables& tablesFor(double length);
    [[nodiscard]] double pastZ(double t) const;
    [[nodiscard]] NodeValues errorFromOwnStep(const NodeValues& z, double length) const;
    [[nodiscard]] Signals solveStep(const Tables& tables, double length, Peaks& peaks) const;
    [[nodiscard]] double longestStepForInput();
    void addBreak(double t, int echoes);
    void step();

    LoopInput input_;
    Propagator controller_;
    Propagator plant_;
    std::optional<Propagator> feedforward_;
    double delay_;
    double outputDelay_;
    double usualGain_; // from x to z
    int echoes_;
    double length_;
    double longest_;

    StepTable::State controllerState_{};
    StepTable::State plantState_{};
    StepTable::State feedforwardState_{};
    Peaks peaks_;
    std::vector<double> ends_{0};
    std::vector<StepPolynomial> history_; // z between each two ends
    std::map<double, int> breaks_;        // to come, each with the number of echoes that it will have
    std::int64_t piecesSeen_;
    std::map<double, Tables> tables_;
    bool overflowed_ = false;
};

} // namespace leadlag
