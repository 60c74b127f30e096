#include "core/project/system_json.hpp"

#include "core/project/inherited_json.hpp"
#include "core/project/version1_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

const std::vector<std::string_view>& systemKeys() {
    static const std::vector<std::string_view> keys{"form",     "parameters", "text",     "constants",
                                                    "num",      "den",        "delay",    "stages",
                                                    "bypassed", "remembered", "notation", "inherited"};
    return keys;
}

/// With at least three terms, as version 1 has them.
Json coefficientsToJson(std::vector<double> falling) {
    falling.insert(falling.begin(), 3 - std::min<std::size_t>(falling.size(), 3), 0.0);
    return falling;
}

Json listToJson(const std::vector<SystemEntry>& entries) {
    Json list = Json::array();
    for (const SystemEntry& entry : entries) {
        list.push_back(systemToJson(entry));
    }
    return list;
}

/// A saved text means what release 2.0 took it for, unless "notation" says this.
constexpr int currentNotation = 3;

std::optional<SystemEntry> entryReadBy(Reading reading, const std::string& text,
                                       const std::vector<Constant>& constants) {
    try {
        return entryFromText(text, constants, {}, reading);
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// Empty if the form only shows the system, whose coefficients are then what counts.
Json sourceOf(const SystemEntry& entry) {
    Json json = Json::object();
    try {
        if (!entry.stages.empty()) {
            json["stages"] = listToJson(entry.stages);
        } else if (entry.form == textFormName &&
                   entryFromText(entry.text, entry.constants, {}, entry.reading).model == entry.model) {
            json["text"] = entry.text;
            if (const std::optional<SystemEntry> then = entryReadBy(Reading::release2, entry.text, entry.constants);
                !then || then->model != entry.model) {
                json["notation"] = currentNotation;
            }
            for (const Constant& constant : entry.constants) {
                json["constants"][constant.name] = constant.value;
            }
        } else if (!entry.values.empty() && entryFromValues(entry.form, entry.values).model == entry.model) {
            json["parameters"] = namedValues(formNamed(entry.form).parameters, entry.values);
        }
    } catch (const Error&) { // values that were read off an extreme system may not build one
    }
    return json;
}

SystemEntry entryFromFields(const Fields& fields, bool isMemory);

std::vector<SystemEntry> listFromJson(const Fields& parent, std::string_view key, std::size_t most) {
    std::vector<SystemEntry> entries;
    const Json& list = parent.raw(key);
    parent.require(list.is_array() && list.size() <= most, key,
                   fmt::format("must be a list of at most {} systems", most));
    for (const Json& item : list) {
        const Fields fields(item, fmt::format("{}[{}]", key, entries.size()), systemKeys());
        fields.require(key != "stages" || !fields.has("stages"), "stages", "cannot be within a stage");
        entries.push_back(entryFromFields(fields, key == "remembered"));
    }
    return entries;
}

SystemEntry entryFromReleasedText(const std::string& text, const std::vector<Constant>& constants) {
    if (const std::optional<SystemEntry> then = entryReadBy(Reading::release2, text, constants)) {
        const std::optional<SystemEntry> now = entryReadBy(Reading::current, text, constants);
        const auto isKept = [&](const Constant& constant) { return std::ranges::count(now->constants, constant) > 0; };
        return now && now->model == then->model && std::ranges::all_of(constants, isKept) ? *now : *then;
    }
    if (const std::optional<System> meant = systemInVersion1Text(text)) {
        SystemEntry entry = viewAs(*meant, textFormName);
        entry.assumed = fmt::format("The file has {}, which is read as release 1.0 read it.", inQuotes(text));
        return entry;
    }
    return entryFromText(text, constants); // no release saved it, so it was written by hand
}

SystemEntry textEntryFromFields(const Fields& fields) {
    const std::vector<Constant> constants = constantsFromJson(fields);
    fields.require(fields.number("notation", currentNotation) == currentNotation, "notation", "must be 3");
    SystemEntry entry = fields.has("notation") ? entryFromText(fields.text("text"), constants)
                                               : entryFromReleasedText(fields.text("text"), constants);
    for (const Constant& constant : constants) {
        fields.require(std::ranges::count(entry.constants, constant) > 0, "constants",
                       "has a name that the text does not use");
    }
    return entry;
}

SystemEntry sourceFromFields(const Fields& fields) {
    const std::array sources{fields.has("parameters"), fields.has("text"), fields.has("stages"),
                             fields.has("num") || fields.has("den")};
    fields.require(std::ranges::count(sources, true) == 1, "form",
                   R"(must go with one of "parameters", "text", "stages", or "num" and "den")");
    fields.require(!fields.has("delay") || fields.has("num"), "delay", R"(goes only with "num" and "den")");
    for (const char* key : {"constants", "notation"}) {
        fields.require(!fields.has(key) || fields.has("text"), key, R"(goes only with "text")");
    }
    if (fields.has("text")) {
        return textEntryFromFields(fields);
    }
    if (fields.has("stages")) {
        return entryFromStages(listFromJson(fields, "stages", maxStages));
    }
    if (fields.has("parameters")) {
        const std::string form = fields.text("form", "equation");
        return entryFromValues(form, readNamedValues(fields, formNamed(form).parameters));
    }
    const Model model =
        Model::fromPolynomials(fields.numbers("num"), fields.numbers("den"), fields.nonNegative("delay", 0));
    return viewAs(model, fields.text("form", textFormName));
}

SystemEntry entryFromFields(const Fields& fields, bool isMemory) {
    SystemEntry entry = sourceFromFields(fields);
    if (fields.has("bypassed")) {
        fields.require(fields.raw("bypassed").is_boolean(), "bypassed", "must be true or false");
        entry.bypassed = fields.raw("bypassed").get<bool>();
    }
    if (fields.has("inherited")) {
        fields.require(!isMemory, "inherited", "cannot be within what is remembered");
        entry.inherited = inheritedFromJson(fields);
    }
    if (isMemory) {
        fields.require(!fields.has("remembered"), "remembered", "cannot be within what is remembered");
        fields.require(whyNotExpressible(entry).empty(), "form", "cannot express the system that it remembers");
    } else if (fields.has("remembered")) {
        entry.remembered = listFromJson(fields, "remembered", systemForms().size());
    }
    return entry;
}

} // namespace

Json systemToJson(const SystemEntry& entry) {
    Json json{{"form", entry.form}};
    json.update(sourceOf(entry));
    if (json.size() == 1) {
        json["num"] = coefficientsToJson(entry.model.num());
        json["den"] = coefficientsToJson(entry.model.den());
        if (entry.model.delay() > 0) {
            json["delay"] = entry.model.delay();
        }
    }
    if (entry.inherited) {
        json["inherited"] = inheritedToJson(*entry.inherited);
    }
    if (entry.bypassed) {
        json["bypassed"] = true;
    }
    if (!entry.remembered.empty()) {
        json["remembered"] = listToJson(entry.remembered);
    }
    return json;
}

SystemEntry systemFromJson(const Fields& parent, std::string_view key) {
    SystemEntry entry = entryFromFields(parent.object(key, systemKeys()), false);
    parent.require(!entry.bypassed, key, "is not a stage, so it cannot be bypassed");
    return entry;
}

std::vector<Constant> constantsFromJson(const Fields& fields) {
    std::vector<Constant> constants;
    if (fields.has("constants")) {
        fields.require(fields.raw("constants").is_object(), "constants", "must be an object, in braces");
        for (const auto& item : fields.raw("constants").items()) {
            fields.require(item.value().is_number(), "constants", "must give each name a number");
            constants.push_back({item.key(), item.value().get<double>()});
        }
    }
    return constants;
}

Json namedValues(const std::vector<Parameter>& parameters, const Values& values) {
    Json json = Json::object();
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Parameter& p = parameters[i];
        json[std::string(p.name)] =
            p.choices.empty() ? Json(values[i]) : Json(p.choices[static_cast<std::size_t>(values[i])].name);
    }
    return json;
}

Values readNamedValues(const Fields& parent, const std::vector<Parameter>& parameters) {
    std::vector<std::string_view> names;
    std::ranges::transform(parameters, std::back_inserter(names), &Parameter::name);
    const Fields fields = parent.object("parameters", names);
    Values values;
    for (const Parameter& p : parameters) {
        if (p.choices.empty()) {
            values.push_back(p.name == "gain" ? fields.number("gain", 1) : fields.number(p.name));
        } else {
            values.push_back(
                static_cast<double>(&findNamed(p.choices, fields.text(p.name), p.description) - p.choices.data()));
        }
        p.check(values.back());
    }
    return values;
}

} // namespace leadlag
