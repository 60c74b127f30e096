#include "core/project/scenario_json.hpp"

#include "core/discretisation/methods.hpp"
#include "core/signals/shapes.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <filesystem>

namespace leadlag {
namespace {

namespace fs = std::filesystem;

Json optionalJson(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

Json namedValues(const std::vector<Parameter>& parameters, const Values& values) {
    Json json = Json::object();
    for (std::size_t i = 0; i < values.size(); ++i) {
        json[std::string(parameters[i].name)] = values[i];
    }
    return json;
}

Values readNamedValues(const Fields& parent, const std::vector<Parameter>& parameters) {
    std::vector<std::string_view> names;
    std::ranges::transform(parameters, std::back_inserter(names), &Parameter::name);
    const Fields fields = parent.object("parameters", names);
    Values values;
    for (const Parameter& parameter : parameters) {
        values.push_back(parameter.name == "gain" ? fields.number("gain", 1) : fields.number(parameter.name));
        parameter.check(values.back());
    }
    return values;
}

/// Only what the system was made from is written, so that a file edited by hand cannot contradict itself.
Json systemToJson(const SystemEntry& entry) {
    Json json{{"form", entry.form}};
    try {
        if (entry.form == textFormName && entryFromText(entry.text) == entry) {
            json["text"] = entry.text;
        } else if (!entry.values.empty() && entryFromValues(entry.form, entry.values) == entry) {
            json["parameters"] = namedValues(formNamed(entry.form).parameters, entry.values);
        }
    } catch (const Error&) { // then the form only shows the system, and the coefficients are what counts
    }
    if (json.size() == 1) {
        const System& h = onlySection(entry.model);
        json["num"] = {h.num.s2, h.num.s1, h.num.s0};
        json["den"] = {h.den.s2, h.den.s1, h.den.s0};
    }
    return json;
}

SystemEntry systemFromJson(const Fields& parent) {
    const Fields fields = parent.object("system", {"form", "parameters", "text", "num", "den"});
    const int sources = (fields.has("parameters") ? 1 : 0) + (fields.has("text") ? 1 : 0) +
                        (fields.has("num") || fields.has("den") ? 1 : 0);
    parent.require(sources == 1, "system", R"(must hold one of "parameters", "text", or "num" with "den")");
    if (fields.has("text")) {
        return entryFromText(fields.text("text"));
    }
    if (fields.has("parameters")) {
        const std::string form = fields.text("form", "equation");
        return entryFromValues(form, readNamedValues(fields, formNamed(form).parameters));
    }
    const System system{quadraticFromList(fields.numbers("num"), "numerator"),
                        quadraticFromList(fields.numbers("den"), "denominator")};
    return viewAs(system, fields.text("form", textFormName));
}

Json sourceToJson(const RecordingSource& source, const std::string& folder) {
    const TableChoices& c = source.choices;
    Json json;
    if (source.path.empty()) {
        json["table"] = source.pastedText;
    } else {
        json["path"] = source.path;
        json["relative_path"] = fs::path(source.path).lexically_relative(folder).string();
    }
    json.update({{"column", c.column},
                 {"time_column", c.timeColumn},
                 {"time_unit", c.timeUnit},
                 {"separator", c.separator},
                 {"decimal", c.decimalMark},
                 {"first_line", c.firstLine},
                 {"row_period", c.rowPeriod}});
    return json;
}

RecordingSource sourceFromJson(const Fields& parent, const std::string& folder) {
    const Fields f = parent.object("recording", {"path", "relative_path", "table", "column", "time_column", "time_unit",
                                                 "separator", "decimal", "first_line", "row_period"});
    RecordingSource source{f.text("path", ""),
                           f.text("table", ""),
                           {f.text("column", ""), f.text("time_column", ""), f.text("time_unit", ""),
                            f.text("separator", ""), f.text("decimal", ""), f.count("first_line", 0),
                            f.nonNegative("row_period", 0)}};
    // A project that was moved together with its recording finds it beside itself.
    if (const std::string relative = f.text("relative_path", ""); !relative.empty()) {
        const fs::path beside = (fs::path(folder) / relative).lexically_normal();
        std::error_code ignored;
        source.path = source.path.empty() || fs::exists(beside, ignored) ? beside.string() : source.path;
    }
    f.require(source.path != "-", "path", "must name a file");
    return source;
}

Json inputToJson(const Input& input, const std::string& folder) {
    Json json{{"shape", input.shape}};
    if (!input.values.empty()) {
        json["parameters"] = namedValues(input.parameters(), input.values);
    }
    if (input.isFormula() || input.formula != Input{}.formula) {
        json["formula"] = input.formula;
    }
    if (input.source) {
        json["recording"] = sourceToJson(*input.source, folder);
    }
    json.update(
        {{"quantum", input.degradation.quantum}, {"noise", input.degradation.noise}, {"seed", input.degradation.seed}});
    return json;
}

Input inputFromJson(const Fields& parent, const std::string& folder) {
    const Fields fields =
        parent.object("input", {"shape", "parameters", "formula", "recording", "quantum", "noise", "seed"});
    Input input{
        .shape = fields.text("shape"),
        .values = {},
        .degradation = {fields.nonNegative("quantum", 0), fields.nonNegative("noise", 0), fields.count("seed", 1)}};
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

Json experimentToJson(const Experiment& e, const std::string& folder) {
    return {{"system", systemToJson(e.entry)},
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
}

Experiment experimentFromJson(const Fields& fields, const std::string& folder) {
    Experiment e;
    if (fields.has("system")) {
        e.entry = systemFromJson(fields);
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
    return json;
}

Scenario scenarioFromJson(const Json& json, const std::string& folder) {
    const std::vector<std::string_view> experimentKeys{"system",     "dt",    "method", "blend",
                                                       "prewarp_hz", "input", "start",  "duration"};
    std::vector<std::string_view> keys{"title", "compare", "budget", "pinned"};
    keys.insert(keys.end(), experimentKeys.begin(), experimentKeys.end());
    const Fields fields(json, "", keys);
    Scenario scenario{experimentFromJson(fields, folder)};
    scenario.title = fields.text("title", "");
    for (const std::string& name : fields.texts("compare")) {
        fields.require(std::ranges::count(scenario.compare, methodNamed(name)) == 0, "compare", "names a method twice");
        scenario.compare.push_back(methodNamed(name));
    }
    if (fields.has("budget")) {
        const Fields budget = fields.object("budget", {"tolerance", "low_hz", "high_hz"});
        scenario.budget = {budget.positive("tolerance").value_or(scenario.budget.tolerance), budget.positive("low_hz"),
                           budget.positive("high_hz")};
    }
    if (fields.has("pinned")) {
        scenario.pinned = experimentFromJson(fields.object("pinned", experimentKeys), folder);
    }
    return scenario;
}

} // namespace leadlag
