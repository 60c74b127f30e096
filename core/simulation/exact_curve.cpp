#include "core/simulation/exact_curve.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// After this many steps the solution is taken afresh from the start of the piece, so that rounding cannot pile up.
constexpr int stepsPerAnchor = 512;

Motion operator+(const Motion& a, const Motion& b) {
    return {a.y + b.y, a.dy + b.dy};
}

/// How far two times near t may differ by the rounding of Δt and of a frequency or dead time alone.
Wide roundingNear(Wide t) {
    return 8 * epsilon * wide::abs(t);
}

/// The same, for two steps between times that are exact but for their last bit.
Wide slackNear(Wide t) {
    return 2 * wideEpsilon * wide::abs(t);
}

/// 0.3 s is meant to be three periods of 0.1 s, so that a jump in the input comes out on a sample.
Wide intendedDelay(double delay, double period) {
    const Wide whole = wide::round(Wide{delay} / period) * period;
    return wide::abs(whole - delay) <= roundingNear(delay) ? whole : delay;
}

} // namespace

void validate(const Start& start, const Model& model) {
    if (start.typed() && !model.asSection()) {
        throw Error("y0, y1 and dy0 can be given only up to second order and with no dead time. Leave them out, or "
                    "start from rest or steady.");
    }
}

ExactCurve::ExactCurve(const Model& model, std::shared_ptr<const Signal> signal, const Start& start, double firstStep)
    : order_(model.order()), section_(model.sections().front()), form_(section_), direct_(directGain(model)),
      delay_(intendedDelay(model.delay(), firstStep)), signal_(std::move(signal)) {
    validate(start, model);
    startSettled(model, start.kind == Start::Kind::steady ? signal_->at(0) : 0);
    if (start.typed()) {
        const double y0 = start.y0.value_or(narrow(value()));
        if (start.kind == Start::Kind::twoValues && order_ == 2) {
            startFromTwoValues(y0, start.y1 ? *start.y1 : narrow(at(firstStep)), firstStep);
        } else {
            restart(0, {y0, order_ == 2 ? start.dy0 : 0});
        }
    }
    initial_ = cascade_ ? Motion{value(), slope()} : motion_;
}

void ExactCurve::startSettled(const Model& model, Wide before) {
    if (before != 0 && integrates(model)) {
        throw Error("This system integrates, so it has no steady state while x(0) = " + exactText(narrow(before)) +
                    (model.asSection() ? ". Start from rest, or give y0." : ". Start from rest."));
    }
    restart(0, {});
    if (order_ > 2 || input_.terms > ClosedForm::accurateTerms) {
        Propagator propagator(model, input_);
        const StateEquations::State settled = propagator.equations().settled(before);
        yBefore_ = propagator.equations().output(settled, before);
        cascade_ = {std::move(propagator), settled, settled};
        return;
    }
    yBefore_ = before == 0 ? 0 : Wide{section_.num.s0} / section_.den.s0 * before;
    const Wide jump = narrow(input_.value()) == before ? 0 : input_.value() - before;
    restart(0, form_.kicked({yBefore_, 0}, jump, input_.slope()));
}

void ExactCurve::startFromTwoValues(double y0, double y1, double firstStep) {
    const double halfTurns = std::abs(section_.den.roots()[0].imag()) * firstStep / pi;
    constexpr double asGoodAsWhole = 1e-9; // nearer, the slope that reaches y1 would be mostly rounding
    if (halfTurns > 0.5 && std::abs(halfTurns - std::round(halfTurns)) < asGoodAsWhole) {
        throw Error("y0 and y1 do not determine a curve: Δt is a whole number of the system's half cycles (vΔt is a "
                    "multiple of π), so "
                    "every solution through y0 has the same y1. Change Δt, or give y0 and dy0.");
    }
    restart(0, {y0, 0});
    const Wide shortfall = y1 - at(firstStep);
    const Wide slope = shortfall / form_.passage(firstStep, {}).impulse[0];
    // Past this, the slope that reaches y1 is so steep that rounding it moves the curve by more than y1 does.
    constexpr double mostTimeConstants = 600;
    const bool forgotten = section_.den.roots()[1].real() * firstStep < -mostTimeConstants;
    if (!std::isfinite(static_cast<double>(slope)) || forgotten) {
        throw Error("y0 and y1 do not determine a curve: within one period the system forgets its start, or overflows. "
                    "Shorten Δt, start "
                    "from rest or steady, or give y0 and dy0.");
    }
    restart(0, {y0, slope});
}

void ExactCurve::restart(Wide t, const Motion& motion) {
    index_ = signal_->indexAt(t);
    piece_ = signal_->piece(index_);
    entryTime_ = time_ = t;
    entryMotion_ = motion_ = motion;
    input_ = piece_.about(t);
    stepsSinceEntry_ = 0;
    if (cascade_) { // it is then of one section, whose first state adds to y, and whose second adds to y'
        StateEquations::State& state = cascade_->state;
        state = {};
        state[0] = motion.y - value();
        state[1] = motion.dy - slope();
        cascade_->atEntry = state;
    }
}

void ExactCurve::stepSection(Wide t, bool fromEntry) {
    if (order_ == 0 || !wide::isfinite(motion_.y)) {
        return;
    }
    if (fromEntry) {
        const LocalInput atEntry = piece_.about(entryTime_);
        motion_ = entryMotion_ + form_.change(entryMotion_, atEntry, form_.passage(t - entryTime_, atEntry));
        return;
    }
    if (const bool repeats = wide::abs(t - time_ - passage_.elapsed) <= slackNear(t + delay_); !repeats) {
        passage_ = form_.passage(t - time_, input_);
    }
    motion_ = motion_ + form_.change(motion_, input_, passage_);
}

void ExactCurve::stepCascade(CascadeRoute& route, Wide t, bool fromEntry) {
    if (!wide::isfinite(value())) {
        return;
    }
    if (fromEntry) {
        route.state = route.atEntry;
        route.propagator.advance(route.state, piece_.about(entryTime_), t - entryTime_);
    } else {
        route.propagator.advance(route.state, input_, t - time_, slackNear(t + delay_));
    }
}

void ExactCurve::stepTo(Wide t) {
    if (t <= time_) {
        return;
    }
    const bool fromEntry = ++stepsSinceEntry_ % stepsPerAnchor == 0;
    if (cascade_) {
        stepCascade(*cascade_, t, fromEntry);
    } else {
        stepSection(t, fromEntry);
    }
    time_ = t;
    piece_.moveTo(t, input_);
}

void ExactCurve::enterNextPiece() {
    stepTo(piece_.end);
    assert(time_ >= piece_.end);
    const Motion xBefore{input_.value(), input_.slope()};
    signal_->replacePiece(piece_, ++index_);
    piece_.moveTo(time_, input_);
    if (cascade_) {
        cascade_->atEntry = cascade_->state;
    } else {
        entryMotion_ = motion_ = form_.kicked(motion_, input_.value() - xBefore.y, input_.slope() - xBefore.dy);
    }
    entryTime_ = time_;
    stepsSinceEntry_ = 0;
}

Wide ExactCurve::value() const {
    if (cascade_) {
        return cascade_->propagator.equations().output(cascade_->state, input_.value());
    }
    return order_ == 0 ? direct_ * input_.value() : motion_.y;
}

Wide ExactCurve::slope() const {
    if (waiting_ || order_ < 2) {
        return 0;
    }
    return cascade_ ? cascade_->propagator.equations().slope(cascade_->state, input_.value(), input_.slope())
                    : motion_.dy;
}

Wide ExactCurve::at(Wide t, Cancellation cancellation) {
    const Wide nearby = roundingNear(t);
    if (delay_ > 0) {
        waiting_ = t < delay_ - nearby;
        if (waiting_) {
            return yBefore_;
        }
        t = std::max<Wide>(t - delay_, 0);
    }
    while (piece_.end <= t) {
        enterNextPiece();
        cancellation.check();
    }
    stepTo(t);
    const Wide y = value();
    // Within rounding of a jump, the signal itself says which side a sample is on.
    if (direct_ != 0 && (piece_.end - t <= nearby || t - entryTime_ <= nearby)) {
        const Wide jump = signal_->at(t) - input_.value();
        constexpr double leastJump = 1e-9; // of the input; less is only the rounding of a smooth one
        return wide::abs(jump) > leastJump * wide::abs(input_.value()) ? y + direct_ * jump : y;
    }
    return y;
}

// Runs forwards from −span to learn what the input alone does, and takes the rest of the motion at 0 back in time.
Wide ExactCurve::riseBefore(Wide span) const {
    ExactCurve forced = *this;
    forced.restart(-span, {initial_.y, 0});
    while (forced.piece_.end <= 0) {
        forced.enterNextPiece();
    }
    forced.stepTo(0);
    const Motion free{initial_.y - forced.value(), initial_.dy - forced.slope()};
    return -(free.y + form_.change(free, {}, form_.passage(-span, {})).y);
}

} // namespace leadlag
