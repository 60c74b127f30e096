#include "core/analysis/method_choice.hpp"

#include "core/analysis/landmarks.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/scenario/scenario.hpp"
#include "core/simulation/runner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace leadlag {
namespace {

/// The others are never the closest: a hold and Euler's methods are half a period out.
constexpr std::array methodsWorthTrying{Method::quadratic, Method::linear, Method::twoStage, Method::matched,
                                        Method::tustin};
/// Methods whose errors differ by less than this factor count as equally good.
constexpr double asGoodWithin = 3;

struct Candidate {
    Method method;
    double error;
    bool keepsNull;
    std::ptrdiff_t terms;
    Chain chain;
};

std::ptrdiff_t countTerms(const std::vector<double>& taps) {
    const double largest = std::abs(std::ranges::max(taps, {}, [](double tap) { return std::abs(tap); }));
    const auto matters = [largest](double tap) { return std::abs(tap) > 4 * epsilon * largest; };
    return taps.rend() - std::find_if(taps.rbegin(), taps.rend(), matters);
}

/// On uneven steps the polynomial method runs as two-stage.
Chain chainAsRun(const Model& model, const Sampling& sampling, FilterUse use) {
    const bool stepsByParabola = !use.evenSteps && sampling.method == Method::quadratic;
    return discretiseChain(model, stepsByParabola ? withMethod(sampling, Method::twoStage) : sampling);
}

std::optional<double> notchBelowNyquist(const Model& model, double dt) {
    const std::optional<double> notch = notchFrequency(model);
    return notch && *notch * dt < pi ? notch : std::nullopt;
}

std::vector<Candidate> candidatesFor(const Model& model, const Sampling& sampling, FilterUse use,
                                     const FidelityGauge& gauge) {
    const std::optional<double> notch = notchBelowNyquist(model, sampling.dt);
    std::vector<Candidate> candidates;
    for (const Method method : methodsWorthTrying) {
        const bool canRun =
            (use.evenSteps && !use.takesAnyPeriod) || (takesUnevenSteps(method) && method != Method::quadratic);
        if (!canRun || (method == Method::twoStage && !use.allowsTwoStage)) {
            continue;
        }
        try {
            const Chain chain = discretiseChain(model, withMethod(sampling, method));
            const Departure atNotch = notch ? gauge.at(chain, *notch) : Departure{};
            candidates.push_back({method, gauge.worstOf(chain).error,
                                  notch && keepsDepth(std::abs(atNotch.got), std::abs(atNotch.wanted)),
                                  countTerms(chain.b) + countTerms(chain.a), chain});
        } catch (const Error&) { // it does not apply here, and another may
        }
    }
    return candidates;
}

MethodChoice preferredOf(const Model& model, const Sampling& sampling, FilterUse use, const FidelityGauge& gauge) {
    std::vector<Candidate> candidates = candidatesFor(model, sampling, use, gauge);
    if (candidates.empty()) {
        throw Error("No method can discretise this system at this Δt. Name one with --method to see why.");
    }
    const double least = std::ranges::min(candidates, {}, &Candidate::error).error;
    const double asGood = std::max(asGoodWithin * least, negligibleError);
    // Keeping a notch is worth some error of phase, but fewer terms are not worth an unfaithful filter.
    const double worthFewerTerms = std::max(least, std::min(asGood, mostFaithfulError));
    std::erase_if(candidates,
                  [=](const Candidate& each) { return each.error > (each.keepsNull ? asGood : worthFewerTerms); });
    const Candidate best = std::ranges::min(candidates, {}, [](const Candidate& each) {
        const bool isInterpolation = each.method == Method::quadratic || each.method == Method::linear;
        return std::tuple{!each.keepsNull, each.terms, !isInterpolation, each.error};
    });
    return {best.method, best.error, least, best.keepsNull, gauge.top(), gauge.gainErrorAboveBand(best.chain)};
}

std::optional<MethodFault> findFault(const Model& model, const Sampling& sampling, FilterUse use) {
    const Chain chain = chainAsRun(model, sampling, use);
    const FidelityGauge gauge(model, sampling.dt);
    const Departure worst = gauge.worstOf(chain);
    const bool unstable = madeUnstable(model, sampling);
    if (worst.error <= mostFaithfulError && !unstable) {
        return std::nullopt;
    }
    MethodFault fault{MethodFault::Kind::wrong, sampling.method, worst, preferredOf(model, sampling, use, gauge)};
    if (unstable) {
        fault.kind = MethodFault::Kind::unstable;
    } else if (worst.error <= asGoodWithin * fault.best.leastError) {
        // A controller's filter lies near Nyquist on purpose, and its loop's margins say what Δt costs.
        if (fault.anotherMethodMendsIt() || use.inLoop || integrates(model)) {
            return std::nullopt;
        }
        fault.kind = MethodFault::Kind::periodTooLong;
    }
    if (const std::optional<double> notch = notchBelowNyquist(model, sampling.dt)) {
        const Departure atNotch = gauge.at(chain, *notch);
        fault.departure = atNotch.error > mostFaithfulError ? atNotch : worst;
    }
    return fault;
}

} // namespace

FilterUse useOf(const Experiment& experiment) {
    const Input& input = experiment.input;
    const bool startsFromValues = experiment.start.given() && !experiment.plant.on;
    return {.evenSteps = !input.isRecording() || !input.recording || input.recording->even(),
            .allowsTwoStage = !(experiment.limited() && startsFromValues && experiment.model().asSection()),
            .inLoop = experiment.plant.on};
}

MethodChoice chooseMethod(const Model& model, const Sampling& sampling, FilterUse use) {
    validate(model);
    validatePeriod(sampling.dt);
    return preferredOf(model, sampling, use, FidelityGauge(model, sampling.dt));
}

std::optional<MethodFault> faultOfMethod(const Model& model, const Sampling& sampling, FilterUse use) {
    try {
        return findFault(model, sampling, use);
    } catch (const Error&) { // whoever wants the filter is told why there is none
        return std::nullopt;
    }
}

std::optional<MethodFault> replaceIfWrong(const Model& model, Sampling& sampling, FilterUse use) {
    const std::optional<MethodFault> fault = faultOfMethod(model, sampling, use);
    if (!fault || fault->kind == MethodFault::Kind::periodTooLong) {
        return std::nullopt;
    }
    sampling.method = fault->best.method;
    return fault;
}

} // namespace leadlag
