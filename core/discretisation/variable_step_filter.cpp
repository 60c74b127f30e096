#include "leadlag/variable_step_filter.hpp"

#include "core/discretisation/two_stage.hpp"
#include "leadlag/filter.hpp"

namespace leadlag {
namespace {

bool hasOneIntegrator(const System& system) {
    return system.den.s0 == 0 && system.den.s1 != 0;
}

} // namespace

VariableStepFilter::VariableStepFilter(const System& system, Interpolation interpolation)
    : system_(system), interpolation_(interpolation) {
    validate(system);
}

double VariableStepFilter::step(double x, double dt) {
    if (dt != weightsDt_ || dt == 0) {
        weights_ = twoStageStep(system_, dt);
        weightsDt_ = dt;
    }
    const double rise = x - x_;
    double W = 0;
    if (interpolation_ == Interpolation::parabola) {
        const double before = lastDt_ > 0 ? lastDt_ : dt;
        W = (rise - lastRise_ * (dt / before)) * (2 * dt / (dt + before));
    }
    const double V = rise - W / 2;
    const double u = u_ * dt;
    const double pull = weights_.gain * x_ - weights_.leak * y_;
    const auto change = [&](const TwoStageStep::Row& row) {
        return row.u * u + row.pull * pull + row.V * V + row.W * W;
    };
    detail::accumulate(y_, yCarry_, change(weights_.y));
    detail::accumulate(u_, uCarry_, change(weights_.u) / dt);
    x_ = x;
    dx_ = (V + W) / dt;
    lastRise_ = rise;
    lastDt_ = dt;
    return y_;
}

void VariableStepFilter::retune(const System& system) {
    validate(system);
    const System old = system_;
    const double slope = dy();
    system_ = system;
    weightsDt_ = 0;
    uCarry_ = 0;
    if (!hasOneIntegrator(old) || !hasOneIntegrator(system) || (old.num.s2 == 0 && system.num.s2 == 0)) {
        u_ = slope - kick() * dx_;
        return;
    }
    // In a PID, u = ki·x − D/filter. To keep y' would change the derivative term D at the integral's expense, for good.
    const double derivative = (old.num.s0 / old.den.s1 * x_ - u_) * (old.den.s2 / old.den.s1);
    if (system.order() == 2) {
        u_ = system.num.s0 / system.den.s1 * x_ - system.den.s1 / system.den.s2 * derivative;
    } else {
        y_ -= derivative;
    }
}

void VariableStepFilter::reset(double x) {
    if (system_.den.s0 == 0 && x != 0) {
        throw Error("An integrator has no steady state for an input that is not zero. Start it from rest.");
    }
    start({.y = x == 0 ? 0 : system_.num.s0 / system_.den.s0 * x, .x = x, .xBefore = x});
}

void VariableStepFilter::start(const Origin& origin) {
    y_ = origin.y;
    u_ = origin.dy - kick() * origin.dx;
    yCarry_ = 0;
    uCarry_ = 0;
    x_ = origin.x;
    dx_ = origin.dx;
    lastRise_ = origin.x - origin.xBefore;
    lastDt_ = origin.stepBefore;
}

double VariableStepFilter::dy() const {
    const Quadratic& n = system_.num;
    const Quadratic& d = system_.den;
    switch (system_.order()) {
    case 2:
        return u_ + kick() * dx_;
    case 1:
        return (n.s1 * dx_ + n.s0 * x_ - d.s0 * y_) / d.s1;
    default:
        return n.s0 / d.s0 * dx_;
    }
}

double VariableStepFilter::kick() const {
    return system_.order() == 2 ? system_.num.s2 / system_.den.s2 : 0;
}

} // namespace leadlag
