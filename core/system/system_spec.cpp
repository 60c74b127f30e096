#include "core/system/system_spec.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/pid.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

double specValue(const Parameter& parameter, std::string_view text) {
    if (parameter.choices.empty()) {
        return parseQuantity(text, parameter.unit);
    }
    const Parameter::Choice& choice = findNamed(parameter.choices, trimmed(text), parameter.description);
    return static_cast<double>(&choice - parameter.choices.data());
}

/// One for each parameter, and missing where the list does not name it.
std::vector<std::optional<double>> givenValues(std::string_view form, const std::vector<Parameter>& parameters,
                                               std::string_view list) {
    std::vector<std::optional<double>> given(parameters.size());
    for (const std::string_view item : list.empty() ? std::vector<std::string_view>() : split(list, ',')) {
        const std::vector<std::string_view> sides = split(item, '=');
        if (sides.size() != 2) {
            throw Error(fmt::format("{} is not NAME=VALUE. The form {} takes {}.", inQuotes(item), form,
                                    listNames(parameters)));
        }
        const Parameter& parameter = findNamed(parameters, trimmed(sides[0]), "parameter");
        std::optional<double>& value = given[static_cast<std::size_t>(&parameter - parameters.data())];
        if (value) {
            throw Error(fmt::format("{} is given twice. Give it once.", parameter.name));
        }
        value = specValue(parameter, sides[1]);
    }
    return given;
}

Values specValues(const SystemForm& form, std::string_view list) {
    const std::vector<std::optional<double>> given = givenValues(form.name, form.parameters, list);
    Values values(given.size());
    std::ranges::transform(
        given, form.parameters, values.begin(),
        [](std::optional<double> value, const Parameter& parameter) { return value.value_or(parameter.initial); });
    std::vector<std::string> missing;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Parameter& parameter = form.parameters[i];
        if (!given[i] && parameter.name != "gain" && form.uses(values, i)) {
            const std::string meaning =
                parameter.choices.empty() ? std::string(parameter.description) : listNames(parameter.choices);
            missing.push_back(fmt::format("{} ({})", parameter.name, meaning));
        }
    }
    if (!missing.empty()) {
        throw Error(fmt::format("The form {} also needs {}.", form.name, joined(missing, ", ")));
    }
    return values;
}

SystemEntry entryFromSpec(std::string_view spec) {
    if (spec.starts_with(textSpecOpening)) {
        return entryFromText(spec.substr(textSpecOpening.size()));
    }
    const std::size_t colon = std::min(spec.find(':'), spec.size());
    const SystemForm& form = formNamed(trimmed(spec.substr(0, colon)));
    if (form.build == nullptr) {
        throw Error("For text, write text: and the transfer function. For a chain, give each stage in turn.");
    }
    return entryFromValues(form.name, specValues(form, trimmed(spec.substr(std::min(colon + 1, spec.size())))));
}

std::string specOf(const SystemEntry& entry) {
    const SystemForm& form = formNamed(entry.form);
    // A form that only shows a system has rounded values.
    if (entry.values.empty() || form.build(entry.values) != entry.model) {
        return std::string(textSpecOpening) + transferFunctionText(entry.model);
    }
    std::vector<std::string> items;
    for (std::size_t i = 0; i < entry.values.size(); ++i) {
        const Parameter& parameter = form.parameters[i];
        const double value = entry.values[i];
        if (form.uses(entry.values, i) && !(parameter.name == "gain" && value == 1)) {
            items.push_back(fmt::format("{}={}", parameter.name,
                                        parameter.choices.empty()
                                            ? exactText(value)
                                            : std::string(parameter.choices[static_cast<std::size_t>(value)].name)));
        }
    }
    return fmt::format("{}:{}", form.name, joined(items, ","));
}

} // namespace

SystemEntry entryFromSpecs(const std::vector<std::string_view>& specs) {
    std::vector<SystemEntry> stages(specs.size());
    std::ranges::transform(specs, stages.begin(), entryFromSpec);
    return stages.size() == 1 ? stages.front() : entryFromStages(std::move(stages));
}

SystemEntry entryFromPidSpec(std::string_view list) {
    std::vector<Parameter> parameters = formNamed(standardPidForm).parameters;
    const std::vector<Parameter>& parallel = formNamed(parallelPidForm).parameters;
    parameters.insert(parameters.begin() + 3, parallel.begin() + 1, parallel.begin() + 3);
    const std::vector<std::optional<double>> values = givenValues("pid", parameters, trimmed(list));
    const auto given = [&](std::string_view name) {
        return values[static_cast<std::size_t>(&findNamed(parameters, name, "parameter") - parameters.data())];
    };
    for (const auto& [time, gain] : {std::pair{"ti", "ki"}, std::pair{"td", "kd"}}) {
        if (given(time) && given(gain)) {
            throw Error(fmt::format("{} and {} set the same term. Give one of them.", time, gain));
        }
    }
    const double kp = given("kp").value_or(0);
    const double ti = given("ti").value_or(0);
    const double td = given("td").value_or(0);
    if (kp == 0 && (ti != 0 || td != 0 || !(given("kp") || given("ki") || given("kd")))) {
        throw Error("A PID needs its proportional gain, as in kp=4,ti=90,td=7. For one without, give ki or kd.");
    }
    const bool asGains = given("ki") || given("kd");
    const double integral = asGains ? given("ki").value_or(ti == 0 ? 0 : kp / ti) : ti;
    const double derivative = asGains ? given("kd").value_or(kp * td) : td;
    if (given("filter") == 0 && derivative != 0) {
        throw Error("The derivative needs a filter time above 0. Leave out filter for a tenth of Td.");
    }
    return entryFromValues(asGains ? parallelPidForm : standardPidForm,
                           {kp, integral, derivative, given("filter").value_or(0), given("b").value_or(Pid{}.b),
                            given("c").value_or(Pid{}.c)});
}

std::vector<std::string> specsOf(const SystemEntry& entry) {
    std::vector<std::string> specs;
    std::vector<const SystemEntry*> active;
    for (const SystemEntry& stage : entry.stages) {
        if (!stage.bypassed) {
            specs.push_back(specOf(stage));
            active.push_back(&stage);
        }
    }
    const bool stagesSayIt = active.size() > 1 || (active.size() == 1 && active[0]->model == entry.model);
    return stagesSayIt ? specs : std::vector{specOf(entry)};
}

} // namespace leadlag
