#include "core/discretisation/methods.hpp"
#include "core/loop/margins_text.hpp"
#include "core/loop/period_cost.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/method_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

double marginOrGap(const std::optional<Verdict>& verdict) {
    return verdict && verdict->phaseMargin ? verdict->phaseMargin->value : notANumber;
}

std::string periodCell(double dt, const char* atZero, const char* atInfinity) {
    if (dt == 0 || dt == infinity) {
        return dt == 0 ? atZero : atInfinity;
    }
    return secondsText(dt, 3);
}

/// Solid while the loop is stable, and dashed beyond. A margin that wraps round is not joined up.
void addMarginCurve(Panel& panel, const Series& style, PeriodCost& cost, const Sampling& sampling,
                    const PeriodCost::Sweep& sweep) {
    Series stable = style;
    Series unstable{names::unstablePartOf(style), style.ink, Series::Look::dashed};
    unstable.label = "unstable"; // one entry in the legend serves every method
    double before = notANumber;
    const auto add = [&](Series& series, double dt, double margin) {
        if (std::abs(margin - std::exchange(before, margin)) > 180) {
            series.add(dt, notANumber);
        }
        series.add(dt, margin);
    };
    bool lost = sweep.unstableFrom == 0;
    for (std::size_t i = 0; i < sweep.verdicts.size(); ++i) {
        const double dt = cost.periods()[i];
        if (!lost && dt > sweep.unstableFrom) {
            const double last = marginOrGap(cost.at(sampling, sweep.unstableFrom));
            add(stable, sweep.unstableFrom, last);
            add(unstable, sweep.unstableFrom, last);
            lost = true;
        }
        add(lost ? unstable : stable, dt, marginOrGap(sweep.verdicts[i]));
    }
    includeValues(panel.y.fit, stable.x.empty() ? unstable.y : stable.y);

    if (!stable.x.empty()) {
        panel.series.push_back(std::move(stable));
    }
    addUnstablePart(panel, std::move(unstable));
}

void markPeriod(Panel& panel, double dt, double margin, Ink ink) {
    if (dt > 0 && dt < infinity && !std::isnan(margin)) {
        panel.series.push_back({{}, ink, Series::Look::rings, {dt}, {margin}});
        panel.series.push_back(legendKey(names::periodLimits, ink, Series::Look::rings));
        constexpr double clearOfCurve = 1.7;
        panel.labels.push_back({dt / clearOfCurve, margin, secondsText(dt, 3), ink, true});
    }
}

} // namespace

Figure loopPeriodView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const double dt = scenario.sampling.dt;
    const double allowed = scenario.loopOptions.marginCost;
    const Verdict present = verdictOn(LoopGain::sampled(loopOf(scenario), scenario.sampling));
    PeriodCost cost(loopOf(scenario), request.hurried ? 20 : 60, context.cancellation);
    Range span{cost.periods().front(), cost.periods().back()};
    includeValues(span, {std::clamp(dt / 1.5, 1e-80, 1e80), std::clamp(dt * 1.5, 1e-80, 1e80)});
    Figure figure{.panels = {{axes::period.axis(span), axes::phaseMargin.axis({-10, 10})}},
                  .foremost = inkOf(scenario.sampling.method)};
    Panel& panel = figure.panels[0];
    panel.series = {guideLine(1e-99, 0, 1e99, 0), verticalGuide(dt, false)};
    if (const double best = marginOrGap(cost.continuous()); !std::isnan(best)) {
        const double least = best - std::copysign(allowed, best);
        panel.series.push_back(
            {names::continuous, Ink::reference, Series::Look::line, {1e-99, 1e99}, {best, best}, Series::Named::above});
        panel.series.push_back({{"allowed-margin:" + shortText(allowed), shortText(allowed) + "° less"},
                                Ink::input,
                                Series::Look::dashed,
                                {1e-99, 1e99},
                                {least, least},
                                Series::Named::below});
        panel.y.fit.include(best);
    }

    // In a hurry, the methods that are not drawn wait for the end of the drag.
    std::vector<RankedMethod> rows;
    for (const MethodInfo& info : methods()) {
        const Sampling sampling = withMethod(scenario.sampling, info.method);
        const bool drawn = std::ranges::count(scenario.shownMethods(), info.method) > 0;
        const PartName name = bareMethodName(info.method);
        if ((request.hurried && !drawn) || !cost.at(sampling, cost.periods().front())) {
            rows.push_back({info.method, name, {request.hurried && !drawn ? "…" : "n/a"}});
            continue;
        }
        const PeriodCost::Sweep sweep = cost.sweep(sampling, allowed, drawn, request.hurried ? 4e-3 : 1e-4);
        constexpr double nearlyUnstable = 0.9;
        const bool endsAbruptly = sweep.longest > nearlyUnstable * sweep.unstableFrom;
        figure.noteOnce(endsAbruptly ? "⚠ marks a method that keeps the phase margin while its gain margin runs out."
                                     : "");
        rows.push_back({info.method,
                        name,
                        {(endsAbruptly ? "⚠ " : "") + periodCell(sweep.longest, "none", "beyond the plot"),
                         periodCell(sweep.unstableFrom, "⚠ always", "never")},
                        -sweep.longest});
        if (drawn) {
            const bool alone = scenario.shownMethods().size() == 1;
            addMarginCurve(panel,
                           {alone ? sampledLoopName(scenario, sampling) : methodSeriesName(sampling, info.method),
                            inkOf(info.method), Series::Look::markedLine},
                           cost, sampling, sweep);
        }
        if (info.method == scenario.sampling.method) {
            markPeriod(panel, sweep.longest, marginOrGap(cost.at(sampling, sweep.longest)), inkOf(info.method));
            markPeriod(panel, sweep.unstableFrom, marginOrGap(cost.at(sampling, sweep.unstableFrom)),
                       inkOf(info.method));
        }
    }
    panel.y.fit = withMargin(panel.y.fit, 0.12);
    panel.labels.push_back({dt, -infinity, "Δt = " + secondsText(dt), Ink::input});
    panel.caption = cost.continuous().phaseMargin ? "" : "The continuous loop's gain never crosses 1";

    rankMethods(figure, {"method", "longest Δt", "unstable from"}, std::move(rows));
    figure.note(
        fmt::format("The longest Δt costs {}° of the continuous loop's margin{}. The controller is not retuned.",
                    shortText(allowed), scenario.plant.latency > 0 ? ", with the latency" : ""));
    noteLoopVerdict(figure, scenario, present, cost.continuous());
    return figure;
}

} // namespace leadlag
