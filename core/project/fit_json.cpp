#include "core/project/fit_json.hpp"

#include "core/defaults/fit_state.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/project/recording_json.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

namespace leadlag {
namespace {

void addFittedModel(Json& json, const LogFit& fit) {
    const std::optional<ModelKind> kind = shownKind(fit);
    if (!kind) {
        return;
    }
    json["model"] = infoOf(*kind).name;
    if (!fit.kind) {
        json["recommended"] = true;
    }
    if (const std::optional<FitModel> model = fittedModel(fit)) {
        for (const FitParameter& parameter : infoOf(*kind).parameters) {
            json["parameters"][std::string(parameter.name)] = (*model).*parameter.value;
        }
    }
    if (!fit.byHand.empty()) {
        json["by_hand"] = fit.byHand;
    }
}

double parameterFrom(const Fields& fields, const FitParameter& parameter) {
    const double value = fields.number(parameter.name);
    fields.require(parameter.domain != FitParameter::Domain::nonNegative || value >= 0, parameter.name,
                   "must not be negative");
    fields.require(parameter.domain != FitParameter::Domain::positive || value > 0, parameter.name, "must be positive");
    return value;
}

void readFittedModel(const Fields& fields, LogFit& fit) {
    if (!fields.has("model")) {
        for (const char* key : {"parameters", "by_hand"}) {
            fields.require(!fields.has(key), key, "needs a \"model\"");
        }
        return;
    }
    const ModelKindInfo& info = infoOf(modelKindNamed(fields.text("model")));
    std::vector<std::string_view> names;
    std::ranges::transform(info.parameters, std::back_inserter(names), &FitParameter::name);
    if (!fields.flag("recommended")) {
        fit.kind = info.kind;
    }
    if (fields.has("parameters")) {
        const Fields values = fields.object("parameters", names);
        FitModel model{.kind = info.kind};
        for (const FitParameter& parameter : info.parameters) {
            model.*parameter.value = parameterFrom(values, parameter);
        }
        fit.savedModel = model;
    }
    if (fields.has("by_hand")) {
        fields.require(fit.kind.has_value(), "by_hand", "needs a model that was chosen, and not \"recommended\"");
        const Fields values = fields.object("by_hand", names);
        for (const FitParameter& parameter : info.parameters) {
            if (values.has(parameter.name)) {
                fit.byHand[std::string(parameter.name)] = parameterFrom(values, parameter);
            }
        }
    }
}

FitOptions fitOptionsFrom(const Fields& fields) {
    FitOptions options{.smoothInput = fields.flag("smooth_input")};
    if (fields.has("input_before")) {
        options.inputBefore = fields.number("input_before");
    }
    if (fields.has("step_size")) {
        options.stepSize = fields.number("step_size");
        fields.require(options.stepSize != 0.0, "step_size", "must not be 0");
    }
    if (fields.has("stretch")) {
        const std::vector<double> ends = fields.numbers("stretch");
        fields.require(ends.size() == 2 && ends[0] >= 0 && ends[0] < ends[1], "stretch",
                       "must be two times from 0 on, the earlier first");
        options.stretch = Range{ends[0], ends[1]};
    }
    return options;
}

} // namespace

Json fitToJson(const LogFit& fit, const std::string& folder) {
    Json json{{"recording", sourceToJson(fit.source->table, nullptr, folder)},
              {"input_column", fit.source->inputColumn}};
    const FitOptions& options = fit.options;
    if (options.inputBefore) {
        json["input_before"] = *options.inputBefore;
    }
    if (options.stepSize) {
        json["step_size"] = *options.stepSize;
    }
    if (options.smoothInput) {
        json["smooth_input"] = true;
    }
    if (options.stretch) {
        json["stretch"] = {options.stretch->low, options.stretch->high};
    }
    addFittedModel(json, fit);
    return json;
}

LogFit fitFromJson(const Fields& parent, const std::string& folder) {
    const Fields fields =
        parent.object("fit", {"recording", "input_column", "input_before", "step_size", "smooth_input", "stretch",
                              "model", "recommended", "parameters", "by_hand"});
    fields.require(fields.has("recording"), "recording", "is missing");
    LogSource source;
    source.table = sourceFromJson(fields, folder);
    source.inputColumn = fields.text("input_column", "");
    LogFit fit;
    fit.source = std::make_shared<const LogSource>(std::move(source));
    fit.options = fitOptionsFrom(fields);
    readFittedModel(fields, fit);
    return fit;
}

} // namespace leadlag
