#include "core/teaching/lessons/live_text.hpp"

#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/teaching/lessons/quantities.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

namespace leadlag {
namespace {

struct NamedArithmetic {
    std::string_view name;
    Arithmetic arithmetic;
};

constexpr std::array arithmetics{NamedArithmetic{"float-direct", Arithmetic::floatDirect},
                                 NamedArithmetic{"float-increment", Arithmetic::floatIncrement},
                                 NamedArithmetic{"q31", Arithmetic::q31}, NamedArithmetic{"q15", Arithmetic::q15}};

constexpr std::string_view continuousLoopName = "continuous";

const std::vector<Quantity>& allQuantities() {
    static const std::vector<Quantity> all = [] {
        std::vector<Quantity> listed;
        for (const std::span<const Quantity> table : {fitQuantities(), loopQuantities(), systemQuantities()}) {
            listed.insert(listed.end(), table.begin(), table.end());
        }
        return listed;
    }();
    return all;
}

std::pair<const Quantity*, Query> parseQuery(std::string_view name, const Scenario& scenario, ViewContext& context) {
    const std::size_t colon = name.find(':');
    const Quantity& quantity = findNamed(allQuantities(), name.substr(0, colon), "quantity");
    const std::string_view argument = colon == std::string_view::npos ? "" : name.substr(colon + 1);
    Query query{scenario, context, scenario.sampling.method};
    if (quantity.of == Quantity::Of::arithmetic) {
        query.arithmetic = findNamed(arithmetics, argument, "arithmetic").arithmetic;
    } else if (quantity.of == Quantity::Of::control) {
        query.control = argument;
    } else if (quantity.of == Quantity::Of::methodOrContinuous && argument == continuousLoopName) {
        query.continuous = true;
    } else if (colon != std::string_view::npos) {
        query.method = methodNamed(argument);
    }
    return {&quantity, query};
}

void checkPremise(const Quantity& quantity, const Scenario& scenario) {
    if (!quantity.premise.needs.empty() && !quantity.premise.holds(scenario)) {
        throw Error(
            fmt::format("{{{}}} has no value in this step. It needs {}.", quantity.name, quantity.premise.needs));
    }
}

double valueOf(const Quantity& quantity, const Query& query) {
    checkPremise(quantity, query.scenario);
    return quantity.value(query);
}

template <typename Replace>
std::string withBracesReplaced(std::string_view text, Replace replace) {
    std::string result;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos) {
            throw Error("A { is never closed in " + inQuotes(text.substr(open)) + ".");
        }
        result.append(text.substr(0, open)).append(replace(text.substr(open + 1, close - open - 1)));
        text.remove_prefix(close + 1);
    }
    return result.append(text);
}

/// What may follow the quantity's colon, each with its description.
std::vector<LiveValue> argumentsOf(const Quantity& quantity, const Scenario& scenario) {
    std::vector<LiveValue> arguments;
    if (quantity.of == Quantity::Of::arithmetic) {
        for (const NamedArithmetic& each : arithmetics) {
            arguments.push_back({std::string(each.name), std::string(labelOf(each.arithmetic))});
        }
    } else if (quantity.of == Quantity::Of::control) {
        for (const Control& control : controlsOf(scenario)) {
            if (control.get(scenario) || (control.automatic && control.automatic(scenario))) {
                arguments.push_back({control.name, control.description});
            }
        }
    } else if (quantity.of != Quantity::Of::scenario) {
        for (const Method method : scenario.compare) {
            arguments.push_back({std::string(infoOf(method).name), std::string(infoOf(method).label)});
        }
    }
    if (quantity.of == Quantity::Of::methodOrContinuous) {
        arguments.push_back({std::string(continuousLoopName), "continuous loop"});
    }
    return arguments;
}

} // namespace

double quantityOf(std::string_view name, const Scenario& scenario, ViewContext& context) {
    const auto parsed = parseQuery(name, scenario, context);
    return valueOf(*parsed.first, parsed.second);
}

std::string liveText(std::string_view text, const Scenario& scenario, ViewContext& context) {
    return withBracesReplaced(text, [&](std::string_view name) -> std::string {
        try {
            const auto parsed = parseQuery(name, scenario, context);
            const double value = valueOf(*parsed.first, parsed.second);
            return parsed.first->text != nullptr ? parsed.first->text(parsed.second, value)
                                                 : shortText(value, parsed.first->digits);
        } catch (const Error&) { // the window shows the reason beside the plot
            return "n/a";
        }
    });
}

void checkLiveText(std::string_view text, const Scenario* scenario) {
    ViewContext context;
    const Scenario any;
    withBracesReplaced(text, [&](std::string_view name) {
        const auto parsed = parseQuery(name, any, context);
        if (scenario != nullptr && parsed.first->of == Quantity::Of::control) {
            const std::vector<Control> controls = controlsOf(*scenario);
            (void)findNamed(controls, parsed.second.control, "control in this scenario");
        }
        if (scenario != nullptr) {
            checkPremise(*parsed.first, *scenario);
        }
        return parsed.first->name;
    });
}

std::vector<LiveValue> liveValuesOf(const Scenario& scenario) {
    std::vector<LiveValue> values;
    for (const Quantity& quantity : allQuantities()) {
        if (!quantity.premise.holds(scenario)) {
            continue;
        }
        if (quantity.of != Quantity::Of::arithmetic && quantity.of != Quantity::Of::control) {
            values.push_back({std::string(quantity.name), std::string(quantity.description)});
        }
        for (const LiveValue& argument : argumentsOf(quantity, scenario)) {
            values.push_back({fmt::format("{}:{}", quantity.name, argument.name),
                              fmt::format("{}: {}", quantity.description, argument.description)});
        }
    }
    return values;
}

} // namespace leadlag
