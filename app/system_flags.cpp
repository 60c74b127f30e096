#include "app/system_flags.hpp"

#include "app/discrete_flags.hpp"
#include "app/flag_values.hpp"
#include "core/defaults/inherited_edit.hpp"
#include "core/scenario/settings.hpp"
#include "core/system/entry_edits.hpp"
#include "core/system/pid.hpp"
#include "core/system/system_spec.hpp"
#include "core/system/transfer_function.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

std::vector<Constant> constantsOf(const Arguments& arguments) {
    std::vector<Constant> constants;
    const std::string lines = arguments.text("set");
    for (const std::string_view line : arguments.has("set") ? split(lines, '\n') : std::vector<std::string_view>()) {
        const std::vector<std::string_view> sides = split(line, '=');
        if (sides.size() != 2) {
            throw Error(fmt::format("--set {} is not NAME=VALUE. Give one --set for each constant.", inQuotes(line)));
        }
        const std::string name(trimmed(sides[0]));
        if (std::ranges::count(constants, name, &Constant::name) > 0) {
            throw Error(fmt::format("--set gives {} twice. Give it once.", inQuotes(name)));
        }
        const double value = readFlag({.flags = {{"set", std::string(line)}}}, "set",
                                      [&](const std::string&) { return parseQuantity(sides[1]); });
        constants.push_back({name, value});
    }
    return constants;
}

/// Wherever the entry or a stage of it names the constant. Returns whether any does.
bool setConstant(SystemEntry& entry, const Constant& constant) {
    const auto found = std::ranges::find_if(
        entry.constants, [&](const Constant& own) { return isSameConstant(own.name, constant.name); });
    bool named = found != entry.constants.end();
    if (!named && entry.inherited) { // its text took the value as it was read
        return std::ranges::count(entry.inherited->source.constants, constant) > 0;
    }
    if (named) {
        entry = withConstant(entry, found->name, constant.value);
    } else if (!entry.stages.empty()) {
        entry = withStages(entry, [&](std::vector<SystemEntry>& stages) {
            for (SystemEntry& stage : stages) {
                named = setConstant(stage, constant) || named;
            }
        });
    }
    return named;
}

void applyConstants(Scenario& scenario, const Arguments& arguments) {
    for (const Constant& constant : constantsOf(arguments)) {
        const bool inPlant = scenario.plant.on && setConstant(scenario.plant.entry, constant);
        if (!setConstant(scenario.entry, constant) && !inPlant) {
            throw Error(fmt::format("--set gives {}, but the {} names no such constant.", inQuotes(constant.name),
                                    scenario.plant.on ? "loop" : "system"));
        }
    }
}

void addNotesOn(const SystemEntry& entry, const std::string& place, std::vector<std::string>& notes) {
    if (!entry.assumed.empty() && !entry.bypassed) {
        notes.push_back(place + entry.assumed);
    }
    for (std::size_t i = 0; i < entry.stages.size(); ++i) {
        addNotesOn(entry.stages[i], fmt::format("{}Stage {}: ", place, i + 1), notes);
    }
}

} // namespace

std::vector<std::string> notesOnSystems(const Scenario& scenario) {
    std::vector<std::string> notes;
    addNotesOn(scenario.entry, "", notes);
    if (scenario.plant.on) {
        addNotesOn(scenario.plant.entry, "Plant: ", notes);
    }
    return notes;
}

bool givesSystem(const Arguments& arguments) {
    return arguments.has("ode") || arguments.has("tf") || arguments.has("num") || arguments.has("den") ||
           arguments.has("system") || arguments.has("pid") || arguments.has("b") || arguments.has("a");
}

void applySystemFlags(Scenario& scenario, const Arguments& arguments) {
    refuseBoth(arguments, "ode", "tf");
    for (const char* side : {"num", "den"}) {
        refuseBoth(arguments, "ode", side);
        refuseBoth(arguments, "tf", side);
    }
    for (const char* other : {"ode", "tf", "num", "den"}) {
        refuseBoth(arguments, "system", other);
        refuseBoth(arguments, "pid", other);
    }
    refuseBoth(arguments, "pid", "system");
    for (const char* other : {"ode", "tf", "num", "den", "system", "pid"}) {
        refuseBoth(arguments, "b", other);
        refuseBoth(arguments, "a", other);
    }
    const bool equationAsText = arguments.text("ode").find('=') != std::string::npos;
    if (arguments.has("pid")) {
        scenario.entry = readFlag(arguments, "pid", entryFromPidSpec);
    } else if (arguments.has("system")) {
        scenario.entry =
            readFlag(arguments, "system", [](const std::string& lines) { return entryFromSpecs(split(lines, '\n')); });
    } else if (arguments.has("ode") && !equationAsText) {
        Values values = numbersOf(arguments, "ode", 4, 4, "a1,b1,a2,b2, or an equation such as 5 dy/dt + y = 2u");
        values.push_back(1);
        scenario.entry = entryFromValues("equation", values);
    } else if (arguments.has("tf") || equationAsText) {
        scenario.entry = entryFromAnyText(arguments.text(equationAsText ? "ode" : "tf"), constantsOf(arguments), false);
        offerFilterIfIdeal(scenario.entry);
    } else if (arguments.has("b") || arguments.has("a")) {
        scenario.entry = entryFromAnyText(textOfCoefficientFlags(arguments), {}, false);
    } else if (arguments.has("num") || arguments.has("den")) {
        if (arguments.has("num") != arguments.has("den") && !arguments.has("project")) {
            throw Error("--num and --den go together. Give both.");
        }
        refuseMixedCommas(arguments.text("num"), arguments.text("den"));
        const Model& before = scenario.model();
        const std::vector<double> num =
            arguments.has("num") ? readFlag(arguments, "num", parseNumberList) : before.num();
        const std::vector<double> den =
            arguments.has("den") ? readFlag(arguments, "den", parseNumberList) : before.den();
        const bool bothSides = arguments.has("num") && arguments.has("den");
        scenario.entry = viewAs(Model::fromPolynomials(num, den, bothSides ? 0 : before.delay()), textFormName);
    }
    if (arguments.has("plant")) {
        const std::vector<Constant> constants = constantsOf(arguments);
        scenario.plant.entry = readFlag(
            arguments, "plant", [&](const std::string& text) { return entryFromAnyText(text, constants, true); });
        scenario.plant.on = true;
    }
    applyOriginFlags(scenario, arguments);
    if (!arguments.has("project")) {
        scenario.sampling.dt = inheritedPeriod(scenario).value_or(scenario.sampling.dt);
    }
    applyConstants(scenario, arguments);
    if (const double delay = numberOf(arguments, "delay", delayParameter).value_or(0); delay > 0) {
        if (pidOf(scenario.entry)) {
            throw Error("--delay would turn this PID into a plain filter, with no set-point weights. Give the dead "
                        "time to the plant, or as --latency.");
        }
        SystemEntry delayed = viewAs(scenario.model().withDelay(scenario.model().delay() + delay), textFormName);
        delayed.inherited = scenario.entry.inherited;
        scenario.entry = delayed;
    }
    if (givesSystem(arguments)) {
        validate(scenario.model());
    }
}

} // namespace leadlag
