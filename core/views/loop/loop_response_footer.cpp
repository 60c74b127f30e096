#include "core/discretisation/methods.hpp"
#include "core/loop/loop_step.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/method_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

std::vector<std::string> stepCells(const LoopStep& step, bool isLoad) {
    const auto timeText = [](const std::optional<double>& t) { return t ? secondsText(*t, 3) : "not in this run"; };
    if (isLoad) {
        return {shortText(step.peak, 3), timeText(step.settlingTime), shortText(step.final, 4)};
    }
    if (step.final == 0) {
        return {"", "", timeText(step.settlingTime), "0"};
    }
    return {timeText(step.riseTime), percentText(std::round(1e4 * step.overshoot()) / 1e4), timeText(step.settlingTime),
            shortText(step.final, 4)};
}

void addLoopRow(Figure& figure, const PartName& name, Ink ink, const Verdict& verdict,
                const std::function<std::vector<std::string>()>& cells) {
    addTableRow(figure, name, ink, verdict.stable() ? cells() : std::vector{verdictText(verdict)});
}

bool endsAtLimit(const LoopRun& run, const Limits& limits) {
    return run.u.back() == limits.low || run.u.back() == limits.high;
}

/// Stable by its margins, but lost all the same: at a limit the loop is open, and the plant cannot hold itself.
bool runsAway(const Scenario& scenario, const LoopSimulation& simulation, const LoopRun& run) {
    constexpr double farBeyond = 3; // times all that the continuous loop reaches
    if (!scenario.limited() || !endsAtLimit(run, scenario.limits)) {
        return false;
    }
    Range sizes{0, 0};
    includeValues(sizes, simulation.exact);
    return stabilityOf(scenario.plant.entry.model) != Stability::stable &&
           !(std::abs(run.y.back()) <= farBeyond * sizes.size());
}

void noteLimits(Figure& figure, const Scenario& scenario, const LoopSimulation& simulation) {
    const LoopRun& run = simulation.runs.front();
    const Limits& limits = scenario.limits;
    const double seconds = secondsAtLimit(run, scenario);
    if (seconds == 0 || !scenario.limited()) {
        return;
    }
    figure.note(fmt::format("The drive is at a limit for {}{}. The continuous loop and the margins know no limits.",
                            secondsText(seconds, 3), limits.antiWindup ? "" : ", with nothing to stop windup"),
                !limits.antiWindup);
    if (endsAtLimit(run, limits)) {
        figure.note(fmt::format("{}The drive is still at a limit at the end: the controller asks for one {} {}.",
                                runsAway(scenario, simulation, run) ? "The plant runs away. " : "",
                                run.u.back() == limits.low ? "below" : "above", shortText(run.u.back())),
                    true);
    }
}

} // namespace

void addLoopResponseFooter(Figure& figure, const Scenario& scenario, const LoopSimulation& simulation,
                           const Verdict& continuous, const std::vector<Verdict>& ofRuns, Cancellation cancellation) {
    const bool isStep = scenario.input.stepHeight().has_value();
    const bool isLoad = scenario.plant.inputIsLoad;
    if (!isStep) {
        figure.table.headings = {"sampled less continuous", "peak", "RMS"};
    } else if (isLoad) {
        figure.table.headings = {"loop", "peak", "settling, 2 % of peak", "settles at"};
    } else {
        figure.table.headings = {"loop", "rise 10–90 %", "overshoot", "settling ±2 %", "settles at"};
    }
    if (isStep) {
        addLoopRow(figure, names::continuous, Ink::reference, continuous,
                   [&] { return stepCells(continuousLoopStep(simulation, cancellation), isLoad); });
    }
    for (std::size_t i = 0; i < simulation.runs.size(); ++i) {
        const LoopRun& run = simulation.runs[i];
        if (!run.refusal.empty()) {
            noteRefusal(figure, run.method, run.refusal);
            continue;
        }
        addLoopRow(figure, methodSeriesName(scenario.sampling, run.method), inkOf(run.method), ofRuns[i], [&] {
            if (runsAway(scenario, simulation, run)) {
                return std::vector<std::string>{"⚠ runs away"};
            }
            if (!isStep) {
                return std::vector{shortText(run.peakError, 3), shortText(run.rmsError, 3)};
            }
            const LoopStep step =
                sampledLoopStep(simulation, run, withMethod(scenario.sampling, run.method), cancellation);
            std::vector<std::string> cells = stepCells(step, isLoad);
            cells.back() = scenario.limited() && endsAtLimit(run, scenario.limits) ? "held by a limit" : cells.back();
            return cells;
        });
        figure.noteOnce(run.note);
    }
    noteLoopVerdict(figure, scenario, ofRuns.front(), continuous);
    noteLimits(figure, scenario, simulation);
    figure.note(simulation.reference.note(), true);
}

} // namespace leadlag
