#include "core/simulation/runner.hpp"

#include "core/discretisation/methods.hpp"
#include "core/signals/recording.hpp"
#include "core/simulation/exact_curve.hpp"
#include "core/system/character.hpp"

#include <fmt/core.h>

#include <utility>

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
    : model_(model), sampling_(sampling), evenSteps_(evenSteps), kind_(start.kind), firstStep_(firstStep),
      engine_(engineFor(model, sampling, evenSteps, note_)) {
    validate(start, model);
    if (!start.given()) {
        return;
    }
    if (model.asSection() && model.order() == 0) { // a gain has no memory to put first values in
        kind_ = Start::Kind::steady;
    } else {
        prepareFirstValues({model, sampling, start, signal, firstStep});
    }
}

Runner::Engine Runner::engineFor(const Model& model, const Sampling& sampling, bool evenSteps, std::string& note) {
    const Method method = sampling.method;
    Chain chain = chainToRun(model, sampling, evenSteps);
    note = !evenSteps && method == Method::quadratic
               ? fmt::format("The time steps are uneven, so {} runs as two-stage.", infoOf(method).name)
               : chain.note;
    const std::optional<System> section = model.asSection();
    const Interpolation interpolation = method == Method::linear ? Interpolation::chord : Interpolation::parabola;
    if (section && (!evenSteps || method == Method::twoStage)) {
        return TwoStageEngine(*section, interpolation);
    }
    if (!evenSteps) {
        return UnevenEngine(model, interpolation);
    }
    return ChainEngine(std::move(chain));
}

void Runner::prepareFirstValues(const FirstValuesRequest& request) {
    if (auto* chain = std::get_if<ChainEngine>(&engine_)) {
        startingSamples_ = chain->prepare(request);
        if (chain->tooStiffToRunBack()) {
            note_ = "The system is too stiff to be run back to y[−1], so y[1] is taken from the exact curve.";
        }
    } else if (auto* twoStage = std::get_if<TwoStageEngine>(&engine_)) {
        startingSamples_ = twoStage->prepare(request);
    } else {
        startingSamples_ = std::get<UnevenEngine>(engine_).prepare(request);
    }
}

void Runner::limitTo(const Limits& limits, const std::optional<Pid>& pid) {
    if (limits == Limits{.antiWindup = limits.antiWindup}) {
        return;
    }
    if (!evenSteps_) {
        throw Error("The time steps are uneven, and output limits need one fixed Δt.");
    }
    if (pid && addsTermByTerm(sampling_.method)) {
        if (kind_ == Start::Kind::rest || kind_ == Start::Kind::steady) {
            engine_ = PidEngine(*pid, sampling_, limits);
            return;
        }
        note_ = "From first values the PID runs as any other filter does, so at a limit it differs from its code.";
    }
    if (const auto* unlimited = std::get_if<ChainEngine>(&engine_)) {
        engine_ = LimitedEngine(*unlimited, unlimited->chain(), limits);
        return;
    }
    if (std::get<TwoStageEngine>(engine_).hasFirstValues()) {
        throw Error("With output limits, two-stage cannot start from first values. Start from rest or steady.");
    }
    // Limits act on sections, so the scheme runs as its own transfer function.
    const Chain scheme = discretiseChain(model_, sampling_);
    engine_ = LimitedEngine(ChainEngine(chainToRun(model_, sampling_, evenSteps_)), scheme, limits);
}

double Runner::nextOfStart(double x) {
    const std::size_t index = taken_++;
    if (kind_ == Start::Kind::rest) {
        return std::visit([&](auto& engine) { return engine.step(x, firstStep_); }, engine_);
    }
    if (kind_ != Start::Kind::steady) {
        return std::visit([&](auto& engine) { return engine.firstValue(index, x); }, engine_);
    }
    if (x != 0 && integrates(model_)) {
        throw Error("This system integrates, so it has no steady state unless the first sample is 0. Start from rest.");
    }
    return std::visit([&](auto& engine) { return engine.settle(x); }, engine_);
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
