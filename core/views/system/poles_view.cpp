#include "core/discretisation/z_plane.hpp"
#include "core/inverse/given_roots.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/entry_edits.hpp"
#include "core/views/figure/series_names.hpp"
#include "core/views/method_table.hpp"
#include "core/views/root_planes.hpp"
#include "core/views/system/yours.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using RootList = std::vector<std::complex<double>>;

/// All of them if they fit a cell of the table, and otherwise the one that `measure` puts last.
std::string rootsCell(RootList roots, int digits, const char* extreme, double (*measure)(std::complex<double>)) {
    constexpr std::size_t mostListed = 3;
    if (roots.size() <= mostListed) {
        return rootsText(roots, digits);
    }
    const std::complex<double> last = std::ranges::max(roots, {}, measure);
    const RootList shown = last.imag() == 0 ? RootList{last} : RootList{last, std::conj(last)};
    return fmt::format("{}; {} {}", roots.size(), extreme, rootsText(shown, digits - 1));
}

std::string sPlaneCell(const RootList& roots) {
    return rootsCell(roots, 4, "rightmost", [](std::complex<double> root) { return root.real(); });
}

std::string zPlaneCell(const RootList& roots) {
    return rootsCell(roots, 5, "outermost", [](std::complex<double> root) { return std::abs(root); });
}

} // namespace

SystemEntry withRootDragged(const SystemEntry& entry, const RootHandle& handle, std::complex<double> to) {
    to = {roundToDigits(to.real(), 3), handle.staysReal ? 0 : roundToDigits(to.imag(), 3)};
    return withRootAt(entry, handle.pole, handle.index, to);
}

Figure polesView(const ViewRequest& request, ViewContext& /*context*/) {
    const Scenario& scenario = request.scenario;
    const Model& model = scenario.model();
    validate(model);
    Figure figure = emptyPlanes();
    Panel& s = figure.panels[0];
    Panel& z = figure.panels[1];
    if (scenario.pinned) {
        addRoots(s, scenario.pinned->model().poles(), {names::pinned, Ink::ghost, Series::Look::crosses});
        addZeros(s, scenario.pinned->model().zeros(), names::pinned, Ink::ghost);
    }
    for (const bool pole : {true, false}) {
        addRoots(
            s, pole ? model.poles() : model.zeros(),
            {pole ? names::pole : names::zero, Ink::reference, pole ? Series::Look::crosses : Series::Look::rings});
    }
    figure.handles = handlesOf(model);
    figure.table.headings = {"", "poles", "zeros", ""};
    addTableRow(figure, {"s-plane", "s-plane"}, Ink::reference,
                {sPlaneCell(model.poles()), sPlaneCell(model.zeros()),
                 stabilityOf(model) == Stability::unstable ? "⚠ unstable" : ""});

    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        const PolesAndZeros found = zPlaneOf(model, sampling);
        const PartName name = methodSeriesName(sampling, sampling.method);
        addRoots(z, found.poles, {name, inkOf(sampling.method), Series::Look::crosses}, 20);
        addZeros(z, found.zeros, name, inkOf(sampling.method), 4);
        addTableRow(
            figure, name, inkOf(sampling.method),
            {zPlaneCell(found.poles), zPlaneCell(found.zeros), madeUnstable(model, sampling) ? "⚠ made unstable" : ""});
    });

    if (const InheritedFilter* yours = scenario.entry.inherited.get()) {
        const PolesAndZeros found{rootsOfFilter(yours->filter, true), rootsOfFilter(yours->filter, false)};
        const PartName name = nameOfYours(*yours, scenario.sampling.dt);
        addRoots(z, found.poles, {name, Ink::yours, Series::Look::crosses}, 20);
        addZeros(z, found.zeros, name, Ink::yours, 4);
        addTableRow(figure, name, Ink::yours, {zPlaneCell(found.poles), zPlaneCell(found.zeros)});
    }

    fitPlanes(figure);
    if (model.delay() > 0) {
        figure.note(fmt::format("The dead time of {} has no poles or zeros in the s-plane. In the z-plane each whole "
                                "period of it is one more pole at 0.",
                                secondsText(model.delay())));
    }
    return figure;
}

} // namespace leadlag
