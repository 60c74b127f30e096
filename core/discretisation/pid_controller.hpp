#pragma once

// A PID as it is run on a machine. With r the set point and y what is measured,
//
//     u = kp·(b·r − y) + ki/s·(r − y) + kd·s/(filter·s + 1)·(c·r − y)
//
// Each term is discretised on its own, so that the integral and the derivative are states. The export's PID form is
// this class again, sum for sum.

#include "core/system/pid.hpp"
#include "leadlag/limits.hpp"
#include "leadlag/recurrence.hpp"

namespace leadlag {

/// Whether the method gives the same filter for a sum of systems as for each on its own.
[[nodiscard]] bool addsTermByTerm(Method method);

/// What the method and the period make of a PID. New gains leave these as they are.
struct PidWeights {
    double period;       ///< Δt, or what stands for it in a prewarped integral
    double presentShare; ///< how much of a sample's own error the integral already holds: ½ for a trapezoid
    double derivativeDecay; ///< D[i] = derivativeDecay·D[i-1] + kd·derivativeScale·(w[i] − w[i-1]), with w = c·r − y
    double derivativeScale;
    double trackingSpeed; ///< Ti over the tracking time of the back-calculation
};

/// Throws Error for a method that does not add term by term, or a derivative with no filter.
[[nodiscard]] PidWeights pidWeightsOf(const Pid& pid, const Sampling& sampling);

/// Windup is prevented by back-calculation, with a tracking time Tt of √(Ti·Td), or Ti for a PI. That is done in two
/// parts, so that one wild reading cannot reach the integral. The first tracks with Ti, at which the error cancels. The
/// second makes up the rest, and leaves out a derivative that pushes outward, and an excess that has just doubled.
class PidController {
public:
    /// At rest, with every signal 0. Throws Error as pidWeightsOf() does, and for bad limits.
    PidController(const Pid& pid, const Sampling& sampling, const Limits& limits = {});

    /// Settles it at an operating point. The drive may lie beyond the limits.
    void settle(double drive, double output);

    /// One sample. A value that is not finite changes nothing, and gives the last drive again.
    double control(double setPoint, double measured);

    /// What control() would give before the limits, without taking the sample.
    [[nodiscard]] double unclamped(double setPoint, double measured) const;

private:
    struct Terms {
        double integral;
        double withoutDerivative;
        double derivative;
    };
    [[nodiscard]] Terms termsAt(double setPoint, double measured) const;
    [[nodiscard]] double limited(double drive) const;

    Pid pid_;
    PidWeights weights_;
    Limits limits_;
    double errorGain_;
    double resetRate_ = 1; // about Δt/Ti

    double integral_ = 0; // with (b − 1)·kp·r, so that it equals the drive at rest
    double pending_ = 0;  // what the integral gains before the next sample
    double derivative_ = 0;
    double drive_ = 0;
    double setPoint_ = 0;
    double measured_ = 0;
    double excess_ = 0; // how far the last drive was beyond its limit
};

} // namespace leadlag
