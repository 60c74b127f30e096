#include "core/defaults/tuning_outcome.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "core/loop/tuning/frequency_grid.hpp"
#include "core/loop/tuning/set_point_weight.hpp"
#include "core/loop/tuning/tuning.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

/// It takes a tuning to tell a peak that is out of reach from a loop that was edited since, so that is done only here.
std::string noteOnMissedPeak(const Scenario& scenario, const TuningGoals& goals, double peak) {
    try {
        Scenario again = scenario;
        again.automatic.period = false;
        if (std::string note = applyTuning(again, goals); !note.empty() && again.model() == scenario.model()) {
            return note;
        }
    } catch (const Error&) { // then it was edited
    }
    return fmt::format("The loop has changed since it was tuned, and its peak sensitivity is now {}.",
                       shortText(peak, 3));
}

std::string noteOnPeak(const Scenario& scenario, const TuningGoals& goals, double peak, const LoopGain& gain) {
    constexpr double fragile = 2;
    if (goals.peakSensitivity) {
        return keepsPeak(peak, *goals.peakSensitivity) ? "" : noteOnMissedPeak(scenario, goals, peak);
    }
    const double ofS = marginsOf(gain).peakSensitivity;
    return ofS > (goals.crossoverHz || goals.phaseMargin ? fragile : highestSoundPeak)
               ? fmt::format("The peak sensitivity is {}, so this loop is not very robust. Up to 1.6 is usual.",
                             shortText(ofS, 3))
               : "";
}

std::string adviceOnLoop(const Scenario& scenario, const Verdict& verdict, std::optional<double> overshoot) {
    constexpr double angleOfFastLoop = 0.25; // the hold then costs 7° at the crossover
    const Loop loop = loopOf(scenario);
    const double dt = scenario.sampling.dt;
    if (verdict.phaseMargin && verdict.phaseMargin->omega * dt > angleOfFastLoop &&
        loop.deadTime() + loop.latency < dt / 2) {
        return "Mainly Δt limits this loop's speed, and a real plant has more lag than its model. Add its dead time or "
               "the latency, or tune for a crossover.";
    }
    if (overshoot > 1.2 * mostOvershoot) {
        return fmt::format(
            "A set-point step overshoots by {} %. A lower peak sensitivity, or a ramped set point, gives less.",
            shortText(100 * overshoot.value_or(0), 2));
    }
    return {};
}

} // namespace

double noiseGainOf(const Scenario& scenario) {
    const double dt = scenario.sampling.dt;
    return LoopPeaks(discretiseChain(scenario.model(), scenario.sampling), heldPlant(loopOf(scenario), dt), dt)
        .noiseGain;
}

TuningOutcome tuningOutcome(const Scenario& scenario) {
    const double dt = scenario.sampling.dt;
    const Chain controller = discretiseChain(scenario.model(), scenario.sampling);
    const Chain plant = heldPlant(loopOf(scenario), dt);
    const LoopGain gain(controller, plant, dt);
    const Verdict verdict = verdictOn(gain);
    if (!verdict.stable()) {
        return {.peak = infinity, .noiseGain = infinity};
    }
    const LoopPeaks peaks(controller, plant, dt);
    TuningOutcome outcome{peaks.sensitivity, peaks.noiseGain};
    if (const std::optional<Pid> pid = pidOf(scenario.entry); pid && pid->ki != 0 && pid->c * pid->kd == 0) {
        outcome.overshoot = setPointOvershoot(tuningProblemOf(scenario, ControllerKind::pidControl), *pid);
    }
    if (const std::optional<TuningGoals>& goals = scenario.loopOptions.tuning) {
        outcome.note = noteOnPeak(scenario, *goals, outcome.peak, gain);
        outcome.advice = goals->peakSensitivity ? adviceOnLoop(scenario, verdict, outcome.overshoot) : "";
    }
    return outcome;
}

} // namespace leadlag
