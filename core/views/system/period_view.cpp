#include "core/analysis/frequency.hpp"
#include "core/analysis/period.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/method_table.hpp"
#include "core/views/system/yours.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <map>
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

std::string superscript(int power) {
    constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    return (power >= 10 ? superscript(power / 10) : "") + digits.at(static_cast<std::size_t>(power % 10));
}

/// The error swings with the fraction of a period that the dead time leaves, so a slope needs the same fraction at
/// both its ends. This is the nearest period, no longer than dt, that leaves a half.
double leavingHalfAPeriod(double dt, double delay) {
    return delay > 0 ? delay / (std::ceil(delay / dt) + 0.5) : dt;
}

/// The slope of the error curve at short periods, as a power of Δt. Empty where it cannot be measured.
std::string orderText(const BandError& error, const Sampling& sampling, double delay, double longest) {
    constexpr double aboveRounding = 1e-13;
    constexpr double ratio = 0.75;
    double coarse = std::min(longest, error.nyquistPeriod() / 50);
    // A high order is at rounding there, and is measured where it first rises above that.
    while (errorOrGap(error, sampling, coarse * ratio) < aboveRounding && coarse < error.nyquistPeriod() / 2) {
        coarse /= ratio;
    }
    coarse = leavingHalfAPeriod(coarse, delay);
    const double fine = leavingHalfAPeriod(coarse * ratio, delay);
    const double finerError = errorOrGap(error, sampling, fine);
    const double slope = std::log(errorOrGap(error, sampling, coarse) / finerError) / std::log(coarse / fine);
    if (finerError > aboveRounding / 10 && slope > 0.5 && slope < maxOrder + 4) {
        const int power = static_cast<int>(std::lround(slope));
        return power == 1 ? "Δt" : "Δt" + superscript(power);
    }
    return "";
}

using Clock = std::chrono::steady_clock;

/// The last period of each plotted curve before it first passes the tolerance or turns unstable.
using KnownGood = std::map<Method, std::optional<double>>;

/// The longest first. In a hurry, methods that are not shown wait for the end of the drag once time is up.
void addAffordablePeriods(Figure& figure, const ViewRequest& request, const BandError& error,
                          Clock::time_point deadline, KnownGood knownGood, Cancellation cancellation) {
    const Scenario& scenario = request.scenario;
    const std::vector<Method> shown = scenario.shownMethods();
    std::vector<RankedMethod> rows;
    for (const MethodInfo& info : methods()) {
        const Sampling sampling = withMethod(scenario.sampling, info.method);
        const PartName name = bareMethodName(info.method);
        if (request.hurried && std::ranges::count(shown, info.method) == 0 && Clock::now() >= deadline) {
            rows.push_back({info.method, name, {"…"}});
            continue;
        }
        const BandError::Affordable found = error.longestPeriod(sampling, scenario.budget.tolerance, cancellation,
                                                                request.hurried ? 3 : 6, knownGood[info.method]);
        if (!found.dt) {
            rows.push_back({info.method, name, {found.refusal.empty() ? "none" : "n/a"}});
            continue;
        }
        const bool otherLimit = found.refusal.empty() && found.limit != BandError::Affordable::Limit::tolerance;
        rows.push_back({info.method,
                        name,
                        {secondsText(*found.dt, 3), orderText(error, sampling, scenario.model().delay(), *found.dt),
                         otherLimit ? limitText(found) : ""},
                        -*found.dt});
    }
    rankMethods(figure, {"method", "longest Δt", "error falls as", ""}, std::move(rows));
}

} // namespace

Figure periodView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const bool sparing = request.hurried && scenario.model().sections().size() > 1; // each design is slow then
    const auto deadline =
        Clock::now() + std::chrono::milliseconds(sparing ? 0 : 1); // about as long as the tables take to paint
    const int points = sparing ? 19 : 72;
    const double dt = scenario.sampling.dt;
    const double tolerance = scenario.budget.tolerance;
    (void)discretiseChain(scenario.model(), scenario.sampling);
    const BandError error(scenario.model(), bandOf(scenario));
    const double nyquist = std::clamp(error.nyquistPeriod(), 1e-80, 1e80);
    const Range span{std::clamp(dt / 2, nyquist * 1e-9, nyquist / 2000), std::clamp(dt * 1.3, nyquist, nyquist * 1e3)};
    Figure figure{.panels = {{axes::period.axis(span), axes::worstError.axis()}}};
    Panel& panel = figure.panels[0];
    const Range shown = request.window.value_or(span);
    panel.y.fit.include(tolerance);

    KnownGood knownGood;
    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        (void)discretiseChain(scenario.model(), sampling);
        Series curve{methodSeriesName(sampling, sampling.method), inkOf(sampling.method), Series::Look::markedLine};
        Series unstable{names::unstablePartOf(curve), curve.ink, Series::Look::dashed};
        bool goodSoFar = sparing && !request.window;
        for (const double period : logSpaced({std::min(shown.low, nyquist), std::min(shown.high, nyquist)}, points)) {
            context.cancellation.check();
            const double worst = errorOrGap(error, sampling, period);
            const bool lost =
                !std::isnan(worst) &&
                madeUnstable(scenario.model(), {period, sampling.method, sampling.blend, sampling.prewarpHz});
            (lost ? unstable : curve).add(period, worst);
            goodSoFar = goodSoFar && !lost && worst <= tolerance;
            if (goodSoFar) {
                knownGood[sampling.method] = period;
            }
            panel.y.fit.include(worst > 0 ? worst : notANumber);
        }
        panel.series.push_back(std::move(curve));
        addUnstablePart(panel, std::move(unstable));
        panel.series.push_back(
            {{}, inkOf(sampling.method), Series::Look::rings, {dt}, {errorOrGap(error, sampling, dt)}});
    });
    panel.series.push_back(legendKey(names::presentPeriod, inkOf(scenario.sampling.method), Series::Look::rings));
    addYoursToPeriod(figure, scenario, error);
    panel.y.fit = wholeDecades({std::clamp(panel.y.fit.low, 1e-16, 0.1), std::min(panel.y.fit.high, 5.0)}, 17);
    panel.series.insert(
        panel.series.begin(),
        {{names::tolerance, Ink::input, Series::Look::dashed, {shown.low, shown.high}, {tolerance, tolerance}},
         verticalGuide(dt, true)});
    panel.labels.push_back({dt, -infinity, "Δt = " + secondsText(dt), Ink::input});

    addAffordablePeriods(figure, request, error, deadline, std::move(knownGood), context.cancellation);
    figure.note(error.budgetText(tolerance));
    noteOnYours(figure, scenario);
    if (scenario.model().delay() > 0) {
        figure.note("Tustin, matched and Euler round the dead time, so they do far better at a Δt that divides it.");
    }
    if (dt > error.nyquistPeriod()) {
        figure.note("At the present Δt the top of the band lies above the Nyquist frequency.", true);
    }
    return figure;
}

} // namespace leadlag
