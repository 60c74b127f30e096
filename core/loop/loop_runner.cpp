#include "core/loop/loop_runner.hpp"

#include "core/loop/loop_poles.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {

LoopRunner::LoopRunner(const Loop& loop, const Sampling& sampling, const Limits& limits, LoopInput input)
    : limits_(limits), controller_(loop, sampling, limits, input.operatingPoint), input_(std::move(input)),
      plant_(loop, sampling.dt, input_.load()), dt_(sampling.dt), drives_(plant_.lag().whole + 1) {
    if (plant_.lag().whole > 0 || plant_.lag().fraction > 0) {
        return;
    }
    plantDirect_ = narrow(directGain(loop.plant));
    controllerDirect_ = controller_.directGain();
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
    const OperatingPoint point = input_.operatingPoint;
    const double measured = input_.sensor.apply(point.output + plant_.peek(0, 0), taken_);
    const double change =
        (controller_.unclamped(setPoint, measured) - point.drive) / (1 + controllerDirect_ * plantDirect_);
    return std::clamp(change, limits_.low - point.drive, limits_.high - point.drive);
}

LoopRunner::Sample LoopRunner::next(double x) {
    const OperatingPoint point = input_.operatingPoint;
    const double setPoint = input_.isLoad ? point.output : x;
    const std::int64_t ending = plant_.position().hold;
    const DeadTime& lag = plant_.lag();
    double y = lag.fraction > 0 ? plant_.peek(driveOfHold(ending), (1 - Wide{lag.fraction}) * dt_) : 0;
    plant_.pass(driveOfHold(ending));
    if (lag.fraction == 0 && lag.whole > 0) {
        y = plant_.peek(driveOfHold(ending + 1), 0);
    } else if (lag.fraction == 0) {
        y = plant_.peek(plantDirect_ == 0 ? 0 : solveForDrive(setPoint), 0);
    }
    y += point.output;
    const double measured = input_.sensor.apply(y, taken_);
    const double u = controller_.control(setPoint, measured);
    drives_[taken_++ % drives_.size()] = u - point.drive;
    return {y, setPoint - measured + 0.0, u + 0.0};
}

} // namespace leadlag
