#include "core/simulation/runner.hpp"

#include "core/discretisation/methods.hpp"
#include "core/signals/recording.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/system/character.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

Chain chainToRun(const Model& model, const Sampling& sampling, bool evenSteps) {
    if (!evenSteps && !takesUnevenSteps(sampling.method)) {
        throw Error(
            fmt::format("The time steps are uneven, and {} needs one fixed Δt. Use two-stage or linear, which step "
                        "exactly over each interval.",
                        infoOf(sampling.method).name));
    }
    // A section's two-stage scheme runs on y and y', so its chain serves only to check the period and the range.
    const bool onlyChecked = sampling.method == Method::twoStage && model.asSection();
    return discretiseChain(model, onlyChecked ? withMethod(sampling, Method::quadratic) : sampling);
}

} // namespace

Runner::Runner(const Model& model, const Sampling& sampling, const Start& start,
               const std::shared_ptr<const Signal>& signal, double firstStep, bool evenSteps)
    : chain_(chainToRun(model, sampling, evenSteps)), recurrence_(chain_), model_(model), sampling_(sampling),
      evenSteps_(evenSteps), kind_(start.kind), firstStep_(firstStep), integrates_(integrates(model)),
      carriesSlope_(model.order() == 2), note_(chain_.note) {
    validate(start, model);
    const Method method = sampling.method;
    const std::optional<System> section = model.asSection();
    const Interpolation interpolation = method == Method::linear ? Interpolation::chord : Interpolation::parabola;
    if (section && (!evenSteps || method == Method::twoStage)) {
        twoStage_.emplace(*section, interpolation);
    } else if (!evenSteps) {
        uneven_.emplace(model, interpolation);
    }
    if (!evenSteps && method == Method::quadratic) {
        note_ = fmt::format("The time steps are uneven, so {} runs as two-stage.", infoOf(method).name);
    }

    if (!start.given()) {
        return;
    }
    if (section && section->order() == 0) {
        kind_ = Start::Kind::steady;
    } else if (section) {
        sectionStart_.emplace(*section, start, signal, firstStep);
        startingSamples_ = 2;
        if (!twoStage_ && sectionStart_->tooStiffFor(chain_.sections.front())) {
            note_ = "The system is too stiff to be run back to y[−1], so y[1] is taken from the exact curve.";
        }
    } else if (uneven_) {
        xBefore_ = narrow(openingPolynomial(*signal, 2, firstStep).valueAt(-firstStep));
    } else {
        chainStart_ = chainStartOf(model, sampling, chain_, signal);
        startingSamples_ = chain_.delay + chainStart_.outputs.size();
    }
}

void Runner::limitTo(const Limits& limits) {
    if (limits == Limits{.antiWindup = limits.antiWindup}) {
        return;
    }
    if (!evenSteps_) {
        throw Error("The time steps are uneven, and output limits need one fixed Δt.");
    }
    if (twoStage_ && sectionStart_) {
        throw Error("With output limits, two-stage cannot start from first values. Start from rest or steady.");
    }
    limited_.emplace(twoStage_ ? discretiseChain(model_, sampling_) : chain_, limits);
    limits_ = limits;
    twoStage_.reset();
}

double Runner::nextWithinLimits(LimitedFilter<double>& limited, double x) {
    if (taken_ >= startingSamples_ || kind_ == Start::Kind::rest) {
        return limited.step(x);
    }
    const double y = nextOfStart(x);
    if (kind_ == Start::Kind::steady) {
        limited.reset(x);
    } else if (taken_ == startingSamples_) {
        limited.continueFrom(recurrence_);
    }
    return std::clamp(y, limits_.low, limits_.high);
}

double Runner::nextOfStart(double x) {
    const std::size_t index = taken_++;
    if (kind_ == Start::Kind::rest) {
        return filter(x, firstStep_);
    }
    if (kind_ == Start::Kind::steady) {
        return settle(x);
    }
    if (sectionStart_) {
        return nextOfSectionStart(*sectionStart_, index, x);
    }
    return uneven_ ? uneven_->switchOn(x, xBefore_, firstStep_) : nextOfChainStart(index, x);
}

double Runner::nextOfSectionStart(const SectionStart& start, std::size_t index, double x) {
    if (index == 0) {
        x0_ = x;
        return start.y0();
    }
    if (twoStage_) {
        return start.lead(*twoStage_, x0_, x);
    }
    const FilterState<double> state = start.stateAfter(chain_.sections.front(), x0_, x);
    recurrence_.sections().front().setState(state);
    return state.y;
}

double Runner::nextOfChainStart(std::size_t index, double x) {
    recurrence_.step(index == 0 ? x + chainStart_.inputShift : x);
    if (index + 1 == startingSamples_) {
        chainStart_.shift(recurrence_);
    }
    return index < chain_.delay ? 0 : chainStart_.outputs[index - chain_.delay];
}

double Runner::settle(double x) {
    if (integrates_ && x != 0) {
        throw Error("This system integrates, so it has no steady state unless the first sample is 0. Start from rest.");
    }
    if (twoStage_) {
        twoStage_->reset(x);
        return twoStage_->y();
    }
    if (uneven_) {
        return uneven_->settle(x);
    }
    recurrence_.reset(x);
    return recurrence_.sections().back().state().y;
}

std::size_t rowsForStart(const Model& model) {
    constexpr std::size_t forParabola = 3;
    constexpr std::size_t tapsBeyondOrder = 4; // two-stage's, with a fraction of dead time and a section half used
    return model.asSection() ? forParabola : static_cast<std::size_t>(model.order()) + tapsBeyondOrder;
}

Runner runnerOnRows(const Model& model, const Sampling& sampling, const Start& start, const std::vector<double>& values,
                    const std::vector<double>& times, bool evenSteps) {
    const double firstStep = evenSteps || times.size() < 2 ? sampling.dt : times[1];
    return {model, sampling, start, std::make_shared<Recording>(values, times, firstStep), firstStep, evenSteps};
}

} // namespace leadlag
