#include "core/project/json_fields.hpp"

#include "core/project/json_limits.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

void appendJson(std::string& text, const Json& json, const std::string& indent) {
    const auto flat = [](const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); };
    if (!json.is_structured() || json.empty()) {
        text += flat(json);
        return;
    }
    const bool oneLine = json.is_array() && !json.front().is_structured();
    const std::string inner = indent + "  ";
    text += json.is_array() ? '[' : '{';
    bool first = true;
    for (const auto& item : json.items()) {
        if (!first) {
            text += oneLine ? ", " : ",";
        }
        text += oneLine ? "" : "\n" + inner;
        text += json.is_object() ? flat(item.key()) + ": " : "";
        appendJson(text, item.value(), inner);
        first = false;
    }
    text += (oneLine ? "" : "\n" + indent) + (json.is_array() ? ']' : '}');
}

} // namespace

Json parseDocument(std::string_view text, std::string_view kind, int newestVersion) {
    checkJsonLimits(text);
    Json json;
    try {
        json = Json::parse(text);
    } catch (const Json::exception& error) {
        const std::string_view reason = error.what();
        throw Error(fmt::format("It is not valid JSON: {}.", singleLine(reason.substr(reason.find(' ') + 1, 200))));
    }
    if (!json.is_object() || !json.contains("format") || json["format"] != fmt::format("leadlag-{}", kind)) {
        throw Error(fmt::format("It is not a LeadLag {0}: its \"format\" is not \"leadlag-{0}\".", kind));
    }
    if (!json["version"].is_number_integer() || json["version"] < 1) {
        throw Error("Its \"version\" is missing, or is not a whole number from 1.");
    }
    if (json["version"] > newestVersion) {
        throw Error(fmt::format(
            "It comes from a newer LeadLag: its format version is {}, and this one reads up to {}. Update LeadLag.",
            json["version"].dump(), newestVersion));
    }
    return json;
}

std::string prettyJson(const Json& json) {
    std::string text;
    appendJson(text, json, "");
    return text + '\n';
}

Fields::Fields(const Json& json, std::string path, const std::vector<std::string_view>& allowed)
    : json_(&json), path_(std::move(path)) {
    if (!json.is_object()) {
        throw Error(fmt::format("\"{}\" must be an object, in braces.", path_));
    }
    for (const auto& item : json.items()) {
        require(std::ranges::find(allowed, item.key()) != allowed.end(), singleLine(item.key()),
                "is not a known key. Here the keys are: " + joined({allowed.begin(), allowed.end()}, ", "));
    }
}

void Fields::require(bool holds, std::string_view key, std::string_view rule) const {
    if (!holds) {
        throw Error(fmt::format("\"{}{}{}\" {}.", path_, path_.empty() ? "" : ".", key, rule));
    }
}

bool Fields::has(std::string_view key) const {
    const auto found = json_->find(std::string(key));
    return found != json_->end() && !found->is_null();
}

const Json& Fields::raw(std::string_view key) const {
    require(has(key), key, "is missing");
    return json_->at(std::string(key));
}

Fields Fields::object(std::string_view key, const std::vector<std::string_view>& allowed) const {
    return {raw(key), fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key), allowed};
}

double Fields::number(std::string_view key) const {
    require(raw(key).is_number(), key, "must be a number");
    return raw(key).get<double>();
}

double Fields::nonNegative(std::string_view key, double otherwise) const {
    require(number(key, otherwise) >= 0, key, "must be zero or more");
    return number(key, otherwise);
}

std::optional<double> Fields::positive(std::string_view key) const {
    require(number(key, 1) > 0, key, "must be positive");
    return has(key) ? std::optional(number(key)) : std::nullopt;
}

std::uint32_t Fields::count(std::string_view key, std::uint32_t otherwise) const {
    const double value = nonNegative(key, otherwise);
    require(value == std::floor(value) && value <= std::numeric_limits<std::uint32_t>::max(), key,
            "must be a whole number below 2^32");
    return static_cast<std::uint32_t>(value);
}

bool Fields::flag(std::string_view key) const {
    require(!has(key) || raw(key).is_boolean(), key, "must be true or false");
    return has(key) && raw(key).get<bool>();
}

std::string Fields::text(std::string_view key) const {
    require(raw(key).is_string(), key, "must be text, in quotes");
    return raw(key).get<std::string>();
}

std::vector<double> Fields::numbers(std::string_view key) const {
    const Json& list = raw(key);
    require(list.is_array() && !list.empty() &&
                std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_number(); }),
            key, "must be a list of numbers");
    return list.get<std::vector<double>>();
}

std::vector<std::string> Fields::texts(std::string_view key) const {
    if (!has(key)) {
        return {};
    }
    const Json& list = raw(key);
    require(list.is_array() && std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_string(); }),
            key, "must be a list of names");
    return list.get<std::vector<std::string>>();
}

} // namespace leadlag
