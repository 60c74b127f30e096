#include "core/defaults/tuning_edit.hpp"

#include "core/defaults/following.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/loop/tuning/frequency_grid.hpp"
#include "core/loop/tuning/set_point_weight.hpp"
#include "core/loop/tuning/tuning.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/round_numbers.hpp"
#include "core/scenario/remedy.hpp"
#include "core/system/entry_edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

bool isPidKind(ControllerKind kind) {
    return kind == ControllerKind::piControl || kind == ControllerKind::pidControl;
}

/// A tuning for a crossover and a margin gives the PID that acts on the error, unless the PID has weights already.
bool getsWeights(const SystemEntry& entry, const TuningGoals& goals) {
    return isPidKind(goals.kind) && (goals.peakSensitivity || hasSetPointWeights(entry.form));
}

SystemEntry entryAfterTuning(const SystemEntry& before, const Tuned& tuned, const TuningProblem& problem,
                             const TuningGoals& goals, bool isStage) {
    if (getsWeights(before, goals)) {
        Pid pid{tuned.values[0], tuned.values[1], tuned.values[2], tuned.values[3]};
        pid.b = isStage ? 1 : setPointWeightFor(problem, pid);
        return withPid(before, pid);
    }
    SystemEntry entry = entryFromValues(tuned.form, tuned.values);
    entry.remembered = (before.form == tuned.form ? before : chooseForm(before, tuned.form)).remembered;
    return entry;
}

/// Returns the crossover in Hz.
double tuneByPresentMethod(Scenario& scenario, const TuningGoals& goals) {
    const TuningProblem problem = tuningProblemOf(scenario, goals.kind);
    const Tuned tuned = tune(problem, goals);
    if (scenario.entry.form != chainFormName) {
        scenario.entry = entryAfterTuning(scenario.entry, tuned, problem, goals, false);
    } else {
        const std::optional<std::size_t> index = stageToTune(scenario.entry, goals.kind);
        scenario.entry = withStages(scenario.entry, [&](std::vector<SystemEntry>& stages) {
            if (!index) {
                stages.insert(stages.begin(), entryFromValues(tuned.form, tuned.values));
            }
            SystemEntry& stage = stages[index.value_or(0)];
            stage = entryAfterTuning(stage, tuned, problem, goals, true);
        });
    }
    return tuned.margins.phaseMargin.value_or(Margin{}).omega / twoPi;
}

/// Likewise. An automatic method depends on the controller, which is then tuned again for it.
double tuneAtPresentPeriod(Scenario& scenario, const TuningGoals& goals) {
    if (!scenario.automatic.method) {
        return tuneByPresentMethod(scenario, goals);
    }
    const bool isWeightedPid = scenario.entry.form != chainFormName && getsWeights(scenario.entry, goals);
    const Method usual = isWeightedPid ? Method::linear : Method::quadratic;
    scenario.sampling.method = usual;
    const double hertz = tuneByPresentMethod(scenario, goals);
    followMethod(scenario);
    return scenario.sampling.method == usual ? hertz : tuneByPresentMethod(scenario, goals);
}

/// With no lag but the hold's to limit it, the best loop is faster at every shorter period, which then follows it down.
/// So a period that does not settle is fixed: at the first, which suits the plant, if it was falling.
void tuneForPeakWithPeriod(Scenario& scenario, const TuningGoals& goals) {
    constexpr int mostRounds = 3;
    constexpr double fallInChase = 8;
    scenario.sampling.dt = periodToStartFrom(scenario.plant.entry.model, goals);
    tuneAtPresentPeriod(scenario, goals);
    const Scenario first = scenario;
    for (int round = 0;; ++round) {
        Scenario next = scenario;
        followSystem(next);
        if (next.sampling.dt == scenario.sampling.dt) {
            return;
        }
        if (round == mostRounds) {
            scenario = fallInChase * next.sampling.dt < first.sampling.dt ? first : scenario;
            scenario.automatic.period = false;
            return;
        }
        tuneAtPresentPeriod(next, goals);
        scenario = next;
    }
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
    if (!scenario.automatic.period || scenario.input.isRecording()) {
        tuneAtPresentPeriod(scenario, goals);
    } else if (goals.peakSensitivity) {
        tuneForPeakWithPeriod(scenario, goals);
    } else {
        tuneWithPeriod(scenario, goals);
    }
    scenario.loopOptions.tuning = goals;
}

/// The goals were found at the scenario's period. An automatic one moves with them, and may put them out of reach.
Remedy tuningInstead(Scenario scenario, const TuningGoals& goals) {
    const std::string label = goals.peakSensitivity
                                  ? "Tune for a peak sensitivity of " + shortText(*goals.peakSensitivity)
                                  : fmt::format("Tune for {}° at {} Hz", shortText(goals.phaseMargin.value_or(0)),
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

std::string noteIfOutOfReach(const Scenario& tuned, const TuningGoals& goals) {
    if (!goals.peakSensitivity) {
        return {};
    }
    const double dt = tuned.sampling.dt;
    const LoopPeaks peaks(discretiseChain(tuned.model(), tuned.sampling), heldPlant(loopOf(tuned), dt), dt);
    return keepsPeak(peaks.sensitivity, *goals.peakSensitivity)
               ? ""
               : fmt::format("No {} was found that keeps the peak sensitivity within {}. This is the nearest, at {}.",
                             infoOf(goals.kind).label, shortText(*goals.peakSensitivity),
                             shortText(peaks.sensitivity, 3));
}

} // namespace

std::optional<ControllerKind> kindOfStage(const SystemEntry& stage) {
    const Model& model = stage.model;
    if (stage.bypassed || model.delay() > 0) {
        return std::nullopt;
    }
    if (isPidForm(stage.form) || pidIn(model)) {
        return ControllerKind::pidControl;
    }
    if (model.order() == 1 && model.num().size() == 2 && model.zeros().front().real() < 0) {
        const bool leads = std::abs(model.zeros().front()) <= std::abs(model.poles().front());
        return leads ? ControllerKind::lead : ControllerKind::lag;
    }
    return std::nullopt;
}

std::optional<std::size_t> stageToTune(const SystemEntry& entry, ControllerKind kind) {
    const std::vector<SystemEntry>& stages = entry.stages;
    auto found = std::ranges::find(stages, isPidKind(kind) ? ControllerKind::pidControl : kind, kindOfStage);
    if (found == stages.end()) {
        found = std::ranges::find_if(stages, [](const SystemEntry& stage) { return kindOfStage(stage).has_value(); });
    }
    return found == stages.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - stages.begin()));
}

TuningProblem tuningProblemOf(const Experiment& experiment, ControllerKind kind) {
    TuningProblem problem{experiment.plant.entry.model, experiment.plant.latency, experiment.sampling};
    const std::vector<SystemEntry>& stages = experiment.entry.stages;
    const std::optional<std::size_t> replaced = stageToTune(experiment.entry, kind);
    std::vector<Model> others;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        if (i != replaced && !stages[i].bypassed) {
            others.push_back(stages[i].model);
        }
    }
    if (!others.empty()) {
        problem.otherStages = Model::series(others);
    }
    return problem;
}

std::string applyTuning(Scenario& scenario, const TuningGoals& goals) {
    try {
        tuneFor(scenario, goals);
    } catch (const UnreachableGoals& error) {
        if (const std::optional<TuningGoals> nearest = error.nearest()) {
            throw ErrorWithRemedy(error.what(), tuningInstead(scenario, *nearest));
        }
        throw;
    }
    return noteIfOutOfReach(scenario, goals);
}

} // namespace leadlag
