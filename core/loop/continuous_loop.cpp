#include "core/loop/continuous_loop.hpp"

#include "core/loop/loop_poles.hpp"
#include "core/numerics/number_text.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {

ContinuousLoop::Response::Response(const Loop& loop, const LoopInput& input, double duration) {
    validate(loop);
    if (const std::optional<Model> whole = closedLoop(loop, input.isLoad)) {
        fromStart.emplace(*whole, input.signal, Start{.kind = Start::Kind::rest}, duration);
    } else {
        numerical = std::make_shared<NumericalLoop>(loop, input, duration);
    }
}

double ContinuousLoop::Response::at(Wide t, Cancellation cancellation) {
    if (std::exchange(reached, t) > t || !curve) {
        curve = fromStart;
    }
    return curve ? narrow(curve->at(t, cancellation)) : numerical->at(narrow(t), cancellation);
}

double ContinuousLoop::Response::gaveUpAt() const {
    return numerical ? numerical->gaveUpAt().value_or(infinity) : infinity;
}

ContinuousLoop::ContinuousLoop(const Loop& loop, const LoopInput& input, double duration)
    : resting_(input.operatingPoint.output), toInput_(loop, input, duration) {
    if (input.loadStep) {
        toLoadStep_.emplace(loop, LoopInput{input.loadStep, true}, duration);
    }
}

double ContinuousLoop::at(Wide t, Cancellation cancellation) {
    return resting_ + (toInput_.at(t, cancellation) + effectOfLoadStep(t, cancellation));
}

double ContinuousLoop::effectOfLoadStep(Wide t, Cancellation cancellation) {
    return toLoadStep_ ? toLoadStep_->at(t, cancellation) : 0;
}

std::string ContinuousLoop::note() const {
    const double end = std::min(toInput_.gaveUpAt(), toLoadStep_ ? toLoadStep_->gaveUpAt() : infinity);
    return end < infinity ? "The continuous loop stops at " + secondsText(end) +
                                ": to follow it to 1e-6 for longer would take too many steps. Shorten the duration."
                          : "";
}

} // namespace leadlag
