#include "core/analysis/blend.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/system/seen_samples.hpp"
#include "core/views/time_window.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

void addLinesBetween(Panel& panel, const SeenSamples& seen, Series line, bool held, SampleSpan span) {
    for (std::ptrdiff_t i = span.from; i <= span.to; ++i) {
        if (held && i > span.from) {
            line.add(seen.t(i), seen.x(i - 1));
        }
        line.add(seen.t(i), seen.x(i));
    }
    panel.series.push_back(std::move(line));
}

/// Successive polynomials overlap, so every other one is dashed, and of those of a high degree only enough are drawn
/// to cover the span. Two-stage uses only the last period of each of its parabolas.
void addPolynomials(Panel& panel, const SeenSamples& seen, const Sampling& sampling, SampleSpan span) {
    constexpr int pointsPerPeriod = 16;
    const bool twoStage = sampling.method == Method::twoStage;
    const std::ptrdiff_t degree = twoStage ? 2 : seen.degree();
    const std::ptrdiff_t stride = degree - 1;
    const double blend = sampling.method == Method::blend ? sampling.blend : 1;
    Series solid{methodSeriesName(sampling, sampling.method), inkOf(sampling.method)};
    Series dashed{{}, solid.ink, Series::Look::dashed};
    const std::ptrdiff_t earliest = seen.first() + degree;
    for (std::ptrdiff_t i = std::max(span.from, earliest); i <= std::min(span.to + stride, seen.last()); ++i) {
        if ((i - earliest) % stride != 0) {
            continue;
        }
        Series& series = (i - earliest) / stride % 2 == 0 || twoStage ? solid : dashed;
        for (std::ptrdiff_t k = twoStage ? i : i - stride; k <= i; ++k) {
            for (int point = 0; point <= pointsPerPeriod; ++point) {
                const double share = static_cast<double>(point) / pointsPerPeriod;
                const double t = std::lerp(seen.t(k - 1), seen.t(k), share);
                const double chord = std::lerp(seen.x(k - 1), seen.x(k), share);
                series.add(t, std::lerp(chord, seen.polynomialAt(t, {i - degree, i}), blend));
            }
        }
        series.add(seen.t(i), notANumber);
    }
    panel.series.insert(panel.series.end(), {solid, dashed});
    if (!dashed.x.empty()) {
        panel.series.push_back(
            legendKey(names::nextPolynomialOf(bareMethodName(sampling.method)), dashed.ink, dashed.look));
    }
}

void addBelief(Panel& panel, const SeenSamples& seen, const Sampling& sampling, SampleSpan span) {
    if (const Method method = sampling.method; method == Method::linear || method == Method::zoh) {
        addLinesBetween(panel, seen, {methodSeriesName(sampling, method), inkOf(method)}, method == Method::zoh, span);
    } else {
        addPolynomials(panel, seen, sampling, span);
    }
}

/// A polynomial of high degree swings far beside a jump. It runs off the axis, so that the samples stay apart.
void fitToSamples(Panel& panel, Range shown) {
    Range ofInput;
    for (const Series& series : panel.series) {
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            const double y = shown.contains(series.x[i]) ? series.y[i] : notANumber;
            panel.y.fit.include(y);
            ofInput.include(series.ink == Ink::reference ? y : notANumber);
        }
    }
    if (!ofInput.empty()) {
        panel.y.fit = {std::max(panel.y.fit.low, ofInput.low - ofInput.size()),
                       std::min(panel.y.fit.high, ofInput.high + ofInput.size())};
    }
    panel.y.fit = withMargin(panel.y.fit, 0.08);
}

Panel closeUpPanel(const ViewRequest& request, const Simulation& simulation, Figure& figure,
                   Cancellation cancellation) {
    const Scenario& scenario = request.scenario;
    const SeenSamples seen(simulation, scenario);
    Panel panel{axes::time.axis(seen.closeUp()), axes::input.axis(), 1.7};
    const Range shown = request.window.value_or(panel.x.fit);
    Series truth = TimeWindow(simulation.timeline, request, shown, cancellation).input(scenario, *simulation.signal);
    truth.ink = Ink::reference;
    truth.look = Series::Look::line;
    if (seen.first() < 0 && shown.low < 0) {
        truth.x.insert(truth.x.begin(), {shown.low, 0});
        truth.y.insert(truth.y.begin(), 2, seen.x(-1));
    }
    panel.series.push_back(std::move(truth));

    const std::ptrdiff_t from =
        shown.low < 0 ? seen.first() : static_cast<std::ptrdiff_t>(simulation.timeline.indexAt(shown.low));
    const std::ptrdiff_t to =
        std::min(static_cast<std::ptrdiff_t>(simulation.timeline.indexAt(shown.high)) + 1, seen.last());
    std::vector<Method> believers = scenario.shownMethods();
    std::erase_if(believers, [](Method method) { return !interpolates(method) && method != Method::zoh; });
    if (believers.empty()) {
        believers = BlendError::ends();
        figure.note(methodLabel(scenario.sampling, scenario.sampling.method) +
                    " does not interpolate between the samples, so the two methods that do are shown.");
    }
    if (to - from > 200) {
        panel.caption = "Zoom in to see between the samples";
    } else {
        for (const Method method : believers) {
            addBelief(panel, seen, withMethod(scenario.sampling, method), {from, to});
        }
        Series& dots = panel.series.emplace_back(Series{names::inputSamples, Ink::reference, Series::Look::dots});
        for (std::ptrdiff_t i = from; i <= to; ++i) {
            dots.add(seen.t(i), seen.x(i));
        }
    }
    fitToSamples(panel, shown);
    if (std::ranges::count(believers, Method::quadratic) + std::ranges::count(believers, Method::blend) > 0) {
        figure.note(fmt::format("Each output takes x to be the polynomial of degree {} through {} samples in a row.",
                                seen.degree(), seen.degree() + 1));
    }
    return panel;
}

void markBestBlend(Panel& panel, const BlendError& error) {
    const double best = error.best();
    panel.series.push_back(
        {names::bestBlend, Ink::accent, Series::Look::crosses, {best}, {error.rms(best)}, Series::Named::above});
    panel.labels.push_back({best, error.rms(best), shortText(std::round(100 * best) / 100), Ink::accent, true});
}

Panel blendPanel(const Scenario& scenario, const Simulation& simulation, Figure& figure, Cancellation cancellation) {
    Panel panel{axes::blend.axis(withMargin({0, 1})), axes::outputError.axis({0, 0})};
    const BlendError error(simulation, cancellation);
    Series peak{names::peakError, inkOf(Method::blend), Series::Look::dashed};
    Series rms{names::rmsError, inkOf(Method::blend)};
    peak.named = Series::Named::above;
    rms.named = Series::Named::below;
    for (std::size_t step = 0; step <= BlendError::steps; ++step) {
        const double blend = static_cast<double>(step) / BlendError::steps;
        peak.add(blend, error.peak(step));
        rms.add(blend, error.rms(blend));
    }
    includeValues(panel.y.fit, peak.y);
    if (!simulation.timeline.even()) {
        figure.note("The time steps are uneven, so the two methods cannot be blended. Only λ = 0 and λ = 1 are shown.");
    } else {
        panel.series = {peak, rms};
    }
    for (const auto& [method, blend] : {std::pair{Method::linear, 0.0}, std::pair{Method::quadratic, 1.0}}) {
        panel.series.push_back({methodSeriesName(scenario.sampling, method),
                                inkOf(method),
                                Series::Look::dots,
                                {blend},
                                {error.rms(blend)}});
    }
    if (scenario.sampling.method == Method::blend) {
        panel.series.push_back({{},
                                inkOf(Method::blend),
                                Series::Look::rings,
                                {scenario.sampling.blend},
                                {error.rms(scenario.sampling.blend)}});
        panel.series.push_back(legendKey(names::chosenBlend, inkOf(Method::blend), Series::Look::rings));
        panel.series.back().named = Series::Named::above;
    }
    if (simulation.runs[0].onlyRounding && simulation.runs[1].onlyRounding) {
        panel.caption = "Every blend is exact";
        panel.y.fit = {-simulation.peak / 1000, simulation.peak / 1000};
        figure.note(
            "Both interpolations are exact for this input. Try a sine or a square wave, or quantise the samples.");
    } else {
        const auto text = [&](const Run& run) {
            return run.onlyRounding ? "only rounding" : shortText(run.rmsError, 3);
        };
        figure.note(
            fmt::format("RMS error: point to point (λ = 0) {}, polynomial (λ = 1) {}. The least is at λ = {:.2f}.",
                        text(simulation.runs[0]), text(simulation.runs[1]), error.best()));
        if (simulation.timeline.even()) {
            markBestBlend(panel, error);
        }
    }
    constexpr double roomForName = 0.08; // above the highest curve
    panel.y.fit.high += panel.caption.empty() ? roomForName * panel.y.fit.size() : 0;
    panel.y.fit = withMargin(panel.y.fit);
    return panel;
}

} // namespace

Figure interpolationView(const ViewRequest& request, ViewContext& context) {
    const Simulation& simulation = context.simulation(request.scenario, BlendError::ends());
    if (!simulation.runs[1].refusal.empty()) {
        throw Error(simulation.runs[1].refusal);
    }
    Figure figure{.sideBySide = true};
    figure.panels.push_back(closeUpPanel(request, simulation, figure, context.cancellation));
    figure.panels.push_back(blendPanel(request.scenario, simulation, figure, context.cancellation));
    return figure;
}

} // namespace leadlag
