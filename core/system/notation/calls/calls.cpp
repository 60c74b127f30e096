#include "core/system/notation/calls/calls.hpp"

#include "core/system/notation/calls/call_table.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <utility>

namespace leadlag::notation {
namespace {

/// Takes out the properties, in Python's spelling (dt=0) and in MATLAB's ('InputDelay', 2). An argument that is named
/// stays, if it is in its own place.
Arguments takeProperties(Arguments& arguments, const std::vector<std::string_view>& parameters) {
    Arguments positional;
    Arguments properties;
    const auto nextParameter = [&] {
        return positional.size() < parameters.size() ? parameters[positional.size()] : "";
    };
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const bool pair = i > 0 && i + 1 < arguments.size() && arguments[i].kind == Value::Kind::word &&
                          arguments[i].keyword.empty() && arguments[i].word != "None";
        if (pair) {
            arguments[i + 1].keyword = arguments[i].word;
            continue;
        }
        if (nextParameter() == "sys2" && arguments[i].keyword == "sign") {
            positional.emplace_back(); // a feedback of 1
        }
        const bool inPlace = arguments[i].keyword.empty() || lowered(arguments[i].keyword) == nextParameter();
        (inPlace ? positional : properties).push_back(arguments[i]);
    }
    arguments = std::move(positional);
    return properties;
}

} // namespace

bool isCall(std::string_view name) {
    return findCall(name) != nullptr;
}

bool takesData(std::string_view name) {
    return findCall(name)->takesData;
}

Value called(std::string_view name, std::vector<Value> arguments) {
    const Call& call = *findCall(name);
    const std::vector<std::string_view> parameters = split(call.parameters, ' ');
    const Arguments properties = takeProperties(arguments, parameters);
    if (arguments.size() < call.required || (call.parameters != "…" && arguments.size() > parameters.size())) {
        throw Error(fmt::format("{0} cannot take {1} value{2}: it is {0}({3})", name, arguments.size(),
                                arguments.size() == 1 ? "" : "s", replaced(call.parameters, " ", ", ")));
    }
    Value result = call.run(arguments);
    result.keyword.clear();
    for (const Value& property : properties) {
        result.ratio = withProperty(result.ratio, property.keyword, property);
    }
    result.ratio.fromCall = call.makesSystem;
    return result;
}

Rational withProperty(Rational system, std::string_view property, const Value& value) {
    const std::string name = lowered(property);
    if (isOneOf(name, "inputdelay outputdelay iodelay iodelaymatrix")) {
        if (value.asReal() < 0) {
            throw Error("A dead time cannot be negative");
        }
        system.delay += value.asReal();
    } else if (isOneOf(name, "dt ts tsam")) {
        requireContinuous({value}, 0);
    } else if (name == "variable") {
        findCall("tf")->run({value}); // refuses z
    } else if (name != "timeunit" || value.word != "seconds") {
        constexpr std::string_view harmless =
            "name inputs outputs states inputname outputname statename inname outname notes display_format dtype";
        if (!isOneOf(name, harmless)) {
            throw Error(inQuotes(property) + " is not read here. Give the values in their order, and times in seconds");
        }
    }
    return system;
}

} // namespace leadlag::notation
