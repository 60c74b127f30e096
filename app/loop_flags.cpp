#include "app/loop_flags.hpp"

#include "app/flag_values.hpp"
#include "core/export/limits_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/range.hpp"
#include "core/scenario/loop_settings.hpp"
#include "core/text/catalogue.hpp"

#include <fmt/core.h>

#include <utility>

namespace leadlag {
namespace {

constexpr Parameter peakFlagParameter =
    setting("peak-sensitivity", "peak", "peak sensitivity to tune for", Parameter::Domain::positive, 1.2, 2.5);

void refuseWhatDoesNotApply(const Scenario& scenario, const Arguments& arguments) {
    for (const char* flag : {"latency", "input-is", "load", "loop-plot", "margin-cost", "operating-point",
                             "output-name", "output-unit", "drive-name", "drive-unit"}) {
        // Code has an operating point and units, and no plant.
        if (arguments.has(flag) && !scenario.plant.on && arguments.command != "export") {
            throw Error(fmt::format("--{} belongs to a loop. Give --plant too.", flag));
        }
    }
    const bool otherStart = arguments.text("start", "rest") != "rest" || arguments.has("y0");
    if (scenario.plant.on && otherStart && arguments.command != "filter") {
        throw Error("A loop starts from rest, or at its --operating-point. Leave out --start, --y0, --y1 and --dy0.");
    }
}

void applyLimits(Limits& limits, const Arguments& arguments) {
    if (arguments.has("limits")) {
        const Limits given = parseLimits(arguments.text("limits"));
        limits = {given.low, given.high, limits.antiWindup};
    }
    if (arguments.has("anti-windup")) {
        if (limits == Limits{.antiWindup = limits.antiWindup}) {
            throw Error("--anti-windup needs limits. Give --limits LOW,HIGH.");
        }
        limits.antiWindup = choiceOf(arguments, "anti-windup", {"on", "off"}) == "on";
    }
}

void applyOperatingPoint(Scenario& scenario, const Arguments& arguments) {
    PlantSetting& plant = scenario.plant;
    if (arguments.has("operating-point")) {
        const std::vector<double> point =
            numbersOf(arguments, "operating-point", 2, 2, "U,Y: the drive, and then the output");
        plant.operatingPoint = {point[0], point[1]};
        if (!Range{scenario.limits.low, scenario.limits.high}.contains(point[0])) {
            throw Error(fmt::format("--operating-point has a drive of {}, which is outside the limits. It takes the "
                                    "drive first, and then the output.",
                                    exactText(point[0])));
        }
    }
    for (const auto& [flag, text] :
         {std::pair{"output-name", &plant.output.name}, std::pair{"output-unit", &plant.output.unit},
          std::pair{"drive-name", &plant.drive.name}, std::pair{"drive-unit", &plant.drive.unit}}) {
        if (arguments.has(flag)) {
            *text = readFlag(arguments, flag, checkedSignalText);
        }
    }
}

void applyLoad(Scenario& scenario, const Arguments& arguments) {
    if (!arguments.has("load")) {
        return;
    }
    if (scenario.plant.inputIsLoad) {
        throw Error("--load comes beside a set point, and here the input is itself the load. Leave one of them out.");
    }
    const std::vector<double> load = numbersOf(arguments, "load", 1, 2, "SIZE or SIZE,SECONDS");
    scenario.plant.load = load.front();
    scenario.automatic.load = false;
    if (load.size() == 2) {
        readFlag(arguments, "load", [&](const std::string&) { loadTimeParameter.check(load.back()); });
        scenario.plant.loadTime = load.back();
    }
}

} // namespace

void applyLoopFlags(Scenario& scenario, const Arguments& arguments) {
    refuseWhatDoesNotApply(scenario, arguments);
    applyLimits(scenario.limits, arguments);
    scenario.plant.latency = numberOf(arguments, "latency", latencyParameter).value_or(scenario.plant.latency);
    if (arguments.has("input-is")) {
        const std::string place = choiceOf(arguments, "input-is", {"set-point", "load", "change"});
        scenario.plant.setInputPlace(
            static_cast<std::size_t>(&findNamed(inputPlaces, place, "place") - inputPlaces.data()));
        scenario.automatic.inputPlace = false;
    }
    applyOperatingPoint(scenario, arguments);
    applyLoad(scenario, arguments);
    LoopOptions& options = scenario.loopOptions;
    options.marginCost = numberOf(arguments, "margin-cost", marginCostParameter).value_or(options.marginCost);
    if (arguments.has("loop-plot")) {
        const Parameter::Choice& plot = findNamed(loopPlots, arguments.text("loop-plot"), "plot of the loop");
        options.plot = static_cast<LoopPlot>(&plot - loopPlots.data());
    }
}

TuningGoals tuningGoalsFrom(const Scenario& scenario, const Arguments& arguments) {
    if (!arguments.has("kind") && !scenario.loopOptions.tuning) {
        throw Error("No kind of controller is given. Use --kind with one of: " + listNames(controllerKinds) + ".");
    }
    TuningGoals goals = scenario.loopOptions.tuning.value_or(TuningGoals{});
    if (arguments.has("kind")) {
        goals.kind = findNamed(controllerKinds, arguments.text("kind"), "kind of controller").kind;
    }
    // A flag for one way of asking sets aside a project's goals for the other.
    if (const std::optional<double> peak = numberOf(arguments, "peak-sensitivity", peakFlagParameter)) {
        goals = {.kind = goals.kind, .peakSensitivity = peak};
    } else if (arguments.has("crossover-hz") || arguments.has("phase-margin")) {
        goals.peakSensitivity.reset();
    }
    if (const std::optional<double> hertz = numberOf(arguments, "crossover-hz", crossoverParameter)) {
        goals.crossoverHz = hertz;
    }
    if (const std::optional<double> degrees = numberOf(arguments, "phase-margin", phaseMarginParameter)) {
        goals.phaseMargin = degrees;
    }
    return goals;
}

} // namespace leadlag
