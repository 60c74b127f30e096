#include "core/simulation/engines.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t firstValuesOfSection = 2;

} // namespace

ChainEngine::ChainEngine(Chain chain) : chain_(std::move(chain)), filter_(chain_) {}

std::size_t ChainEngine::prepare(const FirstValuesRequest& request) {
    if (const std::optional<System> section = request.model.asSection()) {
        sectionStart_.emplace(*section, request.start, request.signal, request.firstStep);
    } else {
        chainStart_ = chainStartOf(request.model, request.sampling, chain_, request.signal);
    }
    return firstValueCount();
}

std::size_t ChainEngine::firstValueCount() const {
    return sectionStart_ ? firstValuesOfSection : chain_.delay + chainStart_.outputs.size();
}

bool ChainEngine::tooStiffToRunBack() const {
    return sectionStart_ && sectionStart_->tooStiffFor(chain_.sections.front());
}

double ChainEngine::settle(double x) {
    filter_.reset(x);
    return filter_.sections().back().state().y;
}

double ChainEngine::firstValue(std::size_t index, double x) {
    return sectionStart_ ? firstValueOfSection(*sectionStart_, index, x) : firstValueOfChain(index, x);
}

double ChainEngine::firstValueOfSection(const SectionStart& start, std::size_t index, double x) {
    if (index == 0) {
        x0_ = x;
        return start.y0();
    }
    const FilterState<double> state = start.stateAfter(chain_.sections.front(), x0_, x);
    filter_.sections().front().setState(state);
    return state.y;
}

double ChainEngine::firstValueOfChain(std::size_t index, double x) {
    filter_.step(index == 0 ? x + chainStart_.inputShift : x);
    if (index + 1 == firstValueCount()) {
        chainStart_.shift(filter_);
    }
    return index < chain_.delay ? 0 : chainStart_.outputs[index - chain_.delay];
}

TwoStageEngine::TwoStageEngine(const System& section, Interpolation interpolation)
    : filter_(section, interpolation), carriesSlope_(section.order() == 2) {}

std::size_t TwoStageEngine::prepare(const FirstValuesRequest& request) {
    start_.emplace(request.model.asSection().value(), request.start, request.signal, request.firstStep);
    return firstValuesOfSection;
}

double TwoStageEngine::settle(double x) {
    filter_.reset(x);
    return filter_.y();
}

double TwoStageEngine::firstValue(std::size_t index, double x) {
    const SectionStart& start = start_.value();
    if (index == 0) {
        x0_ = x;
        return start.y0();
    }
    started_ = true;
    return start.lead(filter_, x0_, x);
}

std::size_t UnevenEngine::prepare(const FirstValuesRequest& request) {
    stepBefore_ = request.firstStep;
    xBefore_ = narrow(openingPolynomial(*request.signal, 2, stepBefore_).valueAt(-stepBefore_));
    return 1;
}

LimitedEngine::LimitedEngine(ChainEngine starter, const Chain& chain, const Limits& limits)
    : starter_(std::move(starter)), filter_(chain, limits), limits_(limits) {}

double LimitedEngine::step(double x, double /*dt*/) {
    return filter_.step(x);
}

double LimitedEngine::settle(double x) {
    const double y = starter_.settle(x);
    filter_.reset(x);
    return std::clamp(y, limits_.low, limits_.high);
}

double LimitedEngine::firstValue(std::size_t index, double x) {
    const double y = starter_.firstValue(index, x);
    if (index + 1 == starter_.firstValueCount()) {
        filter_.continueFrom(starter_.filter());
    }
    return std::clamp(y, limits_.low, limits_.high);
}

double PidEngine::settle(double x) {
    // Settled with the set point at the measurement. Moving it to 0 then acts through the weights, which are 1 and 0.
    controller_.settle(0, -x);
    return step(x, 0);
}

} // namespace leadlag
