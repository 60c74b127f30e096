#include "core/loop/loop_poles.hpp"
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/loop/loop_views.hpp"
#include "core/views/method_table.hpp"
#include "core/views/root_planes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// More would hold a drag back.
constexpr std::size_t mostPolesInAHurry = 150;

/// The slowest real pole and the slowest pair, which is what rings. `poles` are in the s-plane.
void addPolesRow(Figure& figure, const PartName& name, Ink ink, LoopGain::Roots poles, const Verdict& verdict) {
    std::ranges::stable_sort(poles, std::ranges::greater(), [](std::complex<double> s) { return s.real(); });
    std::vector<std::string> row{verdictText(verdict), "", "", ""};
    for (const std::complex<double> s : poles) {
        if (s.imag() == 0 && row[1].empty()) {
            row[1] = rootsText({s});
        } else if (s.imag() != 0 && row[2].empty()) {
            row[2] = rootsText({s, std::conj(s)});
            row[3] = shortText(0.0 - s.real() / std::abs(s), 3);
        }
    }
    addTableRow(figure, name, ink, std::move(row));
}

void addSampledPoles(Figure& figure, const ViewRequest& request, const Sampling& sampling, Cancellation cancellation) {
    const Loop loop = loopOf(request.scenario);
    const PartName name = sampledLoopName(request.scenario, sampling);
    const auto found =
        sampledLoopPoles(loop, sampling, request.hurried ? mostPolesInAHurry : mostSampledLoopPoles, cancellation);
    Series crosses{name, inkOf(sampling.method),
                   found && found->size() > 40 ? Series::Look::dots : Series::Look::crosses};
    LoopGain::Roots inS;
    for (const std::complex<double> w : found.value_or(LoopGain::Roots{})) {
        crosses.add(1 + w.real(), w.imag());
        if (std::abs(w) < 20) {
            figure.panels[1].x.fit.include(1 + w.real());
            figure.panels[1].y.fit.include(w.imag());
        }
        if (const std::complex<double> s = std::log(1.0 + w) / sampling.dt; std::isfinite(s.real())) {
            inS.push_back(s);
        }
    }
    figure.panels[1].series.push_back(std::move(crosses));
    addPolesRow(figure, name, inkOf(sampling.method), inS, verdictOn(LoopGain::sampled(loop, sampling)));
    if (!found) {
        figure.panels[1].caption = request.hurried ? "Drawn when you let go" : "Too many poles to draw";
        figure.noteOnce(request.hurried ? ""
                                        : "Each period of dead time adds a pole. Stability is judged without them.");
    }
}

/// Those far from the slow ones would shrink them to a dot, so the axes leave them out.
double reachOfSlowPoles(const LoopGain::Roots& poles, const Model& controller) {
    constexpr double beyondSlowest = 12;
    Range sizes;
    for (const LoopGain::Roots& roots : {poles, controller.poles(), controller.zeros()}) {
        for (const std::complex<double> root : roots) {
            sizes.include(root == 0.0 ? notANumber : std::abs(root));
        }
    }
    return sizes.low * beyondSlowest;
}

} // namespace

Figure loopPolesView(const ViewRequest& request, ViewContext& context) {
    const Scenario& scenario = request.scenario;
    const Loop loop = loopOf(scenario);
    const LoopGain::Roots poles = continuousLoopPoles(loop);
    const double reach =
        loop.deadTime() > 0 ? std::max(reachOfSlowPoles(poles, loop.controller), 3 / loop.deadTime()) : infinity;
    Figure figure = emptyPlanes();
    Panel& s = figure.panels[0];
    if (scenario.pinned && scenario.pinned->plant.on) {
        addRoots(s, continuousLoopPoles(loopOf(*scenario.pinned)), {names::pinned, Ink::ghost, Series::Look::crosses},
                 reach);
    }
    addRoots(s, loop.plant.poles(), {names::plant, Ink::input, Series::Look::crosses}, reach);
    addZeros(s, loop.plant.zeros(), names::plant, Ink::input, reach);
    addRoots(s, loop.controller.poles(), {names::controller, Ink::accent, Series::Look::crosses});
    addZeros(s, loop.controller.zeros(), names::controller, Ink::accent);
    addRoots(s, poles, {names::continuousLoop, Ink::reference, Series::Look::crosses}, reach);
    figure.handles = handlesOf(loop.controller);

    const Verdict continuous = verdictOn(LoopGain::continuous(loop));
    figure.table.headings = {"closed loop", "", "slowest real pole (1/s)", "slowest pair (1/s)", "its ζ"};
    addPolesRow(figure, names::continuous, Ink::reference, poles, continuous);
    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        addSampledPoles(figure, request, sampling, context.cancellation);
    });
    fitPlanes(figure);
    figure.note(loop.deadTime() > 0
                    ? "With dead time the continuous loop has infinitely many poles. The slowest are shown."
                    : "");
    noteLoopVerdict(figure, scenario, verdictOn(LoopGain::sampled(loop, scenario.sampling)), continuous);
    return figure;
}

} // namespace leadlag
