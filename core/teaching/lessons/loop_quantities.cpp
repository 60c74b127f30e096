#include "core/analysis/step_metrics.hpp"
#include "core/discretisation/methods.hpp"
#include "core/loop/loop_step.hpp"
#include "core/loop/margins.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/teaching/lessons/quantities.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace leadlag {
namespace {

constexpr Premise hasPlant{[](const Scenario& s) { return s.plant.on; }, "a closed loop, which a plant makes"};

constexpr Premise takesStep{[](const Scenario& s) {
                                return s.plant.on ? stepSizeOf(s).value_or(0) != 0 && !s.plant.inputIsLoad
                                                  : s.input.stepHeight() && s.start.followsResponseFromRest();
                            },
                            "a step from rest, or a closed loop whose set point takes a step"};

constexpr Premise limitsDrive{[](const Scenario& s) { return s.plant.on && s.limited(); },
                              "a closed loop whose drive is limited"};

template <typename Value>
Value orRefuse(const std::optional<Value>& value, const char* reason) {
    if (!value) {
        throw Error(reason);
    }
    return *value;
}

LoopGain gainAsked(const Query& q, bool continuous) {
    return continuous ? LoopGain::continuous(loopOf(q.scenario))
                      : LoopGain::sampled(loopOf(q.scenario), withMethod(q.scenario.sampling, q.method));
}

Margin phaseMarginAsked(const Query& q, bool continuous) {
    return orRefuse(verdictOn(gainAsked(q, continuous)).phaseMargin, "The loop's gain never crosses 1.");
}

double gainMarginAsked(const Query& q) {
    return orRefuse(marginsOf(gainAsked(q, q.continuous)).gainMargin, "The loop has no gain margin.").value;
}

/// The rule of thumb: a hold delays the drive by half a period.
double lagOfHoldAndLatency(const Query& q) {
    const double delay = q.scenario.sampling.dt / 2 + q.scenario.plant.latency;
    return phaseMarginAsked(q, true).omega * delay * 180 / pi;
}

LoopStep stepAsked(const Query& q) {
    if (!verdictOn(gainAsked(q, q.continuous)).stable()) {
        throw Error("That needs a stable loop.");
    }
    const LoopSimulation& simulation = q.context.loop(q.scenario, {q.method});
    return q.continuous ? continuousLoopStep(simulation, q.context.cancellation)
                        : sampledLoopStep(simulation, simulation.runs.front(),
                                          withMethod(q.scenario.sampling, q.method), q.context.cancellation);
}

/// Without a plant the figures are those of the exact curve, as under the plot, whichever method is named.
StepMetrics stepOfSystem(const Query& q) {
    return orRefuse(stepMetricsOf(q.scenario.model(), q.context.cancellation), "The response does not settle.");
}

double overshootAsked(const Query& q) {
    return q.scenario.plant.on ? stepAsked(q).overshoot() : stepOfSystem(q).overshoot;
}

double settlingTimeAsked(const Query& q) {
    return q.scenario.plant.on ? orRefuse(stepAsked(q).settlingTime, "It does not settle in this run.")
                               : stepOfSystem(q).settlingTime;
}

double timeAtLimit(const Query& q) {
    return secondsAtLimit(q.context.loop(q.scenario, {q.method}).runs.front(), q.scenario);
}

std::string inDegrees(const Query& /*query*/, double degrees) {
    return shortText(std::round(10 * degrees) / 10 + 0.0) + "°";
}

std::string crossoverAsInPanel(const Query& q, double omega) {
    return replaced(crossoverText(Margin{.value = 0, .omega = omega}, q.scenario.frequencyUnit), " ", "\u00a0");
}

std::string inSeconds(const Query& /*query*/, double seconds) {
    return secondsText(seconds, 3);
}

} // namespace

std::span<const Quantity> loopQuantities() {
    using enum Quantity::Of;
    static constexpr std::array table{
        Quantity{"phase_margin", "phase margin", hasPlant, methodOrContinuous,
                 [](const Query& q) { return phaseMarginAsked(q, q.continuous).value; }, 0, inDegrees},
        Quantity{"margin_lost", "phase margin lost against the continuous loop", hasPlant, method,
                 [](const Query& q) { return phaseMarginAsked(q, true).value - phaseMarginAsked(q, false).value; }, 0,
                 inDegrees},
        Quantity{"delay_lag", "phase lag of Δt/2 and the latency at the crossover", hasPlant, scenario,
                 lagOfHoldAndLatency, 0, inDegrees},
        Quantity{"crossover", "crossover frequency", hasPlant, methodOrContinuous,
                 [](const Query& q) { return phaseMarginAsked(q, q.continuous).omega; }, 0, crossoverAsInPanel},
        Quantity{"gain_margin", "gain margin", hasPlant, methodOrContinuous, gainMarginAsked, 0,
                 [](const Query&, double decibels) { return shortText(decibels, 3) + " dB"; }},
        Quantity{"overshoot", "overshoot", takesStep, methodOrContinuous, overshootAsked, 0,
                 [](const Query&, double share) { return fmt::format("{:.1f}\u00a0%", 100 * share); }},
        Quantity{"settling_time", "settling time, to ±2 %", takesStep, methodOrContinuous, settlingTimeAsked, 0,
                 inSeconds},
        Quantity{"time_at_limit", "time that the drive spends at a limit", limitsDrive, method, timeAtLimit, 0,
                 inSeconds},
    };
    return table;
}

} // namespace leadlag
