#include "core/export/margins_report.hpp"

#include "core/analysis/method_text.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/defaults/tuning_outcome.hpp"
#include "core/discretisation/methods.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/json_fields.hpp"
#include "core/project/system_json.hpp"
#include "core/system/pid.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag {
namespace {

Json marginsToJson(const Margins& margins) {
    const auto number = [](double value) { return std::isfinite(value) ? Json(value) : Json(); };
    const Margin phase = margins.phaseMargin.value_or(Margin{notANumber, notANumber});
    const Margin gain = margins.gainMargin.value_or(Margin{notANumber, notANumber});
    return {{"stable", margins.stable()},
            {"phase_margin_deg", number(phase.value)},
            {"crossover_hz", number(phase.omega / twoPi)},
            {"crossovers", margins.crossovers},
            {"gain_margin_db", number(gain.value)},
            {"phase_crossover_hz", number(gain.omega / twoPi)},
            {"peak_sensitivity", number(margins.peakSensitivity)}};
}

Json summaryToJson(const Scenario& scenario, const LoopSummary& summary) {
    const std::string warning = methodWarning(scenario.model(), scenario.sampling, useOf(scenario));
    return {{"sampled", marginsToJson(summary.sampled)},
            {"continuous", marginsToJson(summary.continuous)},
            {"gain_change_to_stability_db", summary.stabilisingGain ? Json(*summary.stabilisingGain) : Json()},
            {"method", infoOf(scenario.sampling.method).name},
            {"warning", warning.empty() ? Json() : Json(warning)}};
}

/// What a tuning has set. A PID is given as P, I and D with the filter's true time, however it is entered.
struct TunedPart {
    explicit TunedPart(const Scenario& tuned)
        : stage(stageToTune(tuned.entry, tuned.loopOptions.tuning.value_or(TuningGoals{}).kind)) {
        const SystemEntry& entry = stage ? tuned.entry.stages[*stage] : tuned.entry;
        pid = pidOf(entry);
        form = &formNamed(pid ? parallelPidForm : entry.form);
        values = pid ? Values{pid->kp, pid->ki, pid->kd, pid->filter, pid->b, pid->c} : entry.values;
        if (entry.form == errorPidForm) {
            pid = Pid{values[0], values[1], values[2], values[3], 1, 1};
        }
    }

    std::optional<std::size_t> stage;
    std::optional<Pid> pid;
    const SystemForm* form;
    Values values;
};

Json tuningToJson(const Scenario& tuned, const TuningOutcome& outcome) {
    const TunedPart part(tuned);
    Json json{{"form", part.form->name}, {"parameters", namedValues(part.form->parameters, part.values)}};
    json["standard"] = part.pid ? Json{{"kp", part.pid->kp},
                                       {"ti", withoutLastBitNoise(part.pid->ti())},
                                       {"td", withoutLastBitNoise(part.pid->td())}}
                                : Json();
    json["stage"] = part.stage ? Json(*part.stage + 1) : Json();
    json["num"] = tuned.model().num();
    json["den"] = tuned.model().den();
    json["peak"] = outcome.peak;
    json["noise_gain"] = outcome.noiseGain;
    json["overshoot"] = outcome.overshoot ? Json(*outcome.overshoot) : Json();
    json["note"] = outcome.note.empty() ? Json() : Json(outcome.note);
    json.update(summaryToJson(tuned, LoopSummary(tuned)));
    return json;
}

std::string tunedValuesText(const Scenario& tuned) {
    const TunedPart part(tuned);
    const auto tidy = [](double value) { return exactText(withoutLastBitNoise(value)); };
    std::string text = part.stage ? fmt::format("Stage {} of the chain: ", *part.stage + 1) : "";
    text += std::string(part.form->formula) + '\n';
    for (std::size_t i = 0; i < part.values.size(); ++i) {
        text += fmt::format("  {} = {}\n", part.form->parameters[i].symbol, tidy(part.values[i]));
    }
    if (part.pid) {
        text += fmt::format("That is Kp = {}, Ti = {} s and Td = {} s.\n", shortText(part.pid->kp, 7),
                            shortText(part.pid->ti(), 7), shortText(part.pid->td(), 7));
    }
    if (const std::optional<Pid> pid = pidOf(tuned.entry)) {
        text += fmt::format("--pid kp={},ti={},td={},filter={},b={}\n", tidy(pid->kp), tidy(pid->ti()), tidy(pid->td()),
                            tidy(pid->filter), tidy(pid->b));
    }
    return text + "--tf \"" + transferFunctionText(tuned.model()) + "\"\n";
}

std::string outcomeText(const TuningOutcome& outcome) {
    std::string text = fmt::format("The higher peak of S and T is {}. Noise on the measurement reaches the drive with "
                                   "a gain of up to {}.\n",
                                   shortText(outcome.peak, 3), shortText(outcome.noiseGain, 3));
    if (outcome.overshoot) {
        text += fmt::format("A set-point step overshoots by {:.1f} %.\n", 100 * *outcome.overshoot);
    }
    return text;
}

} // namespace

std::string marginsReport(const Scenario& scenario, bool asJson) {
    const LoopSummary summary(scenario);
    if (asJson) {
        return prettyJson(summaryToJson(scenario, summary));
    }
    const std::string remark = remarkOn(summary.continuous.spoiltByHiddenPole ? summary.continuous : summary.sampled);
    std::string text = alignedText(summary.table);
    for (const std::string& line : {remark, summary.adviceOnGain()}) {
        text += line.empty() ? "" : '\n' + line + '\n';
    }
    return text;
}

std::string tuningReport(const Scenario& tuned, bool asJson) {
    const TuningOutcome outcome = tuningOutcome(tuned);
    return asJson ? prettyJson(tuningToJson(tuned, outcome))
                  : tunedValuesText(tuned) + '\n' + marginsReport(tuned, false) + '\n' + outcomeText(outcome);
}

} // namespace leadlag
