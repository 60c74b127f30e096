#include "core/fitting/diagnosis.hpp"

#include "core/fitting/model_kinds.hpp"
#include "core/fitting/noise.hpp"
#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

using FindingKind = Finding::Kind;

bool hasFinding(const std::vector<Finding>& findings, FindingKind kind) {
    return std::ranges::find(findings, kind, &Finding::kind) != findings.end();
}

double slowestTimeOf(const FitModel& model, double spacing) {
    return responseTimeOf({model.kind}, shapeOf(model, spacing));
}

std::string gainIntervalText(const Fit& fit) {
    return fmt::format("from {} to {}", shortText(fit.intervals.front().low, 3),
                       shortText(fit.intervals.front().high, 3));
}

void judgeGain(std::vector<Finding>& findings, const PreparedLog& prepared, const Fit& fit) {
    const FitRows& rows = prepared.rows;

    const double seen = prepared.timeAfterFirstMove() - fit.model.delay;
    const double slowest = slowestTimeOf(fit.model, rows.spacing);
    const bool integrates = fit.model.kind == ModelKind::integrator;
    if (fit.quality.rms > 0.9 * deviationOf(rows.output)) {
        findings.push_back({FindingKind::noResponse,
                            "The model explains almost none of the output: no response to this input stands out from "
                            "the noise.",
                            "Check which column is the input (⟦--input-column⟧) and which the output (⟦--column⟧). If "
                            "they are right, use a step that moves the output by ten times its noise."});
    } else if (seen < 2 * slowest && !hasFinding(findings, FindingKind::drift)) {
        findings.push_back(
            {FindingKind::endsTooSoon,
             fmt::format("The log ends too soon to show the gain: it follows the response for {}, and "
                         "this model takes about {} to settle. The gain is an extrapolation, {}.",
                         secondsText(std::max(0.0, seen), 2), secondsText(4 * slowest, 2), gainIntervalText(fit)),
             fmt::format("Hold the step until the output {}, for {} or more.",
                         integrates ? "has a steady slope" : "levels off", secondsText(5 * slowest, 2))});

    } else if (integrates) {
        findings.push_back(
            {FindingKind::neverSettles,
             "An integrator's output never levels off, and its gain is a slope. The start of a very slow "
             "lag looks the same, so the log may also have ended too soon to show a steady gain.",
             "If this plant should settle, hold the step until it does."});
    }
}

void judgeResidual(std::vector<Finding>& findings, const PreparedLog& prepared, const Fit& fit, const Fit* better) {
    const StepLog& log = prepared.log;
    const FitQuality& quality = fit.quality;
    // No real plant is exactly one of the models, and an error of a hundredth of the response changes no tuning.
    const double harmless = 0.01 * prepared.outputRange.size();
    const double chance = 1 + 3 / std::sqrt(static_cast<double>(prepared.rows.times.size()));
    const double pattern = std::sqrt(std::max(0.0, quality.rms * quality.rms - quality.noise * quality.noise));
    if (pattern > harmless && quality.rms > std::max(1.25, chance) * quality.noise) {
        std::string next =
            "Look at the residual for a disturbance, and fit a stretch without it (⟦--stretch⟧). Or repeat "
            "the test with a smaller step, up and down: what repeats is the plant's own.";
        if (better != nullptr && better->quality.rms < 0.8 * quality.rms) {
            next = fmt::format("Choose the model with {} (⟦--model {}⟧), which leaves {}.",
                               infoOf(better->model.kind).title, infoOf(better->model.kind).name,
                               outputText(log, better->quality.rms));
        } else if (std::ranges::any_of(findings, &Finding::isWarning)) {
            next = "Deal with the other warning first, since that may be the cause.";
        }
        findings.push_back({FindingKind::pattern,
                            fmt::format("The residual has a pattern: it is {}, where noise accounts for {}. The model "
                                        "misses something that the plant does, or the test was disturbed.",
                                        outputText(log, quality.rms), outputText(log, quality.noise)),
                            next});
    }
    if (const double outside = quality.predictionRms.value_or(0); outside > std::max(3 * quality.rms, 5 * harmless)) {
        findings.push_back(
            {FindingKind::predictsBadly,
             fmt::format("The model predicts the rest of the log badly: it is off by {} there, and by {} "
                         "in the stretch.",
                         outputText(log, outside), outputText(log, quality.rms)),
             "Trust it only near the levels in the stretch. Repeat a step from the rest of the log, to see "
             "whether the plant differs there or was disturbed."});
    }
}

/// Any other fault widens the interval too, and says more.
void judgeInterval(std::vector<Finding>& findings, const Fit& fit) {
    if (fit.intervals.front().size() > 0.5 * std::abs(fit.model.gain) &&
        std::ranges::none_of(findings, &Finding::isWarning)) {
        findings.push_back({FindingKind::uncertainGain,
                            fmt::format("The log leaves the gain uncertain, {}.", gainIntervalText(fit)),
                            "Use a larger step, hold it until the output is steady, and repeat it up and down."});
    }
}

void noteAssumptions(std::vector<Finding>& findings, const PreparedLog& prepared, const Fit& fit) {
    const StepLog& log = prepared.log;
    if (fit.model.kind != ModelKind::integrator &&
        slowestTimeOf(fit.model, prepared.rows.spacing) < prepared.rows.spacing) {
        findings.push_back({FindingKind::tooFewRows,
                            "The plant answers within about one row, so the log hardly shows its time constant.",
                            "Log at least five times as fast."});
    }
    if (log.input.empty()) {
        findings.push_back(
            {FindingKind::noInput,
             fmt::format("With no input column, the input is taken to step by {} at the first row{}. Any wait before "
                         "the step counts as dead time.",
                         shortText(prepared.input.front() - prepared.inputBefore, 6),
                         prepared.options.stepSize ? "" : " (⟦--step-size⟧ gives its true size)")});
    }
    if (!fit.model.startsAtRest) {
        findings.push_back(
            {FindingKind::notAtRest, "The plant was not at rest at the start, so its starting state is fitted too."});
    }
    if (const std::vector<std::size_t>& rows = prepared.rowsLeftOut; !rows.empty()) {
        const bool falseStart = rows.front() == 0;
        const std::size_t spikes = rows.size() - (falseStart ? 1 : 0);
        std::string text = falseStart ? "The first sample is far from the next, and is left out as false." : "";
        if (spikes > 0) {
            const std::string time = shortText(log.times[rows[falseStart ? 1 : 0]], 6);
            text += (falseStart ? " " : "") +
                    (spikes == 1 ? fmt::format("A spike at {} s is left out.", time)
                                 : fmt::format("{} spikes are left out, the first at {} s.", spikes, time));
        }
        findings.push_back({FindingKind::rowsLeftOut, text});
    }
}

} // namespace

std::string_view Finding::name() const {
    static constexpr std::array<std::string_view, 15> names{
        "no-response",   "closed-loop",  "saturates",      "drift",          "gain-varies",
        "ends-too-soon", "few-counts",   "uncertain-gain", "predicts-badly", "pattern",
        "never-settles", "too-few-rows", "no-input",       "not-at-rest",    "rows-left-out"};
    static_assert(names.size() == static_cast<std::size_t>(Kind::rowsLeftOut) + 1);
    return names.at(static_cast<std::size_t>(kind));
}

std::vector<Finding> findingsOnModel(const PreparedLog& prepared, const Fit& fit, const Fit* better,
                                     std::vector<Finding> ofTest) {
    judgeGain(ofTest, prepared, fit);
    if (!hasFinding(ofTest, FindingKind::noResponse)) {
        judgeResidual(ofTest, prepared, fit, better);
    }
    judgeInterval(ofTest, fit);
    noteAssumptions(ofTest, prepared, fit);
    std::ranges::sort(ofTest, {}, &Finding::kind);
    return ofTest;
}

} // namespace leadlag
