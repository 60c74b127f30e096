#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/views/advice.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/response_parts.hpp"
#include "core/views/system/response_footer.hpp"
#include "core/views/system/step_through.hpp"
#include "core/views/system/yours.hpp"
#include "core/views/time_window.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// A run that has blown up must not squash the others flat.
bool diverged(const Run& run, const Simulation& simulation) {
    return run.madeUnstable && !(run.peakError <= 3 * simulation.peak);
}

void addPinnedSystem(Figure& figure, const ViewRequest& request, Range shown, ViewContext& context) {
    addPinnedResponse(figure, request.scenario, [&](const Experiment& pinned) {
        const Simulation& ghost = context.pinnedSimulation(pinned);
        const TimeWindow window(ghost.timeline, request, shown, context.cancellation);
        Series curve = window.reference(pinned, ghost).y;
        curve.rename(names::pinned);
        curve.ink = Ink::ghost;
        figure.panels[0].series.push_back(std::move(curve));
        figure.panels[0].series.push_back(
            window.samples({{}, Ink::ghost, Series::Look::dots}, [&](std::size_t i) { return ghost.runs[0].y[i]; }));
        figure.panels[0].series.push_back(legendKey(names::pinnedSamples, Ink::ghost, Series::Look::dots));
    });
}

void fitErrorPanel(Panel& panel, const Simulation& simulation, Range errors) {
    double worst = 0;
    bool onlyRounding = true;
    for (const Run& run : simulation.runs) {
        worst = std::max(worst, run.peakError);
        onlyRounding = onlyRounding && (run.onlyRounding || !run.refusal.empty());
    }
    if (onlyRounding) { // a flat line is the truth; magnified rounding would look like a finding
        panel.caption = worst == 0 ? "No error at all" : "Exact: " + shortText(worst, 2) + " is only rounding";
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
    const std::size_t firstWhole = request.focus ? firstWholeSample(scenario) : 0;
    const bool stepping = request.focus && canStepThrough(scenario) && timeline.count() > firstWhole;
    const std::size_t focus =
        stepping ? std::clamp(request.focus.value_or(0), firstWhole, timeline.count() - 1) : timeline.count();
    const Axis time = axes::time.axis(stepping ? closeUpOfSample(timeline, firstWhole, focus)
                                               : TimeWindow::wholeRun(timeline, simulation.exact));
    const Range shown = request.window.value_or(time.fit);
    TimeWindow window(timeline, request,
                      request.everySample && !request.window ? Range{0, timeline.seconds(timeline.count() - 1)} : shown,
                      context.cancellation);
    Figure figure{.panels = {{time, axes::signals.axis(), 3}},
                  .foremost = inkOf(scenario.sampling.method),
                  .samples = timeline.count()};
    Panel slopes{time, axes::slope.axis(), 2};
    Panel errors{time, axes::error.axis(), 1};

    addPinnedSystem(figure, request, shown, context);
    std::vector<Series>& main = figure.panels[0].series;
    main.push_back(window.input(scenario, *simulation.signal));
    if (scenario.input.degradation.active() || stepping) {
        main.push_back(window.samples({names::inputSamples, Ink::input, Series::Look::dots},
                                      [&](std::size_t i) { return simulation.x[i]; }));
    }
    TimeWindow::Curves reference = window.reference(scenario, simulation);
    main.push_back(reference.y);
    Range values;
    if (scenario.start.followsResponseFromRest() && !scenario.input.isRecording() && !request.window && !stepping) {
        values.include(0); // where it comes from, even if it leaves at once
    }
    Range errorValues;
    for (const Series& series : main) {
        includeValues(values, series.y);
    }

    window.stopAt(focus);
    for (const Run& run : simulation.runs) {
        if (!run.refusal.empty()) {
            continue;
        }
        const PartName name = methodSeriesName(scenario.sampling, run.method);
        main.push_back(
            window.samples({name, inkOf(run.method), Series::Look::dots}, [&](std::size_t i) { return run.y[i]; }));
        errors.series.push_back(window.samples(
            {name, inkOf(run.method), diverged(run, simulation) ? Series::Look::dots : Series::Look::joinedDots},
            [&](std::size_t i) { return run.y[i] - simulation.exact[i]; }));
        if (diverged(run, simulation)) {
            errorValues.include(simulation.runs.size() == 1 ? simulation.peak : 0);
            errorValues.include(simulation.runs.size() == 1 ? -simulation.peak : 0);
        } else {
            includeValues(values, main.back().y);
            includeValues(errorValues, errors.series.back().y);
        }
    }
    figure.panels[0].y.fit = values;
    markLimits(figure.panels[0], scenario.limits);
    figure.panels[0].y.fit = withMargin(figure.panels[0].y.fit, stepping ? 0.2 : 0.06);
    fitErrorPanel(errors, simulation, errorValues);

    if (const Run& run = simulation.runs[0]; !run.slope.empty() && !scenario.automatic.method) {
        slopes.series = {std::move(reference.slope), window.samples({methodSeriesName(scenario.sampling, run.method),
                                                                     inkOf(run.method), Series::Look::dots},
                                                                    [&](std::size_t i) { return run.slope[i]; })};
        slopes.series.push_back(legendKey(reference.y.name(), Ink::reference, Series::Look::line));
        includeValues(slopes.y.fit, slopes.series[0].y);
        includeValues(slopes.y.fit, slopes.series[1].y);
        slopes.y.fit = withMargin(slopes.y.fit, 0.15);
        figure.panels.push_back(std::move(slopes));
    }
    figure.panels.push_back(std::move(errors));

    if (!stepping) {
        addResponseFooter(figure, scenario, simulation, context.cancellation);
        figure.note(window.crowded()
                        ? "The samples are too close to mark, so a line stands for them. Zoom in to see each."
                        : "");
        addYoursToResponse(figure, request, simulation);
        noteOnYours(figure, scenario);
        adviseOnNyquist(figure, request);
        adviseOnStart(figure, scenario, reference.y, context.cancellation);
        figure.note(time.fit.high < timeline.seconds(timeline.count() - 1)
                        ? "The plot stops where the response passes 1e80."
                        : "");
    } else {
        showWeightedSum(figure, scenario, simulation, focus);
    }
    return figure;
}

} // namespace leadlag
