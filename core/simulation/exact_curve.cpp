#include "core/simulation/exact_curve.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// After this many steps the solution is taken afresh from the start of the piece, so that rounding cannot pile up.
constexpr int stepsPerAnchor = 512;

Motion operator+(const Motion& a, const Motion& b) {
    return {a.y + b.y, a.dy + b.dy};
}

} // namespace

ExactCurve::ExactCurve(const System& system, std::shared_ptr<const Signal> signal, const Start& start, double firstStep)
    : system_(system), form_(system), direct_(directGain(system)), signal_(std::move(signal)) {
    startSettled(start.kind == Start::Kind::steady ? signal_->at(0) : 0);
    if (start.given() && !start.automatic()) {
        const double y0 = start.y0.value_or(narrow(motion_.y));
        if (start.kind == Start::Kind::twoValues && system.order() == 2) {
            startFromTwoValues(y0, start.y1 ? *start.y1 : narrow(at(firstStep)), firstStep);
        } else {
            restart(0, {y0, system.order() == 2 ? start.dy0 : 0});
        }
    }
    initial_ = motion_;
}

void ExactCurve::startSettled(Wide before) {
    if (before != 0 && system_.den.s0 == 0) {
        throw Error("This system integrates, so it has no steady state while x(0) = " + exactText(narrow(before)) +
                    ". Start from rest, or give y0.");
    }
    restart(0, {before == 0 ? 0 : Wide{system_.num.s0} / system_.den.s0 * before, 0});
    const Wide jump = input_.value() - before;
    restart(0, form_.kicked(motion_, narrow(input_.value()) == before ? 0 : jump, input_.slope()));
}

void ExactCurve::startFromTwoValues(double y0, double y1, double firstStep) {
    const double halfTurns = std::abs(system_.den.roots()[0].imag()) * firstStep / pi;
    if (halfTurns > 0.5 && std::abs(halfTurns - std::round(halfTurns)) < 1e-9) {
        throw Error(
            "y0 and y1 fix no curve: Δt is a whole number of the system's half cycles (vΔt is a multiple of π), so "
            "every solution through y0 has the same y1. Change Δt, or give y0 and dy0.");
    }
    restart(0, {y0, 0});
    const Wide shortfall = y1 - at(firstStep);
    const Wide slope = shortfall / form_.passage(firstStep, {}).impulse[0];
    // Past this, the slope that reaches y1 is so steep that rounding it moves the curve by more than y1 does.
    const bool forgotten = system_.den.roots()[1].real() * firstStep < -600;
    if (!std::isfinite(static_cast<double>(slope)) || forgotten) {
        throw Error(
            "y0 and y1 fix no curve: within one period the system forgets its start, or overflows. Shorten Δt, start "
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
}

void ExactCurve::stepTo(Wide t) {
    if (t <= time_) {
        return;
    }
    if (system_.order() > 0 && std::isfinite(motion_.y)) {
        if (++stepsSinceEntry_ % stepsPerAnchor == 0) {
            const LocalInput atEntry = piece_.about(entryTime_);
            motion_ = entryMotion_ + form_.change(entryMotion_, atEntry, form_.passage(t - entryTime_, atEntry));
        } else {
            if (const bool repeats = std::abs(t - time_ - passage_.elapsed) <= 2 * wideEpsilon * std::abs(t);
                !repeats) {
                passage_ = form_.passage(t - time_, input_);
            }
            motion_ = motion_ + form_.change(motion_, input_, passage_);
        }
    }
    time_ = t;
    input_ = piece_.about(t);
}

void ExactCurve::enterNextPiece() {
    stepTo(piece_.end);
    piece_ = signal_->piece(++index_);
    const LocalInput next = piece_.about(time_);
    entryMotion_ = motion_ = form_.kicked(motion_, next.value() - input_.value(), next.slope() - input_.slope());
    entryTime_ = time_;
    input_ = next;
    stepsSinceEntry_ = 0;
}

Wide ExactCurve::at(Wide t, Cancellation cancellation) {
    while (piece_.end <= t) {
        enterNextPiece();
        cancellation.check();
    }
    stepTo(t);
    const Wide y = system_.order() == 0 ? direct_ * input_.value() : motion_.y;
    // Within rounding of a jump, the signal itself says which side a sample is on.
    const Wide nearby = 8 * epsilon * std::abs(t);
    if (direct_ != 0 && (piece_.end - t <= nearby || t - entryTime_ <= nearby)) {
        const Wide jump = signal_->at(t) - input_.value();
        return std::abs(jump) > 1e-9L * std::abs(input_.value()) ? y + direct_ * jump : y;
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
    const Motion free{initial_.y - forced.motion_.y, initial_.dy - forced.motion_.dy};
    return -(free.y + form_.change(free, {}, form_.passage(-span, {})).y);
}

} // namespace leadlag
