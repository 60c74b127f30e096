#include "core/analysis/frequency.hpp"
#include "core/analysis/period.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

double errorOrGap(const BandError& error, Sampling sampling, double dt) {
    sampling.dt = dt;
    try {
        return dt <= error.nyquistPeriod() ? error.at(sampling) : notANumber;
    } catch (const Error&) { // the table says why
        return notANumber;
    }
}

/// The slope of the error curve at short periods, as a power of Δt.
std::string orderText(const BandError& error, const Sampling& sampling, double longest) {
    const double dt = std::min(longest, error.nyquistPeriod() / 50);
    const double finer = errorOrGap(error, sampling, dt / 2);
    const double order = std::round(std::log2(errorOrGap(error, sampling, dt) / finer));
    return finer > 1e-14 && order >= 1 && order <= 6
               ? std::string("Δt") + std::array{"", "²", "³", "⁴", "⁵", "⁶"}.at(static_cast<std::size_t>(order) - 1)
               : "";
}

} // namespace

Figure periodView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const double dt = scenario.sampling.dt;
    const double tolerance = scenario.budget.tolerance;
    (void)discretise(scenario.system(), scenario.sampling);
    const BandError error(scenario.system(), bandOf(scenario));
    const double nyquist = std::clamp(error.nyquistPeriod(), 1e-80, 1e80);
    const Range span{std::clamp(dt / 2, nyquist * 1e-9, nyquist / 2000), std::clamp(dt * 1.3, nyquist, nyquist * 1e3)};
    Figure figure{.panels = {{{"Δt (s)", true, span}, {"worst relative error", true}}}};
    Panel& panel = figure.panels[0];
    const Range shown = request.window.value_or(span);
    panel.y.fit.include(tolerance);

    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        (void)discretise(scenario.system(), sampling);
        Series curve{methodLabel(sampling, sampling.method), inkOf(sampling.method), Series::Look::markedLine};
        Series unstable{curve.label + ", unstable", curve.ink, Series::Look::dashed};
        for (const double period : logSpaced({std::min(shown.low, nyquist), std::min(shown.high, nyquist)}, 72)) {
            context.cancellation.check();
            const double worst = errorOrGap(error, sampling, period);
            const bool lost =
                !std::isnan(worst) &&
                madeUnstable(scenario.system(), {period, sampling.method, sampling.blend, sampling.prewarpHz});
            (lost ? unstable : curve).add(period, worst);
            panel.y.fit.include(worst > 0 ? worst : notANumber);
        }
        panel.series.push_back(std::move(curve));
        if (!unstable.x.empty()) {
            panel.series.push_back(std::move(unstable));
        }
        panel.series.push_back(
            {"", inkOf(sampling.method), Series::Look::rings, {dt}, {errorOrGap(error, sampling, dt)}});
    });
    panel.y.fit = wholeDecades({std::clamp(panel.y.fit.low, 1e-16, 0.1), std::min(panel.y.fit.high, 5.0)}, 17);
    panel.series.insert(
        panel.series.begin(),
        {{"tolerance", Ink::input, Series::Look::dashed, {shown.low, shown.high}, {tolerance, tolerance}},
         guideLine(dt, 1e-99, dt, 1e99)});
    panel.labels.push_back({dt, panel.y.fit.low, "Δt = " + secondsText(dt), Ink::input});

    figure.table.headings = {"method", "longest Δt", "order", ""};
    for (const auto& [method, found] : error.longestPeriods(scenario.sampling, tolerance, context.cancellation)) {
        const char* none = found.refusal.empty() ? "none" : "n/a";
        const bool otherLimit =
            found.dt && found.refusal.empty() && found.limit != BandError::Affordable::Limit::tolerance;
        figure.table.rows.push_back({std::string(infoOf(method).label), found.dt ? secondsText(*found.dt, 3) : none,
                                     found.dt ? orderText(error, withMethod(scenario.sampling, method), *found.dt) : "",
                                     otherLimit ? limitText(found) : ""});
        figure.rowInks.push_back(inkOf(method));
    }
    figure.note(error.budgetText(tolerance));
    if (dt > error.nyquistPeriod()) {
        figure.note("At the present Δt the top of the band lies above the Nyquist frequency.", true);
    }
    return figure;
}

} // namespace leadlag
