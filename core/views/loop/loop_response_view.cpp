#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/text/spans.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/response_parts.hpp"
#include "core/views/time_window.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// It says how the curve is found, unless that is in closed form.
PartName nameOfContinuousLoop(const LoopSetup& setup) {
    if (setup.reference.isNumerical()) {
        return names::numericalLoop;
    }
    return setup.closedFormInput ? names::continuous : names::numericalInputLoop;
}

/// The curves of one simulation, in the part of it that is on screen.
class LoopCurves {
public:
    LoopCurves(const LoopSimulation& simulation, const ViewRequest& request, Range shown, Cancellation cancellation)
        : simulation_(simulation), window_(simulation.timeline, request, shown, cancellation), shown_(shown),
          columns_(std::max<std::size_t>(request.columns, 16)), thinsTo_(request.everySample ? 0 : columns_),
          first_(simulation.timeline.indexAt(shown.low)), last_(simulation.timeline.indexAt(shown.high)),
          cancellation_(cancellation) {}

    [[nodiscard]] const TimeWindow& window() const { return window_; }

    [[nodiscard]] Series continuous() const {
        Series series{nameOfContinuousLoop(simulation_)};
        if (last_ - first_ >= columns_) {
            return window_.samples(series, [&](std::size_t i) { return simulation_.exact[i]; });
        }
        const Wide from = std::max(shown_.low, 0.0);
        const Wide step = (std::min(shown_.high, simulation_.end()) - from) / static_cast<Wide>(columns_);
        ContinuousLoop reference = simulation_.reference;
        for (std::size_t i = 0; i <= columns_ && step > 0; ++i) {
            const Wide t = from + step * static_cast<Wide>(i);
            series.add(narrow(t), reference.at(t, cancellation_));
        }
        return series;
    }

    [[nodiscard]] Series trueOutput(const LoopRun& run, Series series) const {
        Thinner thinner(series, shown_, 2 * columns_);
        TrueOutput(simulation_, run, cancellation_).trace(shown_, columns_, [&](double t, double y) {
            thinner.add(t, y);
        });
        thinner.finish();
        return series;
    }

    /// As it reaches the plant: after the latency, and held.
    [[nodiscard]] Series drive(const LoopRun& run, Series series) const {
        const Timeline& timeline = simulation_.timeline;
        const double latency = simulation_.loop.latency;
        Thinner thinner(series, shown_, window_.crowded() ? thinsTo_ : 0);
        const std::size_t first = timeline.indexAt(shown_.low - latency);
        if (first == 0) {
            const double resting = simulation_.input.operatingPoint.drive;
            thinner.add(0, resting);
            thinner.add(std::min(latency, simulation_.end()), resting);
        }
        for (std::size_t i = first; i <= last_ && timeline.seconds(i) + latency < simulation_.end(); ++i) {
            cancellation_.check();
            thinner.add(timeline.seconds(i) + latency, run.u[i]);
            thinner.add(std::min(timeline.seconds(std::min(i + 1, timeline.count() - 1)) + latency, simulation_.end()),
                        run.u[i]);
        }
        thinner.finish();
        return series;
    }

private:
    const LoopSimulation& simulation_;
    TimeWindow window_;
    Range shown_;
    std::size_t columns_;
    std::size_t thinsTo_;
    std::size_t first_;
    std::size_t last_;
    Cancellation cancellation_;
};

/// In the machine's words, and holding the value at which the signal rests.
Axis axisOfSignal(const AxisKind& kind, const char* symbol, const SignalName& signal, double resting) {
    Axis axis = kind.axis({resting, resting});
    if (!signal.name.empty()) {
        axis.label = verbatim(signal.name) + ' ' + asMaths(symbol);
    }
    axis.label += signal.unit.empty() ? "" : " (" + verbatim(signal.unit) + ')';
    return axis;
}

/// The label stands on the side of the curve that the step has not come from, and the line on the other.
void markLoadStep(Panel& outputs, const PlantSetting& plant, const LoopSimulation& simulation) {
    if (!simulation.loadTime) {
        return;
    }
    const double t = *simulation.loadTime;
    const double y = simulation.runs.front().y[simulation.timeline.indexAt(t)];
    const bool stepIsDown = y < plant.operatingPoint.output;
    Series line = verticalGuide(t, false);
    line.y[stepIsDown ? 0 : 1] = y;
    outputs.series.push_back(std::move(line));
    const std::string size = (plant.load > 0 ? "+" : "") + plant.drive.withUnit(shortText(plant.load));
    outputs.labels.push_back({t, y, verbatim("load " + size), Ink::reference, stepIsDown});
}

/// Sizes that nobody has set are those of the present run, or two tunings could not be compared.
Experiment withSizesOf(const Experiment& present, Experiment pinned) {
    const bool sameKind = pinned.input.shape == present.input.shape &&
                          pinned.plant.inputPlace() == present.plant.inputPlace() &&
                          pinned.plant.operatingPoint == present.plant.operatingPoint;
    if (sameKind && pinned.automatic.amplitude && present.automatic.amplitude && pinned.input.parameter("amplitude")) {
        pinned.input.values[0] = present.input.values[0];
    }
    if (sameKind && pinned.automatic.load && present.automatic.load) {
        pinned.plant.load = present.plant.load;
    }
    return pinned;
}

void addPinnedLoop(Figure& figure, const ViewRequest& request, Range shown, ViewContext& context) {
    addPinnedResponse(figure, request.scenario, [&](const Experiment& pinned) {
        const LoopSimulation& ghost = context.pinnedLoop(withSizesOf(request.scenario, pinned));
        const LoopCurves curves(ghost, request, shown, context.cancellation);
        figure.panels[0].series.push_back(curves.trueOutput(ghost.runs[0], {names::pinned, Ink::ghost}));
        figure.panels[1].series.push_back(curves.drive(ghost.runs[0], {names::pinned, Ink::ghost}));
    });
}

/// A loop that blows up is followed to a few times the size of the rest, and then runs off the axis. Returns when.
double fitBesideOthers(Range& fit, const Series& growing) {
    constexpr double room = 2.5;
    const Range allowed{fit.low - room * fit.size(), fit.high + room * fit.size()};
    for (std::size_t i = 0; i < growing.y.size(); ++i) {
        if (!allowed.contains(growing.y[i]) && allowed.size() > 0) {
            fit.include(std::clamp(growing.y[i], allowed.low, allowed.high));
            return growing.x[i];
        }
        fit.include(growing.y[i]);
    }
    return infinity;
}

void fitUntil(Range& fit, const Series& series, double end) {
    for (std::size_t i = 0; i < series.y.size() && series.x[i] <= end; ++i) {
        fit.include(series.y[i]);
    }
}

} // namespace

Figure loopResponseView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const LoopSimulation& simulation = context.loop(scenario, scenario.shownMethods());
    const bool isLoad = scenario.plant.inputIsLoad;
    const Axis time = axes::time.axis(TimeWindow::wholeRun(simulation.timeline, simulation.exact));
    const Range shown = request.window.value_or(request.everySample ? Range{0, simulation.end()} : time.fit);
    const LoopCurves curves(simulation, request, shown, context.cancellation);
    const PlantSetting& plant = scenario.plant;
    const Axis outputAxis = axisOfSignal(axes::output, "y", plant.output, plant.operatingPoint.output);
    const Axis driveAxis = axisOfSignal(axes::drive, "u", plant.drive, plant.operatingPoint.drive);
    Figure figure{.panels = {{time, outputAxis, 2.2}, {time, driveAxis, 1}},
                  .foremost = inkOf(scenario.sampling.method),
                  .samples = simulation.timeline.count()};
    addPinnedLoop(figure, request, shown, context);
    Panel& outputs = figure.panels[0];
    Panel& drives = figure.panels[1];

    Panel& ofInput = isLoad ? drives : outputs;
    ofInput.series.push_back(curves.window().input(scenario, *simulation.entered));
    for (double& x : ofInput.series.back().y) {
        x += simulation.inputOffset;
    }
    ofInput.series.back().rename(isLoad ? names::load : names::setPoint);
    includeValues(ofInput.y.fit, ofInput.series.back().y);

    const Verdict continuous = verdictOn(LoopGain::continuous(simulation.loop));
    outputs.series.push_back(curves.continuous());
    if (continuous.stable()) {
        includeValues(outputs.y.fit, outputs.series.back().y);
    }
    std::vector<Verdict> verdicts;
    std::vector<std::pair<std::size_t, std::size_t>> growing; // their places in the two panels
    for (const LoopRun& run : simulation.runs) {
        if (!run.refusal.empty()) {
            verdicts.emplace_back();
            continue;
        }
        verdicts.push_back(verdictOn(LoopGain::sampled(simulation.loop, withMethod(scenario.sampling, run.method))));
        const PartName name = sampledLoopName(scenario, withMethod(scenario.sampling, run.method));
        const Ink ink = inkOf(run.method);
        outputs.series.push_back(curves.trueOutput(run, {name, ink, curves.window().lineLook()}));
        drives.series.push_back(curves.drive(run, {name, ink}));
        if (verdicts.back().stable()) {
            includeValues(outputs.y.fit, outputs.series.back().y);
            includeValues(drives.y.fit, drives.series.back().y);
        } else {
            growing.emplace_back(outputs.series.size() - 1, drives.series.size() - 1);
        }
        if (!curves.window().crowded() || request.everySample) {
            const PartName dotsName = run.method == scenario.sampling.method ? names::outputSamples : FixedName{};
            outputs.series.push_back(
                curves.window().samples({dotsName, ink, Series::Look::dots}, [&](std::size_t i) { return run.y[i]; }));
        }
    }
    const Range steady = outputs.y.fit;
    for (const auto& [output, drive] : growing) {
        Range fit = steady;
        fitUntil(drives.y.fit, drives.series[drive], fitBesideOthers(fit, outputs.series[output]));
        includeValues(outputs.y.fit, {fit.low, fit.high});
    }
    markLimits(drives, scenario.limits);
    markLoadStep(outputs, plant, simulation);
    outputs.y.fit = withMargin(outputs.y.fit, simulation.loadTime ? 0.1 : 0.06); // room for the load's label
    drives.y.fit = withMargin(drives.y.fit, 0.12);
    addLoopResponseFooter(figure, scenario, simulation, continuous, verdicts, context.cancellation);
    figure.note(time.fit.high < simulation.end() ? "The plot stops where the continuous loop does, or passes 1e80."
                                                 : "");
    return figure;
}

} // namespace leadlag
