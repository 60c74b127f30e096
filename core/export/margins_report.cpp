#include "core/export/margins_report.hpp"

#include "core/analysis/method_text.hpp"
#include "core/discretisation/methods.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/project/json_fields.hpp"
#include "core/project/system_json.hpp"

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
    const SystemForm& form = formNamed(tuned.entry.form);
    if (asJson) {
        Json json{{"form", form.name},
                  {"parameters", namedValues(form.parameters, tuned.entry.values)},
                  {"num", tuned.model().num()},
                  {"den", tuned.model().den()}};
        json.update(summaryToJson(tuned, LoopSummary(tuned)));
        return prettyJson(json);
    }
    std::string text = std::string(form.formula) + '\n';
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        text += "  " + std::string(form.parameters[i].symbol) + " = " + exactText(tuned.entry.values.at(i)) + '\n';
    }
    return text + "--tf \"" + transferFunctionText(tuned.model()) + "\"\n\n" + marginsReport(tuned, false);
}

} // namespace leadlag
