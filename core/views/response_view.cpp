#include "core/analysis/step_metrics.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/system/character.hpp"
#include "core/views/step_through.hpp"
#include "core/views/time_window.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// A run that has blown up must not squash the others flat.
bool diverged(const Run& run, const Simulation& simulation) {
    return run.madeUnstable && !(run.peakError <= 3 * simulation.peak);
}

void addGhost(Figure& figure, const ViewRequest& request, Range shown, ViewContext& context) {
    if (!request.scenario.pinned) {
        return;
    }
    try {
        const Simulation& ghost = context.ghost(*request.scenario.pinned);
        const TimeWindow window(ghost.timeline, request, shown, context.cancellation);
        Series curve = window.reference(*request.scenario.pinned, ghost).y;
        curve.label = "pinned";
        curve.ink = Ink::ghost;
        figure.panels[0].series.push_back(std::move(curve));
        figure.panels[0].series.push_back(
            window.samples({"", Ink::ghost, Series::Look::dots}, [&](std::size_t i) { return ghost.runs[0].y[i]; }));
    } catch (const Error& error) {
        figure.note(std::string("The pinned response cannot be shown. ") + error.what(), true);
    }
}

void addRanking(Figure& figure, const Scenario& scenario, const Simulation& simulation) {
    std::vector<const Run*> ranked;
    for (const Run& run : simulation.runs) {
        if (run.refusal.empty()) {
            ranked.push_back(&run);
        } else {
            noteRefusal(figure, run.method, run.refusal);
        }
    }
    const auto rank = [](const Run* run) {
        return run->onlyRounding ? std::pair{0.0, 0.0} : std::pair{run->peakError, run->rmsError};
    };
    std::ranges::stable_sort(ranked, [&](const Run* a, const Run* b) { return rank(a) < rank(b); });
    figure.table.headings = {"method", "peak error", "RMS error", ""};
    for (const Run* run : ranked) {
        const char* remark = run->onlyRounding ? "only rounding" : "";
        figure.table.rows.push_back({methodLabel(scenario.sampling, run->method), shortText(run->peakError, 3),
                                     shortText(run->rmsError, 3), run->madeUnstable ? "⚠ made unstable" : remark});
        figure.rowInks.push_back(inkOf(run->method));
    }
}

void addResponseNotes(Figure& figure, const Scenario& scenario, const Simulation& simulation,
                      Cancellation cancellation) {
    if (stabilityOf(scenario.system()) == Stability::unstable) {
        figure.note("The system is unstable: the exact response grows without limit too.", true);
    }
    if (simulation.overflowTime) {
        figure.note("The response overflows at t = " + secondsText(*simulation.overflowTime) + ".", true);
    }
    const bool isStepResponse = scenario.input.stepHeight() && scenario.start.followsResponseFromRest();
    if (const auto step = isStepResponse ? stepMetricsOf(scenario.system(), cancellation) : std::nullopt) {
        figure.note(fmt::format("Rise time (10–90 %) {}  ·  overshoot {}  ·  settling time (±2 %) {}",
                                secondsText(step->riseTime, 3), percentText(step->overshoot),
                                secondsText(step->settlingTime, 3)));
    }
    if (interpolates(scenario.sampling.method) && scenario.start.kind == Start::Kind::rest &&
        simulation.signal->at(0) != 0 && !simulation.runs[0].onlyRounding) {
        figure.note("From rest, an interpolation sees the jump at t = 0 as a ramp over the period before it, so the "
                    "samples lead the curve by about Δt/2. The zero-order hold is exact for a jump.");
    }
    figure.note(unusedStartNote(scenario.system(), scenario.start));
    for (const Run& run : simulation.runs) {
        if (&run == simulation.runs.data() || run.note != simulation.runs[0].note) {
            figure.note(run.note);
        }
    }
}

void fitErrorPanel(Panel& panel, const Simulation& simulation, Range errors) {
    double worst = 0;
    bool onlyRounding = true;
    for (const Run& run : simulation.runs) {
        worst = std::max(worst, run.peakError);
        onlyRounding = onlyRounding && (run.onlyRounding || !run.refusal.empty());
    }
    if (onlyRounding) { // a flat line is the truth; magnified rounding would look like a finding
        panel.caption =
            worst == 0 ? "No error at all" : "Exact: what is left, " + shortText(worst, 2) + ", is only rounding";
        errors = {-simulation.peak / 1000, simulation.peak / 1000};
    }
    errors.include(0);
    panel.y.fit = withMargin(errors, 0.12);
}

} // namespace

Figure responseView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const Simulation& simulation = context.simulation(scenario, scenario.shownMethods());
    const Timeline& timeline = simulation.timeline;
    const Axis time{"t (s)", false, TimeWindow::wholeRun(timeline, simulation.exact)};
    const Range shown = request.window.value_or(time.fit);
    TimeWindow window(timeline, request,
                      request.everySample && !request.window ? Range{0, timeline.seconds(timeline.count() - 1)} : shown,
                      context.cancellation);
    Figure figure{
        .panels = {{time, {"x, y"}, 3}}, .foremost = inkOf(scenario.sampling.method), .samples = timeline.count()};
    Panel slopes{time, {"y′ (1/s)"}, 1.3};
    Panel errors{time, {"error"}, 1};

    addGhost(figure, request, shown, context);
    std::vector<Series>& main = figure.panels[0].series;
    main.push_back(window.input(scenario, *simulation.signal));
    const std::size_t firstWhole = firstWholeSample(scenario.sampling.method);
    const bool stepping = request.focus && timeline.count() > firstWhole;
    if (scenario.input.degradation.active() || stepping) {
        main.push_back(window.samples({"its samples", Ink::input, Series::Look::dots},
                                      [&](std::size_t i) { return simulation.x[i]; }));
    }
    TimeWindow::Curves reference = window.reference(scenario, simulation);
    main.push_back(std::move(reference.y));
    Range values;
    Range errorValues;
    for (const Series& series : main) {
        includeValues(values, series.y);
    }

    const std::size_t focus =
        stepping ? std::clamp(request.focus.value_or(0), firstWhole, timeline.count() - 1) : timeline.count();
    window.stopAt(focus);
    for (const Run& run : simulation.runs) {
        if (!run.refusal.empty()) {
            continue;
        }
        const std::string label = methodLabel(scenario.sampling, run.method);
        main.push_back(
            window.samples({label, inkOf(run.method), Series::Look::dots}, [&](std::size_t i) { return run.y[i]; }));
        errors.series.push_back(window.samples(
            {label, inkOf(run.method), diverged(run, simulation) ? Series::Look::dots : Series::Look::joinedDots},
            [&](std::size_t i) { return run.y[i] - simulation.exact[i]; }));
        if (diverged(run, simulation)) {
            errorValues.include(simulation.runs.size() == 1 ? simulation.peak : 0);
            errorValues.include(simulation.runs.size() == 1 ? -simulation.peak : 0);
        } else {
            includeValues(values, main.back().y);
            includeValues(errorValues, errors.series.back().y);
        }
    }
    figure.panels[0].y.fit = withMargin(values, stepping ? 0.14 : 0.06);
    fitErrorPanel(errors, simulation, errorValues);

    if (const Run& run = simulation.runs[0]; !run.slope.empty()) {
        slopes.series = {std::move(reference.slope), window.samples({methodLabel(scenario.sampling, run.method),
                                                                     inkOf(run.method), Series::Look::dots},
                                                                    [&](std::size_t i) { return run.slope[i]; })};
        includeValues(slopes.y.fit, slopes.series[0].y);
        includeValues(slopes.y.fit, slopes.series[1].y);
        slopes.y.fit = withMargin(slopes.y.fit, 0.15);
        figure.panels.push_back(std::move(slopes));
    }
    figure.panels.push_back(std::move(errors));

    if (!stepping) {
        addRanking(figure, scenario, simulation);
        addResponseNotes(figure, scenario, simulation, context.cancellation);
        figure.note(time.fit.high < timeline.seconds(timeline.count() - 1)
                        ? "The plot stops where the response passes 1e80."
                        : "");
    } else {
        showWeightedSum(figure, scenario, simulation, focus);
    }
    return figure;
}

} // namespace leadlag
