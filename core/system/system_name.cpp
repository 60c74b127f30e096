#include "core/system/system_name.hpp"

#include "core/numerics/number_text.hpp"
#include "core/system/pid.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

std::string parameterPhrase(const Parameter& parameter, double value) {
    constexpr int digits = 6;
    const std::string number = shortText(value, digits);
    if (parameter.unit == Unit::hertz) {
        return number + " Hz";
    }
    if (parameter.unit == Unit::seconds) {
        return fmt::format("{} {}", parameter.description, secondsText(value, digits));
    }
    if (parameter.symbol == "dB") {
        return fmt::format("{} {} dB", parameter.name, number);
    }
    return fmt::format("{} {}", parameter.name == "gain" ? parameter.name : parameter.symbol, number);
}

std::string startingPointName(const SystemForm& form, const Values& values) {
    std::string name(form.label);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Parameter& parameter = form.parameters[i];
        if (!parameter.choices.empty()) {
            name.append(" ").append(parameter.choices[static_cast<std::size_t>(values[i])].label);
        } else if (form.uses(values, i) && !(parameter.name == "gain" && values[i] == 1)) {
            name += ", " + parameterPhrase(parameter, values[i]);
        }
    }
    return name;
}

/// A term that is switched off is left out.
std::string pidName(const Pid& pid, std::string_view form, bool withWeights) {
    constexpr int digits = 6;
    const bool standard = form == standardPidForm;
    std::string name = fmt::format("P{}{}, {} {}", pid.ki == 0 ? "" : "I", pid.kd == 0 ? "" : "D",
                                   standard ? "Kp" : "P", shortText(pid.kp, digits));
    if (pid.ki != 0) {
        name += standard ? ", Ti " + secondsText(pid.ti(), digits) : ", I " + shortText(pid.ki, digits);
    }
    if (pid.kd != 0) {
        name += standard ? ", Td " + secondsText(pid.td(), digits) : ", D " + shortText(pid.kd, digits);
        name += ", filter " + secondsText(pid.filter, digits);
    }
    if (withWeights) {
        name += pid.b == Pid{}.b ? "" : ", b " + shortText(pid.b, digits);
        name += pid.c == Pid{}.c || pid.kd == 0 ? "" : ", c " + shortText(pid.c, digits);
    }
    return name;
}

std::string nameOfEntry(const SystemEntry& entry, bool withWeights) {
    const SystemForm& form = formNamed(entry.form);
    if (const std::optional<Pid> pid = pidOf(entry)) {
        return pidName(*pid, entry.form, withWeights);
    }
    if (form.startingPoint() && !entry.values.empty()) {
        return startingPointName(form, entry.values);
    }
    std::vector<std::string> stages;
    bool anyIsNamed = false;
    for (const SystemEntry& stage : entry.stages) {
        if (!stage.bypassed) {
            const std::string name = nameOfEntry(stage, false);
            anyIsNamed = anyIsNamed || !name.empty();
            stages.push_back(name.empty() ? fmt::format("a system of order {}", stage.model.order()) : name);
        }
    }
    return anyIsNamed ? joined(stages, "; then ") : "";
}

} // namespace

std::string systemName(const SystemEntry& entry) {
    return nameOfEntry(entry, true);
}

} // namespace leadlag
