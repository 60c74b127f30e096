#include "core/system/system_spec.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

double specValue(const Parameter& parameter, std::string_view text) {
    if (parameter.choices.empty()) {
        return parseQuantity(text, parameter.unit);
    }
    const Parameter::Choice& choice = findNamed(parameter.choices, trimmed(text), parameter.description);
    return static_cast<double>(&choice - parameter.choices.data());
}

Values specValues(const SystemForm& form, std::string_view list) {
    Values values(form.parameters.size());
    std::ranges::transform(form.parameters, values.begin(), &Parameter::initial);
    std::vector<bool> given(values.size());
    for (const std::string_view item : list.empty() ? std::vector<std::string_view>() : split(list, ',')) {
        const std::vector<std::string_view> sides = split(item, '=');
        if (sides.size() != 2) {
            throw Error(fmt::format("{} is not NAME=VALUE. The form {} takes {}.", inQuotes(item), form.name,
                                    listNames(form.parameters)));
        }
        const Parameter& parameter = findNamed(form.parameters, trimmed(sides[0]), "parameter");
        const auto index = static_cast<std::size_t>(&parameter - form.parameters.data());
        if (given[index]) {
            throw Error(fmt::format("{} is given twice. Give it once.", parameter.name));
        }
        given[index] = true;
        values[index] = specValue(parameter, sides[1]);
    }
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
