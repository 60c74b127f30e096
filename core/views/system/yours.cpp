#include "core/views/system/yours.hpp"

#include "core/defaults/following.hpp"
#include "core/inverse/new_rate.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/figure/thinner.hpp"
#include "core/views/method_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// They are run again for each frame.
constexpr double mostSamplesOfYours = 2e6;
/// An unstable filter must not squash the other curves flat.
constexpr double mostOverPeak = 3;

bool runsAtPeriod(const InheritedFilter& yours, double dt) {
    return std::abs(yours.madeBy.dt - dt) <= roundingOfSixDigits * dt;
}

/// A steady start is the response from rest to the change of the input, on top of the settled output.
std::vector<double> outputOfYours(const DiscreteFilter& filter, std::vector<double> samples, bool steady) {
    const double before = steady ? samples[0] : 0;
    const double settled = before == 0 ? 0 : before * filter.responseAt(0).real();
    std::ranges::for_each(samples, [before](double& x) { x -= before; });
    filter.run(samples);
    std::ranges::for_each(samples, [settled](double& y) { y += settled; });
    return samples;
}

} // namespace

PartName nameOfYours(const InheritedFilter& yours, double dt) {
    PartName name = names::yours;
    name.label += runsAtPeriod(yours, dt) ? "" : fmt::format(", at {} Hz", shortText(1 / yours.madeBy.dt, 6));
    return name;
}

void addYoursToResponse(Figure& figure, const ViewRequest& request, const Simulation& simulation) {
    const Scenario& scenario = request.scenario;
    if (!scenario.entry.inherited) {
        return;
    }
    const InheritedFilter& yours = *scenario.entry.inherited;
    const Timeline& timeline = simulation.timeline;
    const bool together = runsAtPeriod(yours, timeline.dt()) && timeline.even();
    // An automatic step comes halfway between two samples. So it must for yours, which would otherwise seem late.
    const bool stepIsHalfway = !together && scenario.automatic.stepTime && scenario.input.stepTime > 0;
    const double first =
        stepIsHalfway ? std::fmod(scenario.input.stepTime + yours.madeBy.dt / 2, yours.madeBy.dt) : timeline.seconds(0);
    const double periods = std::max(timeline.seconds(timeline.count() - 1) - first, 0.0) / yours.madeBy.dt;
    if (scenario.start.given() && !scenario.start.followsResponseFromRest()) {
        figure.note("Yours is not shown: it can start only from rest or from steady state.");
        return;
    }
    if (!(periods < mostSamplesOfYours)) {
        figure.note("Yours is not shown: at its rate this run has more than two million samples.");
        return;
    }
    const auto timeOf = [&](std::size_t i) { return first + static_cast<double>(i) * yours.madeBy.dt; };
    std::vector<double> x = together ? simulation.x : std::vector<double>(static_cast<std::size_t>(periods) + 1);
    for (std::size_t i = 0; i < x.size() && !together; ++i) {
        x[i] = simulation.signal->at(timeOf(i));
    }
    const std::vector<double> y = outputOfYours(yours.filter, std::move(x), scenario.start.kind == Start::Kind::steady);

    const Range shown = request.window.value_or(figure.panels[0].x.fit);
    const double inSight = std::min(shown.size() / yours.madeBy.dt, periods);
    const auto columns = static_cast<double>(request.columns);
    const auto plot = [&](Panel& panel, Series::Look look, auto valueAt) {
        Series series{nameOfYours(yours, timeline.dt()), Ink::yours, inSight > columns / 4 ? Series::Look::line : look};
        series.discrete = true;
        Thinner thinner(series, shown, request.everySample || inSight <= columns ? 0 : request.columns);
        Range values;
        for (std::size_t i = 0; i < y.size(); ++i) {
            if (std::abs(timeOf(i) - std::clamp(timeOf(i), shown.low, shown.high)) <= yours.madeBy.dt) {
                thinner.add(timeOf(i), valueAt(i));
                values.include(std::abs(valueAt(i)) <= mostOverPeak * simulation.peak ? valueAt(i) : notANumber);
            }
        }
        thinner.finish();
        panel.series.push_back(std::move(series));
        if (!values.empty() && !(panel.y.fit.contains(values.low) && panel.y.fit.contains(values.high))) {
            values.include(panel.y.fit.low);
            values.include(panel.y.fit.high);
            panel.y.fit = withMargin(values);
        }
    };
    plot(figure.panels[0], Series::Look::dots, [&](std::size_t i) { return y[i]; });
    if (together) {
        Panel& errors = figure.panels.back();
        errors.caption.clear(); // it would speak for yours too
        plot(errors, Series::Look::joinedDots, [&](std::size_t i) { return y[i] - simulation.exact[i]; });
        Run run{.y = y};
        measureError(run, simulation.exact);
        addTableRow(figure, names::yours, Ink::yours, {shortText(run.peakError, 3), shortText(run.rmsError, 3)});
    }
}

void addYoursToPeriod(Figure& figure, const Scenario& scenario, const BandError& error) {
    const InheritedFilter* yours = scenario.entry.inherited.get();
    if (yours != nullptr && yours->madeBy.dt <= error.nyquistPeriod()) {
        const double dt = yours->madeBy.dt;
        const double worst = error.of([&](double omega) { return yours->filter.responseAt(omega * dt); });
        Panel& panel = figure.panels[0];
        panel.series.push_back({names::yours, Ink::yours, Series::Look::dots, {dt}, {worst}});
        panel.x.fit.include(dt / 2);
        panel.y.fit.include(worst > 0 ? worst : notANumber);
    }
}

void noteOnYours(Figure& figure, const Scenario& scenario) {
    const InheritedFilter* yours = scenario.entry.inherited.get();
    if (yours == nullptr) {
        return;
    }
    if (!yours->periodIsKnown) {
        figure.note(fmt::format("The rate that your filter ran at is not known, so its Δt is taken to be {}.",
                                secondsText(yours->madeBy.dt)),
                    true);
    } else if (yours->model != scenario.model()) {
        figure.note("The system is no longer the one that was found in your filter.");
    } else {
        figure.note(yours->cost);
        if (const auto original =
                scenario.automatic.method ? originalMethodOf(scenario.entry, scenario.sampling) : std::nullopt) {
            const auto useTustin = [hertz = original->prewarpHz](Scenario& s) {
                pickMethod(s, Method::tustin);
                s.sampling.prewarpHz = hertz;
            };
            figure.notes.push_back({original->remark, false, Remedy{"Use Tustin, prewarped", useTustin}});
        }
    }
}

} // namespace leadlag
