#include "core/simulation/runner.hpp"

#include "core/discretisation/methods.hpp"
#include "core/discretisation/two_stage.hpp"
#include "core/simulation/exact_curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {

InitialConditions initialConditionsOf(const System& system, const Start& start,
                                      const std::shared_ptr<const Signal>& signal, double firstStep) {
    ExactCurve curve(system, signal, start, firstStep);
    if (!start.given() || system.order() == 0) {
        return {.firstStep = firstStep};
    }
    const bool looksBack = !start.automatic() && (start.kind == Start::Kind::valueAndSlope || system.order() == 1);
    const LocalInput atZero = signal->piece(signal->indexAt(0)).about(0);
    InitialConditions initial{.firstStep = firstStep, .dx0 = narrow(atZero.slope()), .dy0 = narrow(curve.initial().dy)};
    initial.xBefore = looksBack ? signal->at(-firstStep) : narrow(Piece{.atOrigin = atZero}.about(-firstStep).value());
    initial.riseBefore = looksBack ? curve.riseBefore(firstStep) : 0;
    initial.riseAfter = curve.at(firstStep) - curve.initial().y;
    initial.y0 = narrow(curve.initial().y);
    initial.y1 = start.y1.value_or(narrow(curve.at(firstStep)));
    for (const std::complex<double> pole : system.den.roots()) {
        initial.growthBackwards = std::max(initial.growthBackwards, -pole.real() * firstStep);
    }
    return initial;
}

InitialConditions initialConditionsOfRows(const System& system, const Start& start, const std::vector<double>& values,
                                          const std::vector<double>& times, double firstStep) {
    return initialConditionsOf(system, start, std::make_shared<Recording>(values, times, firstStep), firstStep);
}

Runner::Runner(const System& system, const Sampling& sampling, const Start& start, const InitialConditions& initial,
               bool evenSteps)
    : system_(system), start_(start), initial_(initial) {
    const Method method = sampling.method;
    if (!evenSteps && !takesUnevenSteps(method)) {
        throw Error(
            fmt::format("The time steps are uneven, and {} needs one fixed Δt. Use two-stage or linear, which step "
                        "exactly over each interval.",
                        infoOf(method).name));
    }
    recurrence_ = discretise(system, sampling);
    coefficients_ = FilterCoefficients<double>(recurrence_);
    if (system.order() == 0 && start.given()) {
        start_.kind = Start::Kind::steady;
    }
    if (!evenSteps || method == Method::twoStage) {
        twoStage_.emplace(system, method == Method::linear ? Interpolation::chord : Interpolation::parabola);
        note_ = method == Method::quadratic ? "The time steps are uneven, so quadratic runs as two-stage." : "";
    } else if (start_.given() && !start.automatic() &&
               (start.kind == Start::Kind::valueAndSlope || system.order() == 1)) {
        // Taken back in time, a fast mode grows. That is harmless only while γ shrinks it again.
        const double gamma = std::abs(recurrence_.gamma());
        usesRiseBefore_ = gamma == 0 ? system.order() == 1
                                     : initial.growthBackwards < 600 && initial.growthBackwards + std::log(gamma) < 7;
        if (!usesRiseBefore_) {
            note_ = "The system is too stiff to be run back to y[−1], so y[1] is taken from the exact curve.";
        }
    }
}

double Runner::first(double x) {
    const double step = initial_.firstStep;
    if (start_.kind == Start::Kind::rest) {
        return twoStage_ ? twoStage_->step(x, step) : leadlag::step(coefficients_, state_, x);
    }
    if (start_.kind == Start::Kind::steady) {
        if (system_.den.s0 == 0 && x != 0) {
            throw Error("This system integrates, so it has no steady state unless the first sample is 0. Start from "
                        "rest, or give y0.");
        }
        if (twoStage_) {
            twoStage_->reset(x);
            return twoStage_->y();
        }
        state_ = {.x = x, .y = coefficients_.gain * x};
        return state_.y;
    }
    origin_ = {.y = initial_.y0,
               .dy = initial_.dy0,
               .x = x,
               .dx = initial_.dx0,
               .xBefore = initial_.xBefore,
               .stepBefore = step};
    return initial_.y0;
}

double Runner::secondOfTwoStage(VariableStepFilter& filter, double x) const {
    const double step = initial_.firstStep;
    filter.start(origin_);
    const double y = filter.step(x, step);
    if (start_.kind != Start::Kind::twoValues || start_.automatic() || system_.order() < 2) {
        return y;
    }
    if (std::abs(initial_.y1 - y) > 4 * epsilon * std::abs(y)) { // the scheme's own slope, to land on y1
        VariableStepFilter::Origin aimed = origin_;
        aimed.dy += (initial_.y1 - y) / (twoStageStep(system_, step).y.u * step);
        filter.start(aimed);
        filter.step(x, step);
    }
    return initial_.y1;
}

double Runner::second(double x) {
    if (!start_.given()) {
        return next(x, initial_.firstStep);
    }
    if (twoStage_) {
        return secondOfTwoStage(*twoStage_, x);
    }
    const Recurrence& r = recurrence_;
    const FilterCoefficients<double>& k = coefficients_;
    const auto pull = [&k](Wide input, Wide output) {
        return k.stiffness * (k.gain * input - output) + k.integral * input;
    };
    const Wide dx = Wide{x} - origin_.x;
    const bool bothGiven = start_.kind == Start::Kind::twoValues && !start_.automatic() && system_.order() == 2;
    Wide rise = bothGiven ? Wide{initial_.y1} - initial_.y0 : initial_.riseAfter;
    if (usesRiseBefore_) {
        const Wide dxBefore = Wide{origin_.x} - origin_.xBefore;
        const Wide carried = r.gamma() == 0 ? 0 : r.gamma() * initial_.riseBefore;
        rise = carried + pull(origin_.x, initial_.y0) + r.M * dxBefore + r.D() * (dx - dxBefore);
    }
    const Wide y = bothGiven ? initial_.y1 : initial_.y0 + rise;
    const Wide v = (rise - k.direct * dx) * (1 - Wide{k.damping}) + pull(x, y) + k.lead * dx;
    state_ = {.x = x, .y = narrow(y), .v = narrow(v), .yCarry = narrow(y - narrow(y))};
    return state_.y;
}

} // namespace leadlag
