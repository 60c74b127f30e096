#include "app/loop_flags.hpp"

#include "app/flag_values.hpp"
#include "core/export/limits_text.hpp"
#include "core/scenario/loop_settings.hpp"
#include "core/text/catalogue.hpp"

#include <fmt/core.h>

namespace leadlag {
namespace {

constexpr Parameter peakFlagParameter =
    setting("peak-sensitivity", "peak", "peak sensitivity to tune for", Parameter::Domain::positive, 1.2, 2.5);

void refuseWhatDoesNotApply(const Scenario& scenario, const Arguments& arguments) {
    for (const char* flag : {"latency", "input-is", "loop-plot", "margin-cost"}) {
        if (arguments.has(flag) && !scenario.plant.on) {
            throw Error(fmt::format("--{} belongs to a loop. Give --plant too.", flag));
        }
    }
    const bool otherStart = arguments.text("start", "rest") != "rest" || arguments.has("y0");
    if (scenario.plant.on && otherStart && arguments.command != "filter") {
        throw Error("A loop starts from rest. Leave out --start, --y0, --y1 and --dy0.");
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

} // namespace

void applyLoopFlags(Scenario& scenario, const Arguments& arguments) {
    refuseWhatDoesNotApply(scenario, arguments);
    applyLimits(scenario.limits, arguments);
    scenario.plant.latency = numberOf(arguments, "latency", latencyParameter).value_or(scenario.plant.latency);
    if (arguments.has("input-is")) {
        scenario.plant.inputIsLoad = choiceOf(arguments, "input-is", {"set-point", "load"}) == "load";
    }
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
