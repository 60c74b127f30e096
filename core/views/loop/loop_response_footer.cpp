#include "core/discretisation/methods.hpp"
#include "core/loop/loop_step.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/loop/loop_limit_notes.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/method_table.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

using Cells = std::vector<std::string>;

void append(Cells& cells, const Cells& more) {
    cells.insert(cells.end(), more.begin(), more.end());
}

/// The columns of the table of a run with a step, a load step or both, and each loop's cells in them.
class StepTableLayout {
public:
    StepTableLayout(const Scenario& scenario, const LoopSimulation& simulation)
        : plant_(scenario.plant), step_(stepSizeOf(scenario)), hasLoadStep_(simulation.loadTime.has_value()) {}

    /// Any other input is judged by the distance between the two loops.
    [[nodiscard]] bool applies() const { return showsStep() || (step_ && hasLoadStep_); }

    [[nodiscard]] Cells headings() const {
        Cells headings{"loop"};
        if (showsStep()) {
            append(headings, plant_.inputIsLoad ? Cells{"peak", "settling time"}
                                                : Cells{"rise 10–90 %", "overshoot", "settling ±2 %"});
        }
        if (hasLoadStep_) {
            append(headings, {"peak after load", "settles in"});
        }
        headings.emplace_back("settles at");
        return headings;
    }

    /// Each step's figures are found only if they are shown.
    [[nodiscard]] Cells cells(const std::function<LoopStep()>& ofInput, const std::function<LoopStep()>& ofLoad) const {
        Cells cells;
        double change = 0;
        if (showsStep()) {
            const LoopStep step = ofInput();
            append(cells, plant_.inputIsLoad ? loadCells(step) : setPointCells(step));
            change = step.final;
        }
        std::string settles = levelText(change);
        if (hasLoadStep_) {
            const LoopStep load = ofLoad();
            append(cells, loadCells(load));
            const std::string loaded = levelText(change + load.final);
            settles = loaded == settles || !showsStep() ? loaded : settles + ", then " + loaded;
        }
        cells.push_back(plant_.output.withUnit(settles));
        return cells;
    }

private:
    [[nodiscard]] bool showsStep() const { return step_.value_or(0) != 0; }

    /// Beside an operating point, a small change takes more digits to show.
    [[nodiscard]] std::string levelText(double change) const {
        const double resting = plant_.operatingPoint.output;
        return shortText(resting + change, resting == 0 ? 4 : 5);
    }

    [[nodiscard]] Cells setPointCells(const LoopStep& step) const {
        const auto timeText = [this](const std::optional<double>& t) {
            return t ? secondsText(*t, 3) : std::string(hasLoadStep_ ? "not by the load" : "not in this run");
        };
        if (step.final == 0) {
            return {"", "", timeText(step.settlingTime)};
        }
        return {timeText(step.riseTime), percentText(std::round(1e4 * step.overshoot()) / 1e4),
                timeText(step.settlingTime)};
    }

    [[nodiscard]] Cells loadCells(const LoopStep& step) const {
        return {plant_.output.withUnit(shortText(step.peak, 3)),
                step.settlingTime ? secondsText(*step.settlingTime, 3) : "not in this run"};
    }

    const PlantSetting& plant_;
    std::optional<double> step_;
    bool hasLoadStep_;
};

void addLoopRow(Figure& figure, const PartName& name, Ink ink, const Verdict& verdict,
                const std::function<std::vector<std::string>()>& cells) {
    addTableRow(figure, name, ink, verdict.stable() ? cells() : std::vector{verdictText(verdict)});
}

} // namespace

void addLoopResponseFooter(Figure& figure, const Scenario& scenario, const LoopSimulation& simulation,
                           const Verdict& continuous, const std::vector<Verdict>& ofRuns, Cancellation cancellation) {
    const StepTableLayout table(scenario, simulation);
    figure.table.headings =
        table.applies() ? table.headings() : Cells{"difference from the continuous loop", "peak", "RMS"};
    if (table.applies()) {
        addLoopRow(figure, names::continuous, Ink::reference, continuous, [&] {
            return table.cells([&] { return continuousLoopStep(simulation, cancellation); },
                               [&] { return continuousLoadStep(simulation, cancellation); });
        });
    }
    for (std::size_t i = 0; i < simulation.runs.size(); ++i) {
        const LoopRun& run = simulation.runs[i];
        if (!run.refusal.empty()) {
            noteRefusal(figure, run.method, run.refusal);
            continue;
        }
        addLoopRow(figure, sampledLoopName(scenario, withMethod(scenario.sampling, run.method)), inkOf(run.method),
                   ofRuns[i], [&] {
                       if (runsAway(scenario, simulation, run)) {
                           return std::vector<std::string>{"⚠ runs away"};
                       }
                       if (!table.applies()) {
                           const SignalName& output = scenario.plant.output;
                           return Cells{output.withUnit(shortText(run.peakError, 3)),
                                        output.withUnit(shortText(run.rmsError, 3))};
                       }
                       const Sampling sampling = withMethod(scenario.sampling, run.method);
                       Cells cells =
                           table.cells([&] { return sampledLoopStep(simulation, run, sampling, cancellation); },
                                       [&] { return sampledLoadStep(simulation, run, sampling, cancellation); });
                       cells.back() =
                           scenario.limited() && endsAtLimit(run, scenario.limits) ? "held by a limit" : cells.back();
                       return cells;
                   });
        figure.noteOnce(run.note);
    }
    const auto hasIdleWeights = [](const SystemEntry& stage) { return !stage.bypassed && pidOf(stage); };
    if (!scenario.plant.inputIsLoad && std::ranges::any_of(scenario.entry.stages, hasIdleWeights)) {
        figure.note("In a chain the PID acts on the error: it has no set-point weights.");
    }
    noteLoopVerdict(figure, scenario, ofRuns.front(), continuous);
    explainLimits(figure, scenario, simulation, ofRuns.front().stable());
    figure.note(simulation.reference.note(), true);
}

} // namespace leadlag
