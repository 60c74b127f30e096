#include "core/analysis/frequency.hpp"
#include "core/inverse/given_roots.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/pid.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/frequency_axis.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/method_table.hpp"
#include "core/views/root_planes.hpp"
#include "core/views/system/yours.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr double degreesPerRadian = 180 / pi;

struct ShownLoop {
    Series style;
    LoopGain gain;
    Margins margins;
};

/// In ν. Where L itself is drawn, and not its phase, each turn of a dead time needs points of its own.
std::vector<double> loopGrid(const LoopGain& gain, Range omegas, std::size_t points, bool followsTurns) {
    constexpr double longestTurn = 0.15; // radians
    constexpr double invisibleLogGain = -5;
    constexpr std::size_t mostAdded = 3000;
    const double top = std::min(omegas.high, gain.omegaAt(infinity));
    std::vector<double> grid = logSpaced({std::min(omegas.low, top), top}, points);
    for (std::size_t i = 1; followsTurns && i < points && grid.size() < points + mostAdded; ++i) {
        const double from = gain.nuAt(grid[i - 1]);
        const double turn = gain.lagSeconds() * (grid[i] - grid[i - 1]);
        const double parts = gain.logGain(from) > invisibleLogGain ? std::min(turn / longestTurn, 1.0 * mostAdded) : 0;
        for (int part = 1; part < parts; ++part) {
            grid.push_back(std::lerp(grid[i - 1], grid[i], part / std::ceil(parts)));
        }
    }
    std::ranges::sort(grid);
    std::ranges::transform(grid, grid.begin(), [&](double omega) { return gain.nuAt(omega); });
    refineAround(grid, gain.poles());
    refineAround(grid, gain.zeros());
    return grid;
}

Series horizontalGuide(double y) {
    return guideLine(1e-99, y, 1e99, y);
}

Series circleGuide(double centre, double radius) {
    constexpr int points = 120;
    Series circle{{}, Ink::guide};
    for (int i = 0; i <= points; ++i) {
        circle.add(centre + radius * std::cos(twoPi * i / points), radius * std::sin(twoPi * i / points));
    }
    return circle;
}

/// One of the plots of the loops. The chosen one has its margins marked.
class LoopPlots {
public:
    LoopPlots(const ViewRequest& request, const std::vector<ShownLoop>& loops, const ShownLoop& chosen)
        : loops_(loops), chosen_(chosen), unit_(request.scenario.frequencyUnit), axis_(request.scenario),
          span_(axis_.spanFor(request.scenario.model())), points_(std::max<std::size_t>(request.columns / 3, 32)) {
        constexpr double belowCrossover = 30;
        span_.include(axis_.spanFor(request.scenario.plant.entry.model).low);
        span_.high = 1.5 * axis_.nyquist();
        for (const ShownLoop& loop : loops) {
            if (const std::optional<Margin>& margin = loop.margins.phaseMargin) {
                span_.include(margin->omega / belowCrossover);
                span_.include(margin->omega * 2);
            }
        }
        const bool zoomed = request.window && request.scenario.loopOptions.plot != LoopPlot::nyquist;
        shown_ = zoomed ? axis_.toRadians(*request.window) : span_;
    }

    void drawOpen(Figure& figure) const {
        figure.panels = {{axis_.over(span_), axes::openLoopGain.axis({0, 0}), 1.2, false, "", {horizontalGuide(0)}},
                         {axis_.over(span_), axes::phase.axis()}};
        addGainAndPhase(figure);
        Range& gains = figure.panels[0].y.fit;
        gains = {std::max(gains.low, -70.0), std::min(gains.high, 100.0)};
        Range& phases = figure.panels[1].y.fit;
        includeValues(phases, {-180, -200}); // with room for the margin's label
        figure.panels[1].series.insert(figure.panels[1].series.begin(), horizontalGuide(-180));
        markMargins(figure.panels[0], figure.panels[1]);
        gains = withMargin(gains, 0.1);
        phases = withMargin(phases, 0.1);
        axis_.markNyquist(figure);
    }

    /// For curves that are no loops, and so have no margins.
    void drawPlain(Figure& figure) const {
        figure.panels = {{axis_.over(span_), axes::gain.axis(), 1.2}, {axis_.over(span_), axes::phase.axis({0, 0})}};
        addGainAndPhase(figure);
        for (Panel& panel : figure.panels) {
            panel.y.fit = withMargin(panel.y.fit, 0.1);
        }
        axis_.markNyquist(figure);
    }

    void drawClosed(Figure& figure) const {
        figure.panels = {{axis_.over(span_), axes::closedLoopGain.axis({0, 0}), 1, false, "", {horizontalGuide(0)}},
                         {axis_.over(span_), axes::sensitivity.axis({0, 0}), 1, false, "", {horizontalGuide(0)}}};
        const auto sensitivity = [](const LoopGain& gain, double nu) { return -decibels(std::abs(1.0 + gain.at(nu))); };
        addCurves(figure.panels[0], true,
                  [&](const LoopGain& gain, double nu) { return gainOf(gain, nu) + sensitivity(gain, nu); });
        addCurves(figure.panels[1], true, sensitivity);
        if (const double peak = decibels(chosen_.margins.peakSensitivity); std::isfinite(peak)) {
            const std::string value = shortText(chosen_.margins.peakSensitivity, 3);
            figure.panels[1].series.push_back({{"peak-sensitivity:" + value, "peak sensitivity " + value},
                                               Ink::accent,
                                               Series::Look::dashed,
                                               {1e-99, 1e99},
                                               {peak, peak}});
            figure.panels[1].y.fit.include(peak);
        }
        for (Panel& panel : figure.panels) {
            panel.y.fit = withMargin({std::max(panel.y.fit.low, -50.0), std::min(panel.y.fit.high, 60.0)}, 0.1);
        }
        axis_.markNyquist(figure);
    }

    void drawNyquist(Figure& figure) const {
        constexpr double farthestFitted = 2.5;
        constexpr double towardsZero = 1e-3;
        Panel panel{axes::loopReal.axis({-1.2, 1}), axes::loopImaginary.axis({-1, 1}), 1, true};
        panel.series = {unitCircle()};
        for (const ShownLoop& loop : loops_) {
            Series& curve = panel.series.emplace_back(Series{loop.style.name(), loop.style.ink});
            for (const double nu : loopGrid(loop.gain, {span_.low * towardsZero, span_.high * 10}, 3 * points_, true)) {
                const std::complex<double> l = loop.gain.at(nu);
                curve.add(l.real(), l.imag());
                if (std::abs(l) < farthestFitted) {
                    panel.x.fit.include(l.real());
                    panel.y.fit.include(l.imag());
                }
            }
        }
        const double clearance = 1 / chosen_.margins.peakSensitivity;
        Series ring = circleGuide(-1, clearance);
        panel.series.push_back({names::sensitivityCircle, Ink::accent, Series::Look::dashed, ring.x, ring.y});
        panel.series.push_back({names::criticalPoint, Ink::accent, Series::Look::crosses, {-1}, {0}});
        panel.x.fit.include(-1 - clearance);
        const auto mark = [&](const std::optional<Margin>& margin, const PartName& name, Series::Look look) {
            if (margin) {
                const std::complex<double> l = chosen_.gain.at(chosen_.gain.nuAt(margin->omega));
                panel.series.push_back({name, Ink::accent, look, {l.real()}, {l.imag()}});
            }
        };
        mark(chosen_.margins.phaseMargin, names::phaseMargin, Series::Look::rings);
        mark(chosen_.margins.gainMargin, names::gainMargin, Series::Look::dots);
        panel.x.fit = withMargin(panel.x.fit);
        panel.y.fit = withMargin(panel.y.fit);
        figure.panels = {std::move(panel)};
        figure.note("Positive frequencies only; the negative ones are the mirror image.");
        const auto grows = [](std::complex<double> pole) { return pole.real() > 0; };
        if (const auto count = std::ranges::count_if(chosen_.gain.poles(), grows); count > 0) {
            figure.note(
                "Stability takes one anticlockwise turn round −1 for each unstable pole of the open loop, which has " +
                std::to_string(count) + ".");
        }
    }

private:
    static double gainOf(const LoopGain& gain, double nu) { return 20 * gain.logGain(nu) / std::numbers::ln10; }
    static double phaseOf(const LoopGain& gain, double nu) { return gain.phase(nu) * degreesPerRadian; }

    template <typename Value>
    void addCurves(Panel& panel, bool followsTurns, Value value) const {
        for (const ShownLoop& loop : loops_) {
            Series& curve = panel.series.emplace_back(loop.style);
            for (const double nu : loopGrid(loop.gain, shown_, points_, followsTurns)) {
                curve.add(axis_.fromRadians(loop.gain.omegaAt(nu)), value(loop.gain, nu));
            }
            includeValues(panel.y.fit, curve.y);
        }
    }

    void addGainAndPhase(Figure& figure) const {
        addCurves(figure.panels[0], false, gainOf);
        addCurves(figure.panels[1], false, phaseOf);
        Range& phases = figure.panels[1].y.fit;
        phases.low = std::max(phases.low, std::min(phases.high - 270, -300.0)); // a dead time's lag has no end
    }

    /// A bar from the curve to the level at which the loop would be lost, and a guide through the other panel.
    void markMargins(Panel& gains, Panel& phases) const {
        struct Bar {
            double curve;
            double level;
        };
        const auto mark = [&](Panel& on, Panel& other, double omega, Bar bar, const std::string& text) {
            const double x = axis_.fromRadians(std::clamp(omega, span_.low, span_.high));
            on.series.push_back({names::margins, Ink::accent, Series::Look::line, {x, x}, {bar.curve, bar.level}});
            on.labels.push_back(
                {x, bar.level, text, Ink::accent, bar.curve > bar.level}); // on the side away from the curve
            other.series.insert(other.series.begin(), verticalGuide(x, false));
            includeValues(on.y.fit, {bar.curve, bar.level});
        };
        if (const std::optional<Margin>& margin = chosen_.margins.phaseMargin) {
            const double phase = phaseOf(chosen_.gain, chosen_.gain.nuAt(margin->omega));
            mark(phases, gains, margin->omega, {phase, phase - margin->value},
                 phaseMarginText(margin) + " at " + crossoverText(margin, unit_));
        }
        if (const std::optional<Margin>& margin = chosen_.margins.gainMargin) {
            mark(gains, phases, margin->omega, {-margin->value, 0}, gainMarginText(margin));
        }
    }

    const std::vector<ShownLoop>& loops_;
    const ShownLoop& chosen_;
    FrequencyUnit unit_;
    FrequencyAxis axis_;
    Range span_;
    Range shown_;
    std::size_t points_;
};

/// The plant, and the plant as the controller meets it.
Figure plantFrequencyView(const ViewRequest& request) {
    const Scenario& scenario = request.scenario;
    const Loop alone{System{}, scenario.plant.entry.model, scenario.plant.latency};
    const Sampling held{.dt = scenario.sampling.dt, .method = Method::zoh}; // any method leaves a gain of 1 as it is
    const std::vector<ShownLoop> curves{
        {{names::continuousPlant}, LoopGain::continuous(alone), {}},
        {{names::sampledPlant, inkOf(scenario.sampling.method)}, LoopGain::sampled(alone, held), {}}};
    Figure figure;
    LoopPlots(request, curves, curves[1]).drawPlain(figure);
    figure.note(alone.latency > 0 ? "The sampled plant is what the controller meets: P(s), the hold and the latency."
                                  : "The sampled plant is what the controller meets: P(s) and the hold.");
    return figure;
}

} // namespace

Figure loopFrequencyView(const ViewRequest& request, ViewContext& /*context*/) {
    const Scenario& scenario = request.scenario;
    if (scenario.loopOptions.plot == LoopPlot::plant) {
        return plantFrequencyView(request);
    }
    Figure figure{.table = {marginNames()}};
    figure.table.headings.insert(figure.table.headings.begin(), "loop");
    std::vector<ShownLoop> loops;
    const auto add = [&](const Series& style, const LoopGain& gain) {
        loops.push_back({style, gain, marginsOf(gain)});
        addTableRow(figure, style.name(), style.ink, marginCells(loops.back().margins, scenario.frequencyUnit));
    };
    add({names::continuous}, LoopGain::continuous(loopOf(scenario)));
    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        add({sampledLoopName(scenario, sampling), inkOf(sampling.method), Series::Look::line},
            LoopGain::sampled(loopOf(scenario), sampling));
    });
    try {
        if (scenario.pinned && scenario.pinned->plant.on) {
            add({names::pinned, Ink::ghost}, LoopGain::sampled(loopOf(*scenario.pinned), scenario.pinned->sampling));
        }
    } catch (const Error& error) {
        figure.note(std::string("The pinned loop cannot be shown. ") + error.what(), true);
    }
    try {
        if (const InheritedFilter* yours = scenario.entry.inherited.get()) {
            const double dt = yours->madeBy.dt;
            add({nameOfYours(*yours, scenario.sampling.dt), Ink::yours},
                LoopGain(chainOfFilter(yours->filter, dt), heldPlant(loopOf(scenario), dt), dt));
        }
    } catch (const Error& error) {
        figure.note(std::string("The loop with your controller cannot be shown. ") + error.what(), true);
    }
    const LoopPlots plots(request, loops, loops[1]);
    switch (scenario.loopOptions.plot) {
    case LoopPlot::closed:
        plots.drawClosed(figure);
        if (const std::optional<Pid> pid = pidOf(scenario.entry); pid && feedforwardOf(*pid)) {
            figure.note("The closed loop is CP/(1 + CP), without the set-point weights.");
        }
        break;
    case LoopPlot::nyquist:
        plots.drawNyquist(figure);
        break;
    default:
        plots.drawOpen(figure);
    }
    noteLoopVerdict(figure, scenario, loops[1].margins, loops[0].margins);
    return figure;
}

} // namespace leadlag
