#include "core/views/loop/loop_views.hpp"

#include "core/defaults/following.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/signals/recording.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// The controller's input is the error e, and its output is the drive u.
void useLoopsNames(Panel& panel) {
    for (const auto& [ofSystem, inLoop] :
         {std::pair{axes::input, axes::loopError}, std::pair{axes::output, axes::drive},
          std::pair{axes::outputError, axes::driveError}, std::pair{axes::outputRounding, axes::driveRounding}}) {
        if (panel.y.id == ofSystem.id) {
            panel.y = inLoop.axis(panel.y.fit);
        }
    }
    for (Series& series : panel.series) {
        if (series.id == names::input.id) {
            series.rename(names::errorSpline);
        } else if (series.id == names::inputSamples.id) {
            series.rename(names::errorSamples);
        }
    }
}

} // namespace

Figure viewOfController(Figure (*draw)(const ViewRequest&, ViewContext&), const ViewRequest& request,
                        ViewContext& context) {
    constexpr double largestReplayed = 1e80;
    const Scenario& scenario = request.scenario;
    const LoopSetup setup(scenario, context.cancellation);
    LoopRunner runner(setup.loop, scenario.sampling, {}, setup.input); // the limits are left out of the view
    std::vector<double> errors;
    while (errors.size() < setup.timeline.count()) {
        context.cancellation.check();
        const double e = runner.next(setup.x(errors.size())).e;
        if (!(std::abs(e) < largestReplayed)) {
            break;
        }
        errors.push_back(e);
    }
    if (errors.empty()) {
        throw Error("The error that the controller sees is too large to show.");
    }
    ViewRequest alone = request;
    alone.scenario.plant.on = false;
    alone.scenario.duration.reset();
    alone.scenario.start = {.kind = Start::Kind::rest};
    alone.scenario.input = withShape({}, recordingShape, 1);
    alone.scenario.input.recording =
        std::make_shared<Recording>(std::move(errors), std::vector<double>{}, scenario.sampling.dt);

    Figure figure = viewWithoutLimits(draw, alone, context);
    std::ranges::for_each(figure.panels, useLoopsNames);
    figure.notes.insert(figure.notes.begin(),
                        {"The controller alone, fed the error e that it sees in the loop. Nothing here is fed back."});
    if (setup.loop.pid && feedforwardOf(*setup.loop.pid)) {
        figure.note("This is C(s) acting on e. What the set-point weights add to the drive is left out.");
    }
    figure.note(scenario.plant.operatingPoint.drive != 0 ? "The drive is shown as its change from the operating point."
                                                         : "");
    noteLoopVerdict(figure, scenario, verdictOn(LoopGain::sampled(setup.loop, scenario.sampling)),
                    verdictOn(LoopGain::continuous(setup.loop)));
    return figure;
}

Figure viewWithoutLimits(Figure (*draw)(const ViewRequest&, ViewContext&), const ViewRequest& request,
                         ViewContext& context) {
    ViewRequest unlimited = request;
    unlimited.limitsLeftOut = std::exchange(unlimited.scenario.limits, {});
    Figure figure = draw(unlimited, context);
    figure.note(request.scenario.limited() ? "The output's limits are left out of this view." : "");
    return figure;
}

PartName sampledLoopName(const Scenario& scenario, const Sampling& sampling) {
    PartName name = methodSeriesName(sampling, sampling.method);
    name.label = scenario.shownMethods().size() == 1 ? "sampled loop" : "sampled, " + name.label;
    return name;
}

void noteLoopVerdict(Figure& figure, const Scenario& scenario, const Verdict& sampled, const Verdict& continuous) {
    const char* state = sampled.stability == Stability::marginal ? "on the edge of stability" : "unstable";
    if (!sampled.stable() && continuous.stable()) {
        Note note{fmt::format("The sampled loop is {}, though the continuous one is stable: that is the cost of Δt{}.",
                              state, scenario.plant.latency > 0 ? " and the latency" : ""),
                  true};
        Sampling faster = scenario.sampling;
        faster.dt = suitablePeriod(scenario);
        const bool fits = faster.dt * maxDelaySamples > loopOf(scenario).deadTime() + scenario.plant.latency;
        if (faster.dt < scenario.sampling.dt && fits &&
            verdictOn(LoopGain::sampled(loopOf(scenario), faster)).stable()) {
            note.remedy = {"Use Δt = " + secondsText(faster.dt), [](Scenario& s) { s.automatic.period = true; }};
        }
        figure.notes.push_back(std::move(note));
    } else if (!sampled.stable()) {
        figure.note(fmt::format("The loop is {}, and is not stable in continuous time either.", state), true);
    } else if (!continuous.stable()) {
        figure.note("The continuous loop is not stable, though this sampled one is.", true);
    }
    figure.note(remarkOn(continuous.spoiltByHiddenPole ? continuous : sampled), continuous.spoiltByHiddenPole);
}

} // namespace leadlag
