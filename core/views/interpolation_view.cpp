#include "core/analysis/blend.hpp"
#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/time_window.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// The samples as the filter sees them, with the history that a start from rest or from steady implies.
class SeenSamples {
public:
    SeenSamples(const Simulation& simulation, const Start& start)
        : simulation_(simulation), before_(start.kind == Start::Kind::steady ? simulation.x[0] : 0),
          first_(start.given() ? 0 : -3) {}

    [[nodiscard]] std::ptrdiff_t first() const { return first_; }
    [[nodiscard]] std::ptrdiff_t last() const { return std::ssize(simulation_.x) - 1; }
    [[nodiscard]] double x(std::ptrdiff_t i) const {
        return i < 0 ? before_ : simulation_.x[static_cast<std::size_t>(i)];
    }
    [[nodiscard]] double t(std::ptrdiff_t i) const {
        return i < 0 ? static_cast<double>(i) * simulation_.timeline.stepTo(0)
                     : simulation_.timeline.seconds(static_cast<std::size_t>(i));
    }

    /// Eight periods around the sharpest bend, where the interpolations differ most.
    [[nodiscard]] Range closeUp() const {
        std::ptrdiff_t sharpest = first_;
        double most = 0;
        for (std::ptrdiff_t i = first_ + 1; i < last(); ++i) {
            if (const double bend = std::abs(x(i + 1) - 2 * x(i) + x(i - 1));
                bend > most * 1.2 && std::isfinite(bend)) {
                most = bend;
                sharpest = i;
            }
        }
        const std::ptrdiff_t from = std::max(first_, std::min(sharpest - 3, last() - 8));
        return withMargin({t(from), t(std::min(from + 8, last()))}, 0.03);
    }

    /// Between the chords (0) and the parabola (1) through samples i − 2, i − 1 and i.
    [[nodiscard]] double belief(std::ptrdiff_t i, double at, double blend) const {
        const auto slope = [this](std::ptrdiff_t k) { return (x(k) - x(k - 1)) / (t(k) - t(k - 1)); };
        const std::ptrdiff_t k = at < t(i - 1) ? i - 1 : i;
        const double bend = (slope(i) - slope(i - 1)) / (t(i) - t(i - 2));
        return x(k) + (at - t(k)) * (slope(k) + blend * bend * (at - t(k - 1)));
    }

private:
    const Simulation& simulation_;
    double before_;
    std::ptrdiff_t first_;
};

void addBelief(Panel& panel, const SeenSamples& seen, const Sampling& sampling, Method method, std::ptrdiff_t from,
               std::ptrdiff_t to) {
    Series solid{methodLabel(sampling, method), inkOf(method)};
    if (method == Method::linear || method == Method::zoh) {
        for (std::ptrdiff_t i = from; i <= to; ++i) {
            if (method == Method::zoh && i > from) {
                solid.add(seen.t(i), seen.x(i - 1));
            }
            solid.add(seen.t(i), seen.x(i));
        }
        panel.series.push_back(std::move(solid));
        return;
    }
    // Successive parabolas overlap, so every other one is dashed. Two-stage uses only the second half of each.
    Series dashed{"", inkOf(method), Series::Look::dashed};
    constexpr int pointsPerPeriod = 16;
    for (std::ptrdiff_t i = std::max(from, seen.first() + 2); i <= std::min(to + 1, seen.last()); ++i) {
        Series& series = i % 2 == 0 || method == Method::twoStage ? solid : dashed;
        for (std::ptrdiff_t k = method == Method::twoStage ? i : i - 1; k <= i; ++k) {
            for (int point = 0; point <= pointsPerPeriod; ++point) {
                const double t = std::lerp(seen.t(k - 1), seen.t(k), static_cast<double>(point) / pointsPerPeriod);
                series.add(t, seen.belief(i, t, method == Method::blend ? sampling.blend : 1));
            }
        }
        series.add(seen.t(i), notANumber);
    }
    panel.series.insert(panel.series.end(), {solid, dashed});
}

Panel closeUpPanel(const ViewRequest& request, const Simulation& simulation, Figure& figure,
                   Cancellation cancellation) {
    const Scenario& scenario = request.scenario;
    const SeenSamples seen(simulation, scenario.start);
    Panel panel{{"t (s)", false, seen.closeUp()}, {"x"}, 1.7};
    const Range shown = request.window.value_or(panel.x.fit);
    Series truth = TimeWindow(simulation.timeline, request, shown, cancellation).input(scenario, *simulation.signal);
    truth = {"true input", Ink::reference, Series::Look::line, std::move(truth.x), std::move(truth.y)};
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
                    " assumes nothing between the samples, so the two interpolations are shown.");
    }
    if (to - from > 200) {
        panel.caption = "Zoom in to see between the samples";
    } else {
        for (const Method method : believers) {
            addBelief(panel, seen, scenario.sampling, method, from, to);
        }
        Series& dots = panel.series.emplace_back(Series{"samples", Ink::reference, Series::Look::dots});
        for (std::ptrdiff_t i = from; i <= to; ++i) {
            dots.add(seen.t(i), seen.x(i));
        }
    }
    for (const Series& series : panel.series) {
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            panel.y.fit.include(shown.contains(series.x[i]) ? series.y[i] : notANumber);
        }
    }
    panel.y.fit = withMargin(panel.y.fit, 0.08);
    return panel;
}

Panel blendPanel(const Scenario& scenario, const Simulation& simulation, Figure& figure, Cancellation cancellation) {
    Panel panel{{"blend λ", false, withMargin({0, 1})}, {"error of y", false, {0, 0}}};
    const BlendError error(simulation, cancellation);
    Series peak{"peak error", inkOf(Method::blend), Series::Look::dashed};
    Series rms{"RMS error", inkOf(Method::blend)};
    for (std::size_t step = 0; step <= BlendError::steps; ++step) {
        const double blend = static_cast<double>(step) / BlendError::steps;
        peak.add(blend, error.peak(step));
        rms.add(blend, error.rms(blend));
    }
    includeValues(panel.y.fit, peak.y);
    if (!simulation.timeline.even()) {
        figure.note("The time steps are uneven, so no blend can run: only the two ends are shown.");
    } else {
        panel.series = {peak, rms};
    }
    for (const auto& [method, blend] : {std::pair{Method::linear, 0.0}, std::pair{Method::quadratic, 1.0}}) {
        panel.series.push_back(
            {methodLabel(scenario.sampling, method), inkOf(method), Series::Look::dots, {blend}, {error.rms(blend)}});
    }
    if (scenario.sampling.method == Method::blend) {
        panel.series.push_back({"",
                                inkOf(Method::blend),
                                Series::Look::rings,
                                {scenario.sampling.blend},
                                {error.rms(scenario.sampling.blend)}});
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
            fmt::format("RMS error: point to point (λ = 0) {}, second order (λ = 1) {}. The least is at λ = {:.2f}.",
                        text(simulation.runs[0]), text(simulation.runs[1]), error.best()));
    }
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
