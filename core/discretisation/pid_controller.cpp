#include "core/discretisation/pid_controller.hpp"

#include "core/discretisation/methods.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

namespace leadlag {
namespace {

/// √(Ti·Td) goes to zero with Td, though a PI is best served by Ti.
constexpr double fastestTracking = 5;

double trackingSpeedOf(const Pid& pid, double dt) {
    if (!(pid.ki * pid.kp > 0 && pid.kd * pid.kp > 0)) {
        return 1;
    }
    const double ti = pid.kp / pid.ki;
    const double td = pid.kd / pid.kp;
    return std::max(1.0, std::min({std::sqrt(ti / td), fastestTracking, ti / dt}));
}

/// For s = (z − 1) / (period·(share·z + 1 − share)), which is Tustin's method or one of Euler's.
PidWeights substitutedPid(double filter, double period, double share) {
    const double scale = 1 / (filter + share * period);
    return {period, share, (filter - (1 - share) * period) * scale, scale, 1};
}

PidWeights weightsByMethod(double filter, const Sampling& sampling) {
    const double dt = sampling.dt;
    switch (sampling.method) {
    case Method::linear:
        return {dt, 0.5, std::exp(-dt / filter), -std::expm1(-dt / filter) / dt, 1};
    case Method::zoh:
        return {dt, 0, std::exp(-dt / filter), 1 / filter, 1};
    case Method::tustin: {
        const double angle = std::numbers::pi * sampling.prewarpHz.value_or(0) * dt;
        return substitutedPid(filter, angle == 0 ? dt : dt * std::tan(angle) / angle, 0.5);
    }
    default:
        return substitutedPid(filter, dt, sampling.method == Method::backward ? 1 : 0);
    }
}

} // namespace

bool addsTermByTerm(Method method) {
    return method == Method::linear || method == Method::zoh || method == Method::tustin || method == Method::forward ||
           method == Method::backward;
}

PidWeights pidWeightsOf(const Pid& pid, const Sampling& sampling) {
    if (!addsTermByTerm(sampling.method)) {
        throw Error("The method " + std::string(infoOf(sampling.method).name) +
                    " cannot treat the three terms of a PID one by one. Choose linear, zoh, tustin, forward or "
                    "backward.");
    }
    if (pid.kd != 0 && !(pid.filter > 0)) {
        throw Error("A PID's derivative needs a filter time above 0. A tenth of Td is usual.");
    }
    (void)discretise({.num = {.s0 = 1}, .den = {.s1 = 1}}, sampling); // refuses a bad period or prewarp frequency
    PidWeights weights = weightsByMethod(pid.filter, sampling);
    if (pid.kd == 0) {
        // For a derivative that is turned on later. This is stable with any filter, and with none.
        const PidWeights backward = substitutedPid(std::max(pid.filter, 0.0), sampling.dt, 1);
        weights.derivativeDecay = backward.derivativeDecay;
        weights.derivativeScale = backward.derivativeScale;
    }
    weights.trackingSpeed = trackingSpeedOf(pid, sampling.dt);
    return weights;
}

PidController::PidController(const Pid& pid, const Sampling& sampling, const Limits& limits)
    : pid_(pid), weights_(pidWeightsOf(pid, sampling)), limits_(limits),
      errorGain_(pid.kp + weights_.presentShare * (pid.ki * weights_.period)) {
    validate(limits);
    const double step = pid.ki * weights_.period;
    if (pid.kp * step >= 0 && pid.kp * step < pid.kp * pid.kp) {
        resetRate_ = step / errorGain_;
    }
}

void PidController::settle(double drive, double output) {
    drive_ = limited(drive);
    setPoint_ = measured_ = output;
    integral_ = drive;
    pending_ = derivative_ = excess_ = 0;
}

PidController::Terms PidController::termsAt(double setPoint, double measured) const {
    const double integral = integral_ + pending_ + (pid_.b - 1) * pid_.kp * (setPoint - setPoint_);
    const double change = pid_.c * (setPoint - setPoint_) - (measured - measured_);
    return {integral, integral + errorGain_ * (setPoint - measured),
            weights_.derivativeDecay * derivative_ + pid_.kd * weights_.derivativeScale * change};
}

double PidController::limited(double drive) const {
    return std::clamp(drive, limits_.low, limits_.high);
}

double PidController::unclamped(double setPoint, double measured) const {
    const Terms terms = termsAt(setPoint, measured);
    return terms.withoutDerivative + terms.derivative;
}

double PidController::control(double setPoint, double measured) {
    const Terms terms = termsAt(setPoint, measured);
    const double wanted = terms.withoutDerivative + terms.derivative;
    if (!std::isfinite(wanted)) {
        return drive_;
    }
    drive_ = limited(wanted);
    if (limits_.antiWindup && drive_ != wanted && limited(terms.withoutDerivative) == drive_) {
        const double excess = terms.withoutDerivative - drive_;
        double trusted = 0;
        if (excess * (2 * excess_ - excess) > 0) {
            trusted = terms.derivative * excess < 0 ? wanted - drive_ : excess;
        }
        pending_ = resetRate_ * (drive_ - terms.integral - (weights_.trackingSpeed - 1) * trusted);
        excess_ = excess;
    } else {
        pending_ = pid_.ki * weights_.period * (setPoint - measured);
        excess_ = 0;
    }
    integral_ = terms.integral;
    derivative_ = terms.derivative;
    setPoint_ = setPoint;
    measured_ = measured;
    return drive_;
}

} // namespace leadlag
