#include "core/loop/loop_runner.hpp"

#include "core/loop/loop_poles.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

Chain controllerOf(const Loop& loop, const Sampling& sampling) {
    validate(loop);
    return discretiseChain(loop.controller, sampling);
}

} // namespace

LoopRunner::LoopRunner(const Loop& loop, const Sampling& sampling, const Limits& limits, LoopInput input)
    : chain_(controllerOf(loop, sampling)), limits_(limits), controller_(chain_, limits), input_(std::move(input)),
      plant_(loop, sampling.dt, input_.isLoad ? input_.signal : nullptr), dt_(sampling.dt),
      drives_(plant_.lag().whole + 1) {
    if (plant_.lag().whole > 0 || plant_.lag().fraction > 0) {
        return;
    }
    plantDirect_ = narrow(directGain(loop.plant));
    controllerDirect_ = ChainFilter<double>(chain_).step(1);
    const double roundTheLoop = controllerDirect_ * plantDirect_;
    if (roundTheLoop == -1) {
        refuseUnsolvableLoop();
    }
    if ((roundTheLoop != 0 && input_.sensor.quantum != 0) || (roundTheLoop < -1 && limits != Limits{})) {
        throw Error(
            "The system and the plant both pass their input straight on, so each sample depends on itself. With "
            "these limits or this quantisation that fixes no single drive. Give the loop a latency.");
    }
}

double LoopRunner::driveOfHold(std::int64_t hold) const {
    const std::int64_t sample = hold - static_cast<std::int64_t>(plant_.lag().whole);
    return sample < 0 ? 0 : drives_[static_cast<std::size_t>(sample) % drives_.size()];
}

/// u = unforced + controllerDirect·e, and e itself has a term in u.
double LoopRunner::solveForDrive(double setPoint) {
    LimitedFilter<double> trial = controller_;
    trial.step(setPoint - input_.sensor.apply(plant_.peek(0, 0), taken_));
    return std::clamp(trial.unclamped() / (1 + controllerDirect_ * plantDirect_), limits_.low, limits_.high);
}

LoopRunner::Sample LoopRunner::next(double x) {
    const double setPoint = input_.isLoad ? 0 : x;
    const std::int64_t ending = plant_.position().hold;
    const DeadTime& lag = plant_.lag();
    double y = lag.fraction > 0 ? plant_.peek(driveOfHold(ending), (1 - Wide{lag.fraction}) * dt_) : 0;
    plant_.pass(driveOfHold(ending));
    if (lag.fraction == 0 && lag.whole > 0) {
        y = plant_.peek(driveOfHold(ending + 1), 0);
    } else if (lag.fraction == 0) {
        y = plant_.peek(plantDirect_ == 0 ? 0 : solveForDrive(setPoint), 0);
    }
    const double e = setPoint - input_.sensor.apply(y, taken_);
    const double u = controller_.step(e);
    drives_[taken_++ % drives_.size()] = u;
    return {y, e + 0.0, u + 0.0};
}

} // namespace leadlag
