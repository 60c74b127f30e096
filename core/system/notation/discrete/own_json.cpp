#include "core/system/notation/discrete/discrete_readers.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace leadlag::notation::discrete {
namespace {

using nlohmann::json;

/// Null if it is missing.
const json& memberOf(const json& object, const char* key) {
    static const json missing;
    const auto found = object.find(key);
    return found == object.end() ? missing : *found;
}

TapList tapsAt(const json& object, const char* key) {
    const json& list = memberOf(object, key);
    if (!list.is_array() || !std::all_of(list.begin(), list.end(), [](const json& tap) { return tap.is_number(); })) {
        throw Error(fmt::format("In this JSON, \"{}\" must be a list of numbers.", key));
    }
    return list.get<TapList>();
}

std::optional<double> numberAt(const json& object, const char* key, bool mayBeZero = false) {
    const json& value = memberOf(object, key);
    if (value.is_null()) {
        return std::nullopt;
    }
    if (!value.is_number() || !(value.get<double>() > 0 || (mayBeZero && value.get<double>() == 0))) {
        throw Error(fmt::format("In this JSON, \"{}\" must be a number {}.", key,
                                mayBeZero ? "that is not negative" : "above zero"));
    }
    return value.get<double>();
}

} // namespace

std::optional<ReadDiscrete> readJson(std::string_view text) {
    if (!trimmed(text).starts_with('{') || text.find("\"b\"") == std::string_view::npos) {
        return std::nullopt;
    }
    const json whole = json::parse(text, nullptr, false);
    if (!whole.is_object()) {
        throw Error("This JSON is faulty or cut short. Copy all of it.");
    }
    const json& own = memberOf(whole, "two_stage").is_object() ? memberOf(whole, "two_stage") : whole;
    ReadDiscrete read;
    if (const json& sections = memberOf(own, "sections"); sections.is_array() && !sections.empty()) {
        for (const json& section : sections) {
            const TapList b = tapsAt(section, "b");
            read.filter.append(b, tapsAt(section, "a"));
        }
    } else {
        const TapList b = tapsAt(own, "b");
        read.filter.append(b, tapsAt(own, "a"));
    }
    const double delay = numberAt(whole, "delay_samples", true).value_or(0);
    if (delay != std::floor(delay) || delay > static_cast<double>(maxDelaySamples)) {
        throw Error(
            fmt::format("In this JSON, \"delay_samples\" must be a whole number of at most {}.", maxDelaySamples));
    }
    read.filter.delay += static_cast<std::size_t>(delay);
    read.dt = numberAt(whole, "dt");
    read.prewarpHz = numberAt(whole, "prewarp_hz");
    read.blend = numberAt(whole, "blend", true);
    if (const json& method = memberOf(whole, "method"); method.is_string()) {
        read.method = method.get<std::string>();
    }
    return read;
}

} // namespace leadlag::notation::discrete
