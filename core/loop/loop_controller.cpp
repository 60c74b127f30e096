#include "core/loop/loop_controller.hpp"

#include "core/discretisation/methods.hpp"
#include "core/system/character.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

constexpr std::string_view termByTermMethods = "point to point, zero-order hold, Tustin or Euler";

Chain chainOfController(const Loop& loop, const Sampling& sampling) {
    validate(loop);
    return discretiseChain(loop.controller, sampling);
}

/// F, where u = C·(F·r − y). Its poles are the PID's zeros.
ChainFilter<double> setPointFilterOf(const Pid& pid, const Sampling& sampling) {
    const System section{setPointNumeratorOf(pid), sectionOf(pid).num};
    const bool isProper = section.den.roots().size() >= section.num.roots().size();
    if (!isProper || stabilityOf(section) != Stability::stable) {
        throw Error(fmt::format("With these gains, the set-point weights need a method that keeps the PID's terms "
                                "apart: {}.",
                                termByTermMethods));
    }
    return ChainFilter<double>(discretiseChain(section, sampling));
}

} // namespace

LoopController::LoopController(const Loop& loop, const Sampling& sampling, const Limits& limits, OperatingPoint point)
    : chain_(chainOfController(loop, sampling)), algorithm_(algorithmFor(loop, sampling, limits, point)) {}

LoopController::Algorithm LoopController::algorithmFor(const Loop& loop, const Sampling& sampling, const Limits& limits,
                                                       OperatingPoint point) {
    if (loop.pid && addsTermByTerm(sampling.method)) {
        PidController pid(*loop.pid, sampling, limits);
        pid.settle(point.drive, point.output);
        return pid;
    }
    std::optional<ChainFilter<double>> setPointFilter;
    if (loop.pid && feedforwardOf(*loop.pid)) {
        setPointFilter = setPointFilterOf(*loop.pid, sampling);
        chain_.note += fmt::format("{}The method {} does not keep the PID's terms apart, so its weights act as a "
                                   "filter on the set point. Code for a PID needs {}.",
                                   chain_.note.empty() ? "" : " ", infoOf(sampling.method).name, termByTermMethods);
    }
    const LimitedFilter<double> filter(chain_,
                                       {limits.low - point.drive, limits.high - point.drive, limits.antiWindup});
    return OnError{filter, setPointFilter, limits, point};
}

double LoopController::control(double setPoint, double measured) {
    return std::visit([=](auto& algorithm) { return algorithm.control(setPoint, measured); }, algorithm_);
}

double LoopController::unclamped(double setPoint, double measured) const {
    return std::visit([=](const auto& algorithm) { return algorithm.unclamped(setPoint, measured); }, algorithm_);
}

double LoopController::OnError::control(double setPoint, double measured) {
    const double wanted = setPointFilter ? point.output + setPointFilter->step(setPoint - point.output) : setPoint;
    const double change = filter.step(wanted - measured);
    if (filter.side() == 0) {
        return point.drive + change;
    }
    return filter.side() > 0 ? limits.high : limits.low; // the sum might miss it by a rounding
}

double LoopController::OnError::unclamped(double setPoint, double measured) const {
    OnError trial = *this;
    trial.control(setPoint, measured);
    return point.drive + trial.filter.unclamped();
}

} // namespace leadlag
