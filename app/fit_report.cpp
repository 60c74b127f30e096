#include "app/fit_report.hpp"

#include "core/fitting/model_kinds.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/setting_marks.hpp"
#include "core/text/text_table.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace leadlag {
namespace {

std::string parametersText(const StepLog& log, const Fit& fit) {
    TextTable table{{"parameter", "value", "95 % interval", "unit"}};
    const std::span<const FitParameter> parameters = infoOf(fit.model.kind).parameters;
    for (std::size_t k = 0; k < parameters.size(); ++k) {
        const FitParameter& parameter = parameters[k];
        table.rows.push_back({fmt::format("{} {}", parameter.title, parameter.symbol),
                              shortText(fit.model.*parameter.value),
                              shortText(fit.intervals[k].low) + " to " + shortText(fit.intervals[k].high),
                              unitOf(parameter, fit.model.kind, log)});
    }
    return alignedText(table);
}

std::string modelsText(const StepLog& log, const Fits& fits) {
    TextTable table{{"--model", "residual", "plant"}};
    for (const Fit& fit : fits.all) {
        table.rows.push_back(
            {std::string(infoOf(fit.model.kind).name) + (fit.model.kind == fits.recommended ? " *" : ""),
             outputText(log, fit.quality.rms), plantText(fit.model, 4)});
    }
    return alignedText(table) + "* the simplest that the data support\n";
}

std::string nextCommand(const StepLog& log, const Fit& fit) {
    const double spacing = log.times.back() / static_cast<double>(log.times.size() - 1);
    return fmt::format(
        "{}, with your controller's period as --dt:\n"
        "  leadlag tune --plant \"{}\" --operating-point {:.6g},{:.6g} --dt {:.2g} --kind pi --peak-sensitivity 1.6\n",
        fit.hasWarning() ? "To tune for this model in spite of the warnings" : "To tune for this model",
        plantText(fit.model), fit.quality.restingInput, fit.quality.restingOutput, spacing);
}

} // namespace

std::string wholeText(const Finding& finding) {
    return finding.nextTest.empty() ? finding.text : finding.text + " " + finding.nextTest;
}

std::string fitText(const StepLog& log, const Fits& fits, const Fit& fit) {
    const ModelKindInfo& kind = infoOf(fit.model.kind);
    const FitQuality& quality = fit.quality;
    std::string text = fmt::format("From {} to {}: {}, {}, with dead time L\n\n{}\n", log.inputLabel.name,
                                   log.outputLabel.name, kind.title, kind.formula, parametersText(log, fit));
    text += fmt::format("The residual is {} RMS, and the noise is about {}.\n", outputText(log, quality.rms),
                        outputText(log, quality.noise));
    if (quality.predictionRms) {
        text += fmt::format("Outside the stretch, the model predicts the log within {} RMS.\n",
                            outputText(log, *quality.predictionRms));
    }
    text +=
        fmt::format("The operating point is {} = {}{}, {} = {}.\n", log.inputLabel.name,
                    shortText(quality.restingInput, 6), log.inputLabel.unit.empty() ? "" : " " + log.inputLabel.unit,
                    log.outputLabel.name, outputText(log, quality.restingOutput, 6));
    for (const Finding& finding : fit.findings) {
        text += fmt::format("\n{}: {}\n", finding.isWarning() ? "Warning" : "Note", withSettingsAsFlags(finding.text));
        text += finding.nextTest.empty() ? "" : "Next: " + withSettingsAsFlags(finding.nextTest) + "\n";
    }
    return text + "\n" + modelsText(log, fits) + "\n" + nextCommand(log, fit);
}

std::string fitJson(const LoadedLog& loaded, const Fits& fits, const Fit& fit) {
    using Json = nlohmann::ordered_json;
    const StepLog& log = *loaded.log;
    const ModelKindInfo& kind = infoOf(fit.model.kind);
    Json json;
    json["model"] = kind.name;
    json["num"] = numeratorOf(fit.model);
    json["den"] = denominatorOf(fit.model);
    json["delay"] = fit.model.delay;
    json["plant"] = plantText(fit.model);
    json["rms"] = fit.quality.rms;
    json["noise"] = fit.quality.noise;
    json["prediction_rms"] = fit.quality.predictionRms ? Json(*fit.quality.predictionRms) : Json();
    for (std::size_t k = 0; k < kind.parameters.size(); ++k) {
        const FitParameter& parameter = kind.parameters[k];
        json["parameters"][std::string(parameter.name)] = {{"value", fit.model.*parameter.value},
                                                           {"low", fit.intervals[k].low},
                                                           {"high", fit.intervals[k].high},
                                                           {"unit", unitOf(parameter, kind.kind, log)}};
    }
    json["operating_point"] = {{"input", fit.quality.restingInput}, {"output", fit.quality.restingOutput}};
    json["input"] = {
        {"column", loaded.source.inputColumn}, {"name", log.inputLabel.name}, {"unit", log.inputLabel.unit}};
    json["output"] = {
        {"column", loaded.source.table.choices.column}, {"name", log.outputLabel.name}, {"unit", log.outputLabel.unit}};
    json["warnings"] = json["notes"] = Json::array();
    for (const Finding& finding : fit.findings) {
        json[finding.isWarning() ? "warnings" : "notes"].push_back({{"kind", finding.name()},
                                                                    {"text", withSettingsAsFlags(finding.text)},
                                                                    {"next", withSettingsAsFlags(finding.nextTest)}});
    }
    json["recommended"] = infoOf(fits.recommended).name;
    for (const Fit& other : fits.all) {
        json["models"][std::string(infoOf(other.model.kind).name)] = {{"plant", plantText(other.model)},
                                                                      {"rms", other.quality.rms}};
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace leadlag
