#include "core/project/figure_json.hpp"

#include "core/project/key_aliases.hpp"
#include "core/scenario/figure_rules.hpp"

#include <algorithm>

namespace leadlag {
namespace {

std::optional<bool> switchIn(const Fields& fields, std::string_view key) {
    if (!fields.has(key)) {
        return std::nullopt;
    }
    fields.require(fields.raw(key).is_boolean(), key, "must be true or false");
    return fields.raw(key).get<bool>();
}

FigureSettings::Names ownNamesIn(const Fields& fields, std::string_view key) {
    if (!fields.has(key)) {
        return {};
    }
    const Json& names = fields.raw(key);
    fields.require(names.is_object() &&
                       std::all_of(names.begin(), names.end(), [](const Json& name) { return name.is_string(); }),
                   key, "must give a text for each name, in braces");
    return names.get<FigureSettings::Names>();
}

} // namespace

std::map<std::string, Range> rangesFromJson(const Fields& fields, std::string_view key) {
    std::map<std::string, Range> ranges;
    if (!fields.has(key)) {
        return ranges;
    }
    fields.require(fields.raw(key).is_object(), key, "must be an object, in braces");
    for (const auto& item : fields.raw(key).items()) {
        const Json& ends = item.value();
        fields.require(ends.is_array() && ends.size() == 2 && ends[0].is_number() && ends[1].is_number() &&
                           ends[0] < ends[1],
                       key, "must give each name two numbers, the lower first");
        ranges[item.key()] = {ends[0].get<double>(), ends[1].get<double>()};
    }
    return ranges;
}

Json rangesToJson(const std::map<std::string, Range>& ranges) {
    Json json = Json::object();
    for (const auto& [name, range] : ranges) {
        json[name] = {range.low, range.high};
    }
    return json;
}

Json figureToJson(const FigureSettings& settings) {
    Json json = Json::object();
    const auto addUnlessEmpty = [&json](const char* key, const auto& value) {
        if (!value.empty()) {
            json[key] = value;
        }
    };
    const auto addIfSet = [&json](std::string_view key, const auto& value) {
        if (value) {
            json[std::string(key)] = *value;
        }
    };
    addUnlessEmpty("format", settings.format);
    addUnlessEmpty("size", settings.size ? sizeText(*settings.size) : "");
    addIfSet("dpi", settings.dpi);
    addUnlessEmpty("font", settings.font);
    addIfSet("font_size", settings.fontSize);
    if (settings.grey) {
        json["grey"] = true;
    }
    for (const FigurePart& part : figureParts) {
        addIfSet(part.name, settings.*part.shown);
    }
    addUnlessEmpty("hidden_panels", aliasesOf(KeyOf::axis, settings.hiddenPanels));
    addUnlessEmpty("axis_labels", byAlias(KeyOf::axis, settings.axisLabels));
    addUnlessEmpty("series_names", byAlias(KeyOf::series, settings.seriesNames));
    addUnlessEmpty("view", settings.view);
    addUnlessEmpty("ranges", rangesToJson(byAlias(KeyOf::axis, settings.ranges)));
    return json;
}

FigureSettings figureFromJson(const Fields& parent) {
    const Fields fields =
        parent.object("figure", {"format", "size", "dpi", "font", "font_size", "grey", "caption", "table", "notes",
                                 "legend", "hidden_panels", "axis_labels", "series_names", "view", "ranges"});
    FigureSettings settings;
    settings.format = fields.text("format", "");
    constexpr std::array<std::string_view, 5> formats{"", "png", "svg", "pdf", "tex"};
    fields.require(std::ranges::count(formats, settings.format) > 0, "format", "must be png, svg, pdf or tex");
    if (fields.has("size")) {
        settings.size = parseFigureSize(fields.text("size"));
    }
    settings.dpi = fields.positive("dpi");
    settings.font = fields.text("font", "");
    settings.fontSize = fields.positive("font_size");
    settings.grey = switchIn(fields, "grey").value_or(false);
    for (const FigurePart& part : figureParts) {
        settings.*part.shown = switchIn(fields, part.name);
    }
    settings.hiddenPanels = identifiersOf(KeyOf::axis, fields.texts("hidden_panels"));
    settings.axisLabels = byIdentifier(KeyOf::axis, ownNamesIn(fields, "axis_labels"));
    settings.seriesNames = byIdentifier(KeyOf::series, ownNamesIn(fields, "series_names"));
    settings.view = fields.text("view", "");
    settings.ranges = byIdentifier(KeyOf::axis, rangesFromJson(fields, "ranges"));
    validate(settings);
    return settings;
}

} // namespace leadlag
