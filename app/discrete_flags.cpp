#include "app/discrete_flags.hpp"

#include "app/flag_values.hpp"
#include "core/defaults/inherited_edit.hpp"
#include "core/inverse/inherit.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag {
namespace {

std::string listOfFlag(const Arguments& arguments, const char* flag) {
    const std::vector<double> numbers = readFlag(arguments, flag, parseNumberList);
    std::vector<std::string> texts(numbers.size());
    std::ranges::transform(numbers, texts.begin(), exactText);
    return fmt::format("{} = [{}]", flag, joined(texts, ", "));
}

std::optional<double> originPeriod(const Arguments& arguments) {
    refuseBoth(arguments, "from-dt", "from-rate");
    const std::optional<double> rate = numberOf(arguments, "from-rate", rateParameter);
    return rate ? std::optional(1 / *rate) : numberOf(arguments, "from-dt", periodParameter);
}

void applyOriginMethod(InheritedSource& source, const Arguments& arguments) {
    if (arguments.has("from-method")) {
        source.method = readFlag(arguments, "from-method", [](const std::string& name) {
            return name.empty() ? throw Error("A name is missing.") : originMethodNamed(name);
        });
        source.prewarpHz.reset();
    }
    if (const std::optional<double> hertz = numberOf(arguments, "from-prewarp-hz", prewarpParameter)) {
        if (arguments.has("from-method") && source.method != "tustin" && source.method != prewarpMethodName) {
            throw Error("--from-prewarp-hz belongs to Tustin's method. Use --from-method tustin, or leave one out.");
        }
        source.method = "tustin";
        source.prewarpHz = hertz;
    }
}

void reportOnEntry(const SystemEntry& entry, const std::string& place, const NoteSink& note, const NoteSink& warn) {
    for (std::size_t i = 0; i < entry.stages.size(); ++i) {
        if (!entry.stages[i].bypassed) {
            reportOnEntry(entry.stages[i], fmt::format("{}Stage {}: ", place, i + 1), note, warn);
        }
    }
    if (!entry.inherited) {
        return;
    }
    const InheritedFilter& inherited = *entry.inherited;
    if (!inherited.periodIsKnown) {
        throw Error(place + "The filter is discrete, and the period that it ran at is not given. Use --from-dt SECONDS "
                            "or --from-rate HZ. A continuous system is written in s, or with --num and --den.");
    }
    constexpr int digits = 6;
    note(place + "Understood as " + joined(differenceEquationsOf(inherited.filter, digits), ", and then ") + ".");
    for (const std::string& sentence : inherited.notes) {
        note(place + sentence);
    }
    note(place + inherited.identity + " " + inherited.origin);
    if (!inherited.cost.empty()) {
        note(place + inherited.cost);
    }
    for (std::size_t i = 0; i < inherited.warnings.size(); ++i) {
        const bool offers = i == 0 && !inherited.likelierText.empty();
        warn(place + inherited.warnings[i] + (offers ? " Try: " + inherited.likelierText : ""));
    }
}

} // namespace

SystemEntry entryFromAnyText(const std::string& text, const std::vector<Constant>& constants, bool isPlant) {
    const std::optional<SystemEntry> found =
        entryFromDiscrete({.text = text, .constants = constants, .isPlant = isPlant});
    return found ? *found : entryFromText(text, constants);
}

std::string textOfCoefficientFlags(const Arguments& arguments) {
    if (arguments.has("b") != arguments.has("a")) {
        throw Error("--b and --a go together. Give both; a filter with no feedback has --a 1.");
    }
    refuseMixedCommas(arguments.text("b"), arguments.text("a"));
    const std::string b = listOfFlag(arguments, "b");
    return b + "; " + listOfFlag(arguments, "a");
}

// With a controller and a plant that are both discrete, the flags describe the controller. The plant takes the period
// too, if it has none.
void applyOriginFlags(Scenario& scenario, const Arguments& arguments) {
    const std::optional<double> dt = originPeriod(arguments);
    const bool ofSystem = scenario.entry.inherited != nullptr;
    const bool ofPlant = scenario.plant.on && scenario.plant.entry.inherited;
    if (!dt && !arguments.has("from-method") && !arguments.has("from-prewarp-hz")) {
        return;
    }
    if (!ofSystem && !ofPlant) {
        throw Error("--from-dt, --from-rate and --from-method describe a discrete filter, and there is none. Give one "
                    "with --b and --a, or as text in z.");
    }
    changeInherited(ofSystem ? EntryPlace::system() : EntryPlace::plant(), scenario, [&](InheritedSource& source) {
        source.dt = dt ? dt : source.dt;
        applyOriginMethod(source, arguments);
    });
    if (ofPlant && !scenario.plant.entry.inherited->periodIsKnown) {
        changeInherited(EntryPlace::plant(), scenario, [&](InheritedSource& source) { source.dt = dt; });
    }
}

void reportOnInherited(const Scenario& scenario, const NoteSink& note, const NoteSink& warn) {
    reportOnEntry(scenario.entry, "", note, warn);
    if (scenario.plant.on) {
        reportOnEntry(scenario.plant.entry, "Plant: ", note, warn);
    }
}

} // namespace leadlag
