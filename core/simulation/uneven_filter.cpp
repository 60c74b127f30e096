#include "core/simulation/uneven_filter.hpp"

#include "core/discretisation/period_integrals.hpp"

#include <algorithm>

namespace leadlag {
namespace {

/// A dead time within this share of a step from a sample ends on it, as it does for even steps.
constexpr Wide onTheSample = 1e-9;

} // namespace

UnevenFilter::UnevenFilter(const Model& model, Interpolation interpolation)
    : propagator_(model, {.terms = 3}), interpolation_(interpolation), waiting_{{model.delay(), 0, 0, 0}} {}

double UnevenFilter::step(double x, double dt) {
    validatePeriod(dt);
    const Wide slope = (Wide{x} - x_) / dt;
    const Wide before = lastDt_ > 0 ? lastDt_ : dt;
    const Wide curvature = interpolation_ == Interpolation::parabola ? 2 * (slope - lastSlope_) / (dt + before) : 0;
    waiting_.push_back({dt, x_, slope - curvature * dt / 2, curvature});
    x_ = x;
    lastSlope_ = slope;
    lastDt_ = dt;
    return consume(dt);
}

double UnevenFilter::settle(double x) {
    state_ = propagator_.equations().settled(x);
    waiting_.front().value = x_ = x;
    return narrow(propagator_.equations().output(state_, x));
}

double UnevenFilter::switchOn(double x, double xBefore, double stepBefore) {
    x_ = x;
    lastSlope_ = (Wide{x} - xBefore) / stepBefore;
    lastDt_ = stepBefore;
    return waiting_.front().length > 0 ? 0 : narrow(propagator_.equations().output(state_, x));
}

double UnevenFilter::consume(Wide elapsed) {
    const Wide negligible = onTheSample * elapsed;
    for (;;) {
        Interval& next = waiting_.front();
        const bool finishes = waiting_.size() > 1 && next.length <= elapsed + negligible;
        const Wide span = finishes ? std::max<Wide>(next.length, 0) : std::max<Wide>(elapsed, 0);
        if (span > 0) {
            propagator_.advance(state_, {.terms = 3, .derivatives = {next.value, next.slope, next.curvature}}, span);
        }
        if (!finishes) {
            next.length -= span;
            next.value += span * (next.slope + span * next.curvature / 2);
            next.slope += span * next.curvature;
            return narrow(propagator_.equations().output(state_, next.value));
        }
        elapsed -= span;
        waiting_.pop_front();
    }
}

} // namespace leadlag
