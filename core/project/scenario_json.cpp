#include "core/project/scenario_json.hpp"

#include "core/discretisation/methods.hpp"
#include "core/project/figure_json.hpp"
#include "core/project/fit_json.hpp"
#include "core/project/loop_json.hpp"
#include "core/project/recording_json.hpp"
#include "core/project/system_json.hpp"
#include "core/scenario/settings.hpp"
#include "core/signals/shapes.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

Json optionalJson(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

Json inputToJson(const Input& input, const std::string& folder) {
    Json json{{"shape", input.shape}};
    if (!input.values.empty()) {
        json["parameters"] = namedValues(input.parameters(), input.values);
    }
    if (input.isFormula() || input.formula != Input{}.formula) {
        json["formula"] = input.formula;
    }
    if (input.stepTime != 0) {
        json["step_time"] = input.stepTime;
    }
    if (input.source) {
        json["recording"] = sourceToJson(*input.source, input.recording.get(), folder);
    }
    json.update(
        {{"quantum", input.degradation.quantum}, {"noise", input.degradation.noise}, {"seed", input.degradation.seed}});
    return json;
}

Input inputFromJson(const Fields& parent, const std::string& folder) {
    const Fields fields = parent.object(
        "input", {"shape", "parameters", "formula", "recording", "quantum", "noise", "seed", "step_time"});
    Input input{
        .shape = fields.text("shape"),
        .values = {},
        .degradation = {fields.nonNegative("quantum", 0), fields.nonNegative("noise", 0), fields.count("seed", 1)},
        .stepTime = fields.nonNegative("step_time", 0)};
    if (input.isFormula() || fields.has("formula")) {
        input.formula = fields.text("formula");
    }
    if (!input.isFormula() && !input.isRecording()) {
        input.values = readNamedValues(fields, shapeNamed(input.shape).parametersFor(fields.raw("parameters").size()));
    }
    if (fields.has("recording")) {
        input.source = std::make_shared<RecordingSource>(sourceFromJson(fields, folder));
    }
    return input;
}

/// The keys that follow the system, each with where that is held.
constexpr std::array followingKeys{
    std::pair{"dt", &Automatic::period},          std::pair{"frequency", &Automatic::frequency},
    std::pair{"start", &Automatic::start},        std::pair{"method", &Automatic::method},
    std::pair{"step_time", &Automatic::stepTime}, std::pair{"amplitude", &Automatic::amplitude},
    std::pair{"load", &Automatic::load},          std::pair{"input_is", &Automatic::inputPlace}};
constexpr std::array firstValueKeys{std::pair{"y0", &Start::y0}, std::pair{"y1", &Start::y1}};

std::vector<std::string> automaticKeys(const Experiment& e) {
    std::vector<std::string> keys;
    for (const auto& [key, follows] : followingKeys) {
        if (e.automatic.*follows) {
            keys.emplace_back(key);
        }
    }
    for (const auto& [key, value] : firstValueKeys) {
        if (!(e.start.*value)) {
            keys.emplace_back(key);
        }
    }
    return keys;
}

void readAutomaticKeys(const Fields& fields, Experiment& e) {
    std::vector<std::string> keys = fields.texts("automatic");
    for (const auto& [key, follows] : followingKeys) {
        e.automatic.*follows = std::erase(keys, key) > 0;
    }
    for (const auto& [key, value] : firstValueKeys) {
        if (std::erase(keys, key) > 0) {
            (e.start.*value).reset();
        }
    }
    fields.require(keys.empty(), "automatic",
                   "can list only dt, frequency, start, method, step_time, amplitude, load, input_is, y0 and y1");
}

Json experimentToJson(const Experiment& e, const std::string& folder) {
    Json json{{"system", systemToJson(e.entry)},
              {"dt", e.sampling.dt},
              {"method", infoOf(e.sampling.method).name},
              {"blend", e.sampling.blend},
              {"prewarp_hz", optionalJson(e.sampling.prewarpHz)},
              {"input", inputToJson(e.input, folder)},
              {"start",
               {{"kind", startKinds.at(static_cast<std::size_t>(e.start.kind)).name},
                {"y0", optionalJson(e.start.y0)},
                {"y1", optionalJson(e.start.y1)},
                {"dy0", e.start.dy0}}},
              {"duration", optionalJson(e.duration)}};
    if (const std::vector<std::string> keys = automaticKeys(e); !keys.empty()) {
        json["automatic"] = keys;
    }
    addPlantAndLimits(json, e);
    return json;
}

Experiment experimentFromJson(const Fields& fields, const std::string& folder) {
    Experiment e;
    if (fields.has("system")) {
        e.entry = systemFromJson(fields, "system");
    }
    e.sampling = {fields.positive("dt").value_or(e.sampling.dt), methodNamed(fields.text("method", "quadratic")),
                  fields.nonNegative("blend", e.sampling.blend), fields.positive("prewarp_hz")};
    fields.require(e.sampling.blend <= 1, "blend", "must lie between 0 and 1");
    if (fields.has("input")) {
        e.input = inputFromJson(fields, folder);
    }
    if (fields.has("start")) {
        const Fields start = fields.object("start", {"kind", "y0", "y1", "dy0"});
        e.start = {findNamed(startKinds, start.text("kind"), "start").kind, start.number("y0", 0),
                   start.number("y1", 0), start.number("dy0", 0)};
    }
    if (fields.has("duration")) {
        e.duration = fields.nonNegative("duration", 0);
    }
    readAutomaticKeys(fields, e);
    readPlantAndLimits(fields, e);
    return e;
}

} // namespace

Json scenarioToJson(const Scenario& scenario, const std::string& folder) {
    Json json{{"title", scenario.title}};
    json.update(experimentToJson(scenario, folder));
    json["compare"] = Json::array();
    for (const Method method : scenario.compare) {
        json["compare"].push_back(infoOf(method).name);
    }
    json["budget"] = {{"tolerance", scenario.budget.tolerance},
                      {"low_hz", optionalJson(scenario.budget.lowHz)},
                      {"high_hz", optionalJson(scenario.budget.highHz)}};
    json["pinned"] = scenario.pinned ? experimentToJson(*scenario.pinned, folder) : Json();
    if (scenario.figure != FigureSettings{}) {
        json["figure"] = figureToJson(scenario.figure);
    }
    if (scenario.frequencyUnit != Scenario().frequencyUnit) {
        json["frequency_unit"] = frequencyUnits.at(static_cast<std::size_t>(scenario.frequencyUnit)).name;
    }
    if (scenario.zGrid) {
        json["z_grid"] = true;
    }
    addLoopOptions(json, scenario.loopOptions);
    if (scenario.fit) {
        json["fit"] = fitToJson(*scenario.fit, folder);
    }
    return json;
}

Scenario scenarioFromJson(const Json& json, const std::string& folder) {
    const std::vector<std::string_view> experimentKeys{
        "system", "dt", "method", "blend", "prewarp_hz", "input", "start", "duration", "automatic", "plant", "limits"};
    std::vector<std::string_view> keys{"title",           "compare", "budget", "pinned",
                                       "frequency_unit",  "z_grid",  "tuning", "loop_plot",
                                       "margin_cost_deg", "figure",  "fit"};
    keys.insert(keys.end(), experimentKeys.begin(), experimentKeys.end());
    const Fields fields(json, "", keys);
    Scenario scenario{experimentFromJson(fields, folder)};
    scenario.title = fields.text("title", "");
    scenario.zGrid = fields.flag("z_grid");
    scenario.loopOptions = loopOptionsFrom(fields);
    const Parameter::Choice& unit = findNamed(frequencyUnits, fields.text("frequency_unit", "Hz"), "unit of frequency");
    scenario.frequencyUnit = static_cast<FrequencyUnit>(&unit - frequencyUnits.data());
    for (const std::string& name : fields.texts("compare")) {
        fields.require(std::ranges::count(scenario.compare, methodNamed(name)) == 0, "compare", "names a method twice");
        scenario.compare.push_back(methodNamed(name));
    }
    if (fields.has("figure")) {
        scenario.figure = figureFromJson(fields);
    }
    if (fields.has("budget")) {
        const Fields budget = fields.object("budget", {"tolerance", "low_hz", "high_hz"});
        scenario.budget = {budget.positive("tolerance").value_or(scenario.budget.tolerance), budget.positive("low_hz"),
                           budget.positive("high_hz")};
    }
    if (fields.has("fit")) {
        scenario.fit = fitFromJson(fields, folder);
    }
    if (fields.has("pinned")) {
        scenario.pinned = experimentFromJson(fields.object("pinned", experimentKeys), folder);
    }
    return scenario;
}

} // namespace leadlag
