#include "core/loop/held_plant.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

LocalInput formOfLoad(const std::shared_ptr<const Signal>& load) {
    return load ? load->piece(load->indexAt(0)).about(0) : LocalInput{};
}

/// Such a state is left as it is, because arithmetic on it is very slow.
bool hasOverflowed(const StateEquations::State& state) {
    return !std::isfinite(narrow(state[0]));
}

} // namespace

HeldPlant::HeldPlant(const Loop& loop, double dt, std::shared_ptr<const Signal> load)
    : dt_(dt), deadTime_(loop.plant.delay()), lag_(splitDeadTime(deadTime_ + loop.latency, dt)), load_(std::move(load)),
      acrossHolds_(loop.plant, formOfLoad(load_)), withinHolds_(acrossHolds_) {}

std::int64_t HeldPlant::holdAt(Wide t) const {
    return static_cast<std::int64_t>(std::max<Wide>(wide::floor(t / dt_ - lag_.fraction), -1));
}

void HeldPlant::pass(double u) {
    carry(acrossHolds_, position_.state, u, startOf(position_.hold++), dt_);
}

double HeldPlant::peek(double u, Wide offset) {
    StateEquations::State state = position_.state;
    const Wide from = startOf(position_.hold);
    carry(withinHolds_, state, u, from, offset);
    return outputOf(state, u, from + offset);
}

// The load is not solved apart and added: in an unstable plant the two responses would grow, and cancel.
void HeldPlant::carry(Propagator& propagator, StateEquations::State& state, double u, Wide from, Wide length) const {
    if (length <= 0 || hasOverflowed(state)) {
        return;
    }
    Wide t = from - deadTime_;
    const Wide unloaded = load_ ? std::clamp<Wide>(-t, 0, length) : length;
    if (unloaded > 0) {
        propagator.hold(state, u, unloaded);
        t += unloaded;
        length -= unloaded;
    }
    for (std::int64_t index = length > 0 ? load_->indexAt(t) : 0; length > 0; ++index) {
        const Piece piece = load_->piece(index);
        const Wide stretch = std::clamp<Wide>(piece.end - t, 0, length);
        LocalInput input = piece.about(t);
        input.derivatives[0] += u;
        propagator.advance(state, input, stretch);
        t += stretch;
        length -= stretch;
    }
}

double HeldPlant::outputOf(const StateEquations::State& state, double u, Wide t) const {
    if (hasOverflowed(state)) {
        return notANumber;
    }
    constexpr double sameMoment = 1e-9; // periods, as in splitDeadTime
    const bool loaded = load_ && t - deadTime_ >= -sameMoment * dt_;
    return narrow(
        acrossHolds_.equations().output(state, u + (loaded ? load_->at(std::max<Wide>(t - deadTime_, 0)) : 0)));
}

} // namespace leadlag
