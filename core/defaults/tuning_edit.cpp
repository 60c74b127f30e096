#include "core/defaults/tuning_edit.hpp"

#include "core/defaults/following.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/loop/tuning.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/round_numbers.hpp"
#include "core/scenario/remedy.hpp"
#include "core/system/entry_edits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

/// It owes nothing to the present system, or each tuning would start from the last one's result, and drift.
double periodToStartFrom(const Model& plant, const TuningGoals& goals) {
    Range speeds{0, 0};
    for (const std::complex<double> pole : plant.poles()) {
        speeds.include(std::abs(pole));
    }
    speeds.include(1 / plant.delay());
    const double omega = goals.crossoverHz ? twoPi * *goals.crossoverHz : speeds.high;
    return plainNumberBelow(loopAnglePerSample / (omega > 0 ? std::clamp(omega, 1e-100, 1e100) : 1));
}

/// Returns the crossover in Hz.
double tuneByPresentMethod(Scenario& scenario, const TuningGoals& goals) {
    const Tuned tuned = tune(scenario.plant.entry.model, scenario.plant.latency, scenario.sampling, goals);
    SystemEntry entry = entryFromValues(tuned.form, tuned.values);
    entry.remembered =
        (scenario.entry.form == tuned.form ? scenario.entry : chooseForm(scenario.entry, tuned.form)).remembered;
    scenario.entry = std::move(entry);
    return tuned.margins.phaseMargin.value_or(Margin{}).omega / twoPi;
}

/// Likewise. An automatic method depends on the controller, which is then tuned again for it.
double tuneAtPresentPeriod(Scenario& scenario, const TuningGoals& goals) {
    if (!scenario.automatic.method) {
        return tuneByPresentMethod(scenario, goals);
    }
    scenario.sampling.method = Method::quadratic;
    const double hertz = tuneByPresentMethod(scenario, goals);
    followMethod(scenario);
    return scenario.sampling.method == Method::quadratic ? hertz : tuneByPresentMethod(scenario, goals);
}

void tuneWithPeriod(Scenario& scenario, TuningGoals goals) {
    constexpr int mostRounds = 4;
    scenario.sampling.dt = periodToStartFrom(scenario.plant.entry.model, goals);
    Scenario latest = scenario;
    double hertz = tuneAtPresentPeriod(latest, goals);
    scenario = latest;
    for (int round = 0; round < mostRounds; ++round) {
        followSystem(latest);
        if (latest.sampling.dt == scenario.sampling.dt) {
            return;
        }
        try {
            // A crossover that is left open is chosen again for a longer period, but only once: each chases the other.
            if (round > 0 || latest.sampling.dt < scenario.sampling.dt) {
                goals.crossoverHz = goals.crossoverHz.value_or(hertz);
            }
            hertz = tuneAtPresentPeriod(latest, goals);
        } catch (const UnreachableGoals&) {
            throw Error(fmt::format("A {} meets these goals only with the lag of a long period, such as {}. Set Δt "
                                    "yourself, or choose other goals.",
                                    infoOf(goals.kind).label, secondsText(scenario.sampling.dt)));
        }
        scenario = latest;
    }
    scenario.automatic.period = false; // it goes to and fro between two round periods
}

void tuneFor(Scenario& scenario, const TuningGoals& goals) {
    if (scenario.automatic.period && !scenario.input.isRecording()) {
        tuneWithPeriod(scenario, goals);
    } else {
        tuneAtPresentPeriod(scenario, goals);
    }
    scenario.loopOptions.tuning = goals;
}

/// The goals were found at the scenario's period. An automatic one moves with them, and may put them out of reach.
Remedy tuningInstead(Scenario scenario, const TuningGoals& goals) {
    const std::string label = fmt::format("Tune for {}° at {} Hz", shortText(goals.phaseMargin.value_or(0)),
                                          shortText(goals.crossoverHz.value_or(0)));
    const double dt = scenario.sampling.dt;
    try {
        tuneFor(scenario, goals);
        return {label, [goals](Scenario& s) { applyTuning(s, goals); }};
    } catch (const Error&) {
        return {label + ", Δt = " + secondsText(dt), [goals, dt](Scenario& s) {
                    s.sampling.dt = dt;
                    s.automatic.period = false;
                    applyTuning(s, goals);
                }};
    }
}

} // namespace

void applyTuning(Scenario& scenario, const TuningGoals& goals) {
    try {
        tuneFor(scenario, goals);
    } catch (const UnreachableGoals& error) {
        if (const std::optional<TuningGoals> nearest = error.nearest()) {
            throw ErrorWithRemedy(error.what(), tuningInstead(scenario, *nearest));
        }
        throw;
    }
}

} // namespace leadlag
