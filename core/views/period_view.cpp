#include "core/analysis/frequency.hpp"
#include "core/analysis/period.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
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
    constexpr double aboveRounding = 1e-14;
    constexpr std::array powers{"", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const bool measured = finer > aboveRounding && order >= 1 && order <= static_cast<double>(powers.size());
    return measured ? std::string("Δt") + powers.at(static_cast<std::size_t>(order) - 1) : "";
}

/// The longest first. In a hurry, methods that are not shown wait for the end of the drag once time is up.
void addAffordablePeriods(Figure& figure, const ViewRequest& request, const BandError& error,
                          Cancellation cancellation) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(4);
    const Scenario& scenario = request.scenario;
    const std::vector<Method> shown = scenario.shownMethods();
    struct Row {
        Method method;
        std::optional<double> dt;
        std::vector<std::string> cells;
    };
    std::vector<Row> rows;
    for (const MethodInfo& info : methods()) {
        const Sampling sampling = withMethod(scenario.sampling, info.method);
        const std::string label(info.label);
        if (request.hurried && std::ranges::count(shown, info.method) == 0 &&
            std::chrono::steady_clock::now() > deadline) {
            rows.push_back({info.method, std::nullopt, {label, "…", "", ""}});
            continue;
        }
        const BandError::Affordable found = error.longestPeriod(sampling, scenario.budget.tolerance, cancellation);
        if (!found.dt) {
            rows.push_back({info.method, std::nullopt, {label, found.refusal.empty() ? "none" : "n/a", "", ""}});
            continue;
        }
        const bool otherLimit = found.refusal.empty() && found.limit != BandError::Affordable::Limit::tolerance;
        rows.push_back({info.method,
                        found.dt,
                        {label, secondsText(*found.dt, 3), orderText(error, sampling, *found.dt),
                         otherLimit ? limitText(found) : ""}});
    }
    std::ranges::stable_sort(rows, std::ranges::greater(), &Row::dt);
    figure.table.headings = {"method", "longest Δt", "error ∝", ""};
    for (Row& row : rows) {
        figure.table.rows.push_back(std::move(row.cells));
        figure.rowInks.push_back(inkOf(row.method));
    }
}

} // namespace

Figure periodView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const double dt = scenario.sampling.dt;
    const double tolerance = scenario.budget.tolerance;
    (void)discretiseChain(scenario.model(), scenario.sampling);
    const BandError error(scenario.model(), bandOf(scenario));
    const double nyquist = std::clamp(error.nyquistPeriod(), 1e-80, 1e80);
    const Range span{std::clamp(dt / 2, nyquist * 1e-9, nyquist / 2000), std::clamp(dt * 1.3, nyquist, nyquist * 1e3)};
    Figure figure{.panels = {{{"Δt (s)", true, span}, {"worst relative error", true}}}};
    Panel& panel = figure.panels[0];
    const Range shown = request.window.value_or(span);
    panel.y.fit.include(tolerance);

    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        (void)discretiseChain(scenario.model(), sampling);
        Series curve{methodLabel(sampling, sampling.method), inkOf(sampling.method), Series::Look::markedLine};
        Series unstable{curve.label + ", unstable", curve.ink, Series::Look::dashed};
        for (const double period : logSpaced({std::min(shown.low, nyquist), std::min(shown.high, nyquist)}, 72)) {
            context.cancellation.check();
            const double worst = errorOrGap(error, sampling, period);
            const bool lost =
                !std::isnan(worst) &&
                madeUnstable(scenario.model(), {period, sampling.method, sampling.blend, sampling.prewarpHz});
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
         verticalGuide(dt, true)});
    panel.labels.push_back({dt, panel.y.fit.low, "Δt = " + secondsText(dt), Ink::input});

    addAffordablePeriods(figure, request, error, context.cancellation);
    figure.note(error.budgetText(tolerance));
    if (dt > error.nyquistPeriod()) {
        figure.note("At the present Δt the top of the band lies above the Nyquist frequency.", true);
    }
    return figure;
}

} // namespace leadlag
