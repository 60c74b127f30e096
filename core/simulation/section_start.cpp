#include "core/simulation/section_start.hpp"

#include "core/discretisation/two_stage.hpp"
#include "core/simulation/exact_curve.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

// Taken back in time, a fast mode grows by e^growth. That is harmless only while γ shrinks it again.
constexpr double growthThatOverflows = 600;
constexpr double growthLeftByGamma = 7; // three digits

} // namespace

bool looksBack(const Start& start, int order) {
    return start.typed() && (order == 1 || (order == 2 && start.kind == Start::Kind::valueAndSlope));
}

SectionStart::SectionStart(const System& system, const Start& start, const std::shared_ptr<const Signal>& signal,
                           double firstStep)
    : system_(system), firstStep_(firstStep), looksBack_(looksBack(start, system.order())),
      aimsAtY1_(start.typed() && !looksBack_) {
    ExactCurve curve(system, signal, start, firstStep);
    const LocalInput atZero = signal->piece(signal->indexAt(0)).about(0);
    y0_ = narrow(curve.initial().y);
    dy0_ = narrow(curve.initial().dy);
    dx0_ = narrow(atZero.slope());
    xBefore_ = looksBack_ ? signal->at(-firstStep) : narrow(Piece{.atOrigin = atZero}.valueAt(-firstStep));
    riseBefore_ = looksBack_ ? curve.riseBefore(firstStep) : 0;
    riseAfter_ = curve.at(firstStep) - curve.initial().y;
    y1_ = start.y1.value_or(narrow(curve.at(firstStep)));
}

bool SectionStart::tooStiffFor(const Recurrence& recurrence) const {
    const double gamma = std::abs(recurrence.gamma());
    if (!looksBack_ || gamma == 0) {
        return looksBack_ && system_.order() == 2;
    }
    double growth = 0;
    for (const std::complex<double> pole : system_.den.roots()) {
        growth = std::max(growth, -pole.real() * firstStep_);
    }
    return growth >= growthThatOverflows || growth + std::log(gamma) >= growthLeftByGamma;
}

FilterState<double> SectionStart::stateAfter(const Recurrence& recurrence, double x0, double x1) const {
    const FilterCoefficients<double> k(recurrence);
    const auto pull = [&k](Wide input, Wide output) {
        return k.stiffness * (k.gain * input - output) + k.integral * input;
    };
    const Wide dx = Wide{x1} - x0;
    Wide rise = aimsAtY1_ ? Wide{y1_} - y0_ : riseAfter_;
    if (looksBack_ && !tooStiffFor(recurrence)) {
        const Wide dxBefore = Wide{x0} - xBefore_;
        const Wide carried = recurrence.gamma() == 0 ? 0 : recurrence.gamma() * riseBefore_;
        rise = carried + pull(x0, y0_) + recurrence.M * dxBefore + recurrence.D() * (dx - dxBefore);
    }
    const Wide y = aimsAtY1_ ? y1_ : y0_ + rise;
    const Wide v = (rise - k.direct * dx) * (1 - Wide{k.damping}) + pull(x1, y) + k.lead * dx;
    return {.x = x1, .y = narrow(y), .v = narrow(v), .yCarry = narrow(y - narrow(y))};
}

double SectionStart::lead(VariableStepFilter& filter, double x0, double x1) const {
    VariableStepFilter::Origin origin{
        .y = y0_, .dy = dy0_, .x = x0, .dx = dx0_, .xBefore = xBefore_, .stepBefore = firstStep_};
    filter.start(origin);
    const double y = filter.step(x1, firstStep_);
    if (!aimsAtY1_) {
        return y;
    }
    if (std::abs(y1_ - y) > 4 * epsilon * std::abs(y)) { // the scheme's own slope, to land on y1
        origin.dy += (y1_ - y) / (twoStageStep(system_, firstStep_).y.u * firstStep_);
        filter.start(origin);
        filter.step(x1, firstStep_);
    }
    return y1_;
}

} // namespace leadlag
