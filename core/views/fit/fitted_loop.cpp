#include "core/views/fit/fitted_loop.hpp"

#include "core/defaults/fit_edits.hpp"
#include "core/loop/margins.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// The plant's sliders may have been moved since. It is still this fit's while it stays within the intervals.
bool isPlantOf(const FitModel& plant, const FitModel& shown, const Fit& fit) {
    constexpr double roundingOfPlant = 1e-3;
    const auto parameters = infoOf(plant.kind).parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const double value = plant.*parameters[i].value;
        const double given = shown.*parameters[i].value;
        if (!fit.intervals[i].contains(value) && std::abs(value - given) > roundingOfPlant * std::abs(given)) {
            return false;
        }
    }
    return true;
}

Verdict verdictWithPlant(const Experiment& experiment, const FitModel& plant) {
    Loop loop = loopOf(experiment);
    loop.plant = Model::fromPolynomials(numeratorOf(plant), denominatorOf(plant), plant.delay);
    return verdictOn(LoopGain::sampled(loop, experiment.sampling));
}

bool failsByOneParameter(const Experiment& loop, const Fit& fit) {
    const auto parameters = infoOf(fit.model.kind).parameters;
    try {
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            for (const double end : {fit.intervals[i].low, fit.intervals[i].high}) {
                FitModel plant = fit.model;
                plant.*parameters[i].value = end;
                if (!verdictWithPlant(loop, plant).stable()) {
                    return true;
                }
            }
        }
        return false;
    } catch (const Error&) { // so it cannot be called stable
        return true;
    }
}

Note noteOn(const CornerTrial& trial) {
    // Parameters trade against each other, as a second lag does against dead time, so a few corners say little.
    constexpr std::size_t fewIsOneIn = 4;
    if (trial.unstable > 0 && trial.unstable * fewIsOneIn <= trial.corners && !trial.failsByOneParameter &&
        trial.untried == 0) {
        return {
            fmt::format("The loop stays stable with any one parameter at an end of its 95 % interval. It fails only "
                        "in {} of the {} extreme cases in which all are at an end at once. For more room, move the "
                        "tuning towards gentle.",
                        trial.unstable, trial.corners)};
    }
    if (trial.unstable > 0) {
        return {fmt::format("The loop is not stable across the fit’s 95 % intervals: it fails with {} of the {} "
                            "plants at their extremes. Tune it more gently, or run a better test.",
                            trial.unstable, trial.corners),
                true};
    }
    if (trial.untried > 0) {
        return {"The fit’s 95 % intervals are too wide to tell whether the loop is stable across them.", true};
    }
    const std::string margin =
        trial.leastMargin ? fmt::format(", with a phase margin of at least {:.0f}°", std::floor(*trial.leastMargin))
                          : "";
    return {"The loop stays stable across the fit’s 95 % intervals" + margin + "."};
}

} // namespace

CornerTrial tryCorners(const Experiment& loop, const Fit& fit, Cancellation cancellation) {
    CornerTrial trial;
    for (const FitModel& corner : cornersOf(fit)) {
        cancellation.check();
        ++trial.corners;
        try {
            const Verdict verdict = verdictWithPlant(loop, corner);
            if (!verdict.stable()) {
                ++trial.unstable;
            } else if (verdict.phaseMargin) {
                const double margin = std::abs(verdict.phaseMargin->value);
                trial.leastMargin = std::min(trial.leastMargin.value_or(margin), margin);
            }
        } catch (const Error&) {
            ++trial.untried;
        }
    }
    trial.failsByOneParameter = trial.unstable > 0 && failsByOneParameter(loop, fit);
    return trial;
}

std::vector<Note> notesOnFittedPlant(const ViewRequest& request, Cancellation cancellation) {
    const Scenario& scenario = request.scenario;
    const std::optional<ModelKind> kind = scenario.fit ? shownKind(*scenario.fit) : std::nullopt;
    const std::optional<FitModel> plant =
        kind && scenario.plant.on ? modelIn(scenario.plant.entry, *kind) : std::nullopt;
    if (!plant) {
        return {};
    }
    const LogFit fit = request.inWindow ? *scenario.fit : withLogFitted(*scenario.fit, cancellation);
    const Fit* best = shownFit(fit);
    if (best == nullptr || best->model.kind != kind || !isPlantOf(*plant, shownModel(fit).value_or(*plant), *best)) {
        return {};
    }
    std::vector<Note> notes;
    if (best->hasWarning()) {
        notes.push_back({fmt::format("The plant comes from a doubtful fit: {}. The Fit view says what to test next.",
                                     briefly(best->findings.front().kind)),
                         true});
    }
    notes.push_back(noteOn(tryCorners(scenario, *best, cancellation)));
    return notes;
}

} // namespace leadlag
