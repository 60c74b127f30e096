#include "core/views/loop/loop_limit_notes.hpp"

#include "core/loop/loop_step.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/text/spans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

std::string driveText(const Scenario& scenario, double drive) {
    return scenario.plant.drive.withUnit(shortText(drive));
}

/// A steady state that the run asks for, and the drive that would hold it.
struct Demand {
    std::string what;
    double drive;
    bool byLoadStep = false;
};

/// The first that lies beyond a limit.
std::optional<Demand> demandOutOfReach(const Scenario& scenario, const LoopSimulation& simulation) {
    const PlantSetting& plant = scenario.plant;
    const auto driveFor = [&](bool load) { return steadyChangeOf(simulation.loop, load, scenario.sampling).drive; };
    std::vector<Demand> demands;
    if (const std::optional<double> step = stepSizeOf(scenario)) {
        const std::string what =
            plant.inputIsLoad
                ? "a load of " + driveText(scenario, *step)
                : "a set point of " + plant.output.withUnit(shortText(plant.operatingPoint.output + *step));
        demands.push_back({what, plant.operatingPoint.drive + *step * driveFor(plant.inputIsLoad)});
        if (simulation.loadTime) {
            demands.push_back({"the load of " + driveText(scenario, plant.load),
                               demands.front().drive + plant.load * driveFor(true), true});
        }
    }
    const Range allowed{scenario.limits.low, scenario.limits.high};
    const auto found = std::ranges::find_if(demands, [&](const Demand& demand) {
        return std::isfinite(demand.drive) && !allowed.contains(roundToDigits(demand.drive, 12));
    });
    return found == demands.end() ? std::nullopt : std::optional(*found);
}

std::optional<Remedy> smallerInstead(const Scenario& scenario, const Demand& demand) {
    if (demand.byLoadStep) {
        return Remedy{"Use a load that the limits allow", [](Scenario& s) { s.automatic.load = true; }};
    }
    if (scenario.automatic.amplitude || !scenario.input.isStep()) {
        return std::nullopt;
    }
    return Remedy{"Use a step that the limits allow", [](Scenario& s) { s.automatic.amplitude = true; }};
}

/// Whether the limit that holds the drive is one that the operating point lies on.
bool restsAtLimit(const Scenario& scenario, const LoopRun& run) {
    const Limits& limits = scenario.limits;
    const double resting = scenario.plant.operatingPoint.drive;
    const double other = resting == limits.low ? limits.high : limits.low;
    return (resting == limits.low || resting == limits.high) && std::ranges::count(run.u, other) == 0;
}

/// At the middle of the longest stay at a limit, on the side where the drive's curve is.
void labelLongestStay(Panel& drives, const LoopSimulation& simulation, const std::string& text) {
    const std::vector<double>& u = simulation.runs.front().u;
    const Limits& limits = simulation.limits;
    std::size_t longest = 0;
    std::size_t end = 0;
    for (std::size_t i = 0, length = 0; i < u.size(); ++i) {
        const bool atLimit = u[i] == limits.low || u[i] == limits.high;
        length = atLimit ? 1 + (i > 0 && u[i] == u[i - 1] ? length : 0) : 0;
        if (length > longest) {
            longest = length;
            end = i;
        }
    }
    drives.labels.push_back(
        {simulation.timeline.seconds(end - longest / 2), u[end], verbatim(text), Ink::accent, u[end] == limits.high});
}

} // namespace

bool endsAtLimit(const LoopRun& run, const Limits& limits) {
    return run.u.back() == limits.low || run.u.back() == limits.high;
}

bool runsAway(const Scenario& scenario, const LoopSimulation& simulation, const LoopRun& run) {
    constexpr double farBeyond = 3; // times all that the continuous loop reaches
    if (!scenario.limited() || !endsAtLimit(run, scenario.limits)) {
        return false;
    }
    const double resting = scenario.plant.operatingPoint.output;
    Range sizes{resting, resting};
    includeValues(sizes, simulation.exact);
    return stabilityOf(scenario.plant.entry.model) != Stability::stable &&
           !(std::abs(run.y.back() - resting) <= farBeyond * sizes.size());
}

void explainLimits(Figure& figure, const Scenario& scenario, const LoopSimulation& simulation, bool isStable) {
    const LoopRun& run = simulation.runs.front();
    const Limits& limits = scenario.limits;
    const double seconds = secondsAtLimit(run, scenario);
    if (seconds == 0 || !scenario.limited()) {
        return;
    }
    std::string label = "at the limit for " + secondsText(seconds, 3);
    const std::optional<Demand> demand = isStable ? demandOutOfReach(scenario, simulation) : std::nullopt;
    const bool lost = runsAway(scenario, simulation, run);
    if (demand) {
        label = fmt::format("at the limit: {} needs {}", demand->what, driveText(scenario, demand->drive));
        figure.notes.insert(
            figure.notes.begin(),
            {fmt::format("{}The drive stops at {}, but {} needs {}.", lost ? "The plant runs away. " : "",
                         driveText(scenario, std::clamp(demand->drive, limits.low, limits.high)), demand->what,
                         driveText(scenario, demand->drive)),
             true, smallerInstead(scenario, *demand)});
    } else if (isStable && !lost && restsAtLimit(scenario, run)) {
        label = "at the limit, where the drive started";
        figure.note(fmt::format("The drive starts at a limit, {}, so it can move only one way. If the machine runs at "
                                "another drive, set the operating point.",
                                driveText(scenario, scenario.plant.operatingPoint.drive)));
    } else if (endsAtLimit(run, limits)) {
        figure.note(fmt::format("{}The drive is still at a limit at the end: the controller asks for one {} {}.",
                                lost ? "The plant runs away. " : "", run.u.back() == limits.low ? "below" : "above",
                                driveText(scenario, run.u.back())),
                    true);
    }
    labelLongestStay(figure.panels[1], simulation, label);
    if (const double resting = scenario.plant.operatingPoint.drive; !Range{limits.low, limits.high}.contains(resting)) {
        figure.note(
            fmt::format("The run starts from a drive of {}, which is outside the limits. Set the operating point.",
                        driveText(scenario, resting)),
            true);
    }
    figure.note(
        fmt::format("The drive is at a limit for {}{}. The continuous curve and the margins ignore the output limits.",
                    secondsText(seconds, 3), limits.antiWindup ? "" : ", with nothing to stop windup"),
        !limits.antiWindup);
}

} // namespace leadlag
