#include "core/views/system/response_footer.hpp"

#include "core/analysis/landmarks.hpp"
#include "core/analysis/step_metrics.hpp"
#include "core/discretisation/dead_time.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/system/character.hpp"
#include "core/views/advice.hpp"
#include "core/views/method_table.hpp"
#include "core/views/response_parts.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

void addRanking(Figure& figure, const Scenario& scenario, const Simulation& simulation) {
    std::vector<RankedMethod> rows;
    for (const Run& run : simulation.runs) {
        if (!run.refusal.empty()) {
            noteRefusal(figure, run.method, run.refusal);
            continue;
        }
        const char* remark = run.onlyRounding ? "only rounding" : "";
        std::vector<std::string> cells{shortText(run.peakError, 3), shortText(run.rmsError, 3),
                                       run.madeUnstable ? "⚠ made unstable" : remark};
        rows.push_back({run.method, methodSeriesName(scenario.sampling, run.method), std::move(cells),
                        run.onlyRounding ? 0 : run.peakError, run.onlyRounding ? 0 : run.rmsError});
    }
    rankMethods(figure, {"method", "peak error", "RMS error", ""}, std::move(rows));
}

/// They belong to the step response from rest, so they stand only under that curve.
void noteStepMetrics(Figure& figure, const Scenario& scenario, Cancellation cancellation) {
    if (!scenario.input.stepHeight() || !scenario.start.followsResponseFromRest()) {
        return;
    }
    if (const std::optional<StepMetrics> step = stepMetricsOf(scenario.model(), cancellation)) {
        figure.note(fmt::format("Rise time (10–90 %) {}  ·  overshoot {}  ·  settling time (±2 %) {}{}",
                                secondsText(step->riseTime, 3), percentText(step->overshoot),
                                secondsText(step->settlingTime, 3),
                                scenario.input.beginning() > 0 ? " after the step" : ""));
    }
}

/// What is left of a sine once the start has died away, which is too little to read off the plot at a notch.
void noteSteadyGain(Figure& figure, const Scenario& scenario, const Simulation& simulation) {
    const Model& model = scenario.model();
    const double omega = twoPi * scenario.input.parameter("frequency").value_or(0);
    if (scenario.input.shape != "sine" || stabilityOf(model) != Stability::stable || simulation.runs[0].madeUnstable) {
        return;
    }
    constexpr double sameFrequency = 1e-9;
    if (std::abs(notchFrequency(model).value_or(0) - omega) < sameFrequency * omega) {
        adviseOnNotch(figure, scenario);
        return;
    }
    figure.note(fmt::format("Once settled, the gain at {} Hz is {} for the continuous system, and {} for {}.",
                            shortText(omega / twoPi), gainText(std::abs(continuousResponse(model, omega))),
                            gainText(std::abs(DiscreteResponse(model, scenario.sampling).at(omega))),
                            methodLabel(scenario.sampling, scenario.sampling.method)));
}

void noteJumpFromRest(Figure& figure, const Scenario& scenario, const Simulation& simulation) {
    const double first = simulation.signal->at(scenario.input.beginning());
    const bool onSample =
        splitDeadTime(std::fmod(scenario.input.beginning(), scenario.sampling.dt), scenario.sampling.dt).fraction == 0;
    if (scenario.start.kind != Start::Kind::rest || first == 0 || !onSample || scenario.model().order() == 0) {
        return;
    }
    if (scenario.input.isRecording()) {
        Note note{fmt::format("From rest, the filter first has to climb to the first row's {}.", shortText(first))};
        if (scenario.model().den().back() != 0) {
            note.remedy = {"Start steady", [](Scenario& s) {
                               s.start.kind = Start::Kind::steady;
                               s.automatic.start = false;
                           }};
        }
        figure.notes.push_back(std::move(note));
    } else if (interpolates(scenario.sampling.method) && !simulation.runs[0].onlyRounding) {
        Note note{"This jump falls on a sample. The method takes it for a ramp over the period before, so the "
                  "samples lead the curve by about Δt/2. The zero-order hold is exact for such a jump."};
        if (scenario.input.isStep()) {
            note.remedy = {"Step between two samples", [](Scenario& s) { s.automatic.stepTime = true; }};
        }
        figure.notes.push_back(std::move(note));
        if (simulation.runs.size() > 1) {
            figure.note("That hides how the methods differ on smooth input: see Frequency, or choose a sine.");
        }
    }
}

} // namespace

void addResponseFooter(Figure& figure, const Scenario& scenario, const Simulation& simulation,
                       Cancellation cancellation) {
    addRanking(figure, scenario, simulation);
    if (stabilityOf(scenario.model()) == Stability::unstable) {
        figure.note("The system is unstable: the exact response grows without limit too.", true);
    }
    if (simulation.overflowTime) {
        figure.note("The response overflows at t = " + secondsText(*simulation.overflowTime) + ".", true);
    }
    if (scenario.limited()) {
        figure.note("The samples are " + limitsCaption(scenario.limits) +
                    ". The exact curve and its step figures ignore the limits.");
    }
    noteStepMetrics(figure, scenario, cancellation);
    noteJumpFromRest(figure, scenario, simulation);
    figure.note(unusedStartNote(scenario.model(), scenario.start));
    for (const Run& run : simulation.runs) {
        figure.noteOnce(run.note);
    }
    noteSteadyGain(figure, scenario, simulation);
}

} // namespace leadlag
