#include "core/loop/continuous_loop.hpp"

#include "core/loop/loop_poles.hpp"
#include "core/numerics/number_text.hpp"

#include <utility>

namespace leadlag {

ContinuousLoop::ContinuousLoop(const Loop& loop, const LoopInput& input, double duration) {
    validate(loop);
    if (const std::optional<Model> whole = closedLoop(loop, input.isLoad)) {
        fromStart_.emplace(*whole, input.signal, Start{.kind = Start::Kind::rest}, duration);
    } else {
        numerical_ = std::make_shared<NumericalLoop>(loop, input, duration);
    }
}

double ContinuousLoop::at(Wide t, Cancellation cancellation) {
    if (std::exchange(reached_, t) > t || !curve_) {
        curve_ = fromStart_;
    }
    return curve_ ? narrow(curve_->at(t, cancellation)) : numerical_->at(narrow(t), cancellation);
}

std::string ContinuousLoop::note() const {
    const std::optional<double> end = numerical_ ? numerical_->gaveUpAt() : std::nullopt;
    return end ? "The continuous loop stops at " + secondsText(*end) +
                     ": to follow it to 1e-6 for longer would take too many steps. Shorten the duration."
               : "";
}

} // namespace leadlag
