#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using RootList = std::vector<std::complex<double>>;

bool isDoubleRoot(const RootList& roots) {
    return roots.size() == 2 && std::abs(roots[0] - roots[1]) <= 1e-7 * std::abs(roots[0]);
}

void addRoots(Panel& panel, const RootList& roots, Series style, double farthestFitted = infinity) {
    for (const std::complex<double> root : roots) {
        style.add(root.real(), root.imag());
        if (std::abs(root) <= farthestFitted) {
            panel.x.fit.include(root.real());
            panel.y.fit.include(root.imag());
        }
    }
    if (isDoubleRoot(roots) && style.ink != Ink::ghost) {
        panel.labels.push_back({roots[0].real(), 0, "double", style.ink, style.look == Series::Look::rings});
    }
    if (!roots.empty()) {
        panel.series.push_back(std::move(style));
    }
}

/// Finer towards z = 1, where fast sampling puts the poles and the user zooms in.
Series unitCircle() {
    std::vector<double> angles{0};
    while (angles.back() < pi) {
        angles.push_back(std::min(pi, angles.back() + std::clamp(angles.back() / 4, 1e-8, pi / 60)));
    }
    Series circle{"", Ink::guide};
    for (std::size_t i = 0; i < 2 * angles.size(); ++i) {
        const double angle = i < angles.size() ? -angles[angles.size() - 1 - i] : angles[i - angles.size()];
        circle.add(std::cos(angle), std::sin(angle));
    }
    return circle;
}

} // namespace

SystemEntry withRootDragged(const SystemEntry& entry, const RootHandle& handle, std::complex<double> to) {
    to = {roundToDigits(to.real(), 3), handle.staysReal ? 0 : roundToDigits(to.imag(), 3)};
    System moved = withRootMoved(onlySection(entry.model), handle.pole, handle.index, to);
    // A pointer gives three digits, so the fields need not show seventeen. Rounding would split a double root.
    if (Quadratic& side = handle.pole ? moved.den : moved.num; !isDoubleRoot(side.roots())) {
        side = {roundToDigits(side.s2, 5), roundToDigits(side.s1, 5), side.s0};
    }
    return viewAs(moved, entry.form);
}

Figure polesView(const ViewRequest& request, ViewContext& /*context*/) {
    const Scenario& scenario = request.scenario;
    const System& system = scenario.system();
    validate(system);
    Figure figure{
        .panels = {{.x = {"Re s (1/s)", false, {0, 0}}, .y = {"Im s (rad/s)", false, {0, 0}}, .equalScales = true},
                   {.x = {"Re z", false, {-1, 1}}, .y = {"Im z", false, {-1, 1}}, .equalScales = true}},
        .sideBySide = true};
    Panel& s = figure.panels[0];
    Panel& z = figure.panels[1];
    s.series.push_back(guideLine(0, -1e200, 0, 1e200));
    z.series.push_back(unitCircle());
    if (scenario.pinned) {
        addRoots(s, scenario.pinned->system().den.roots(), {"pinned", Ink::ghost, Series::Look::crosses});
        addRoots(s, scenario.pinned->system().num.roots(), {"", Ink::ghost, Series::Look::rings});
    }
    for (const bool pole : {true, false}) {
        const RootList roots = (pole ? system.den : system.num).roots();
        addRoots(s, roots,
                 {pole ? "pole" : "zero", Ink::reference, pole ? Series::Look::crosses : Series::Look::rings});
        for (std::size_t i = 0; i < roots.size(); ++i) {
            figure.handles.push_back({roots[i], pole, i, roots[i].imag() == 0 && !isDoubleRoot(roots)});
        }
    }
    figure.table = {{"", "poles", "zeros", ""},
                    {{"s-plane", rootsText(system.den.roots()), rootsText(system.num.roots()),
                      stabilityOf(system) == Stability::unstable ? "⚠ unstable" : ""}}};
    figure.rowInks = {Ink::reference};

    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        const PolesAndZeros found = zPlaneOf(system, sampling);
        const std::string label = methodLabel(sampling, sampling.method);
        addRoots(z, found.poles, {label, inkOf(sampling.method), Series::Look::crosses}, 20);
        addRoots(z, found.zeros, {"", inkOf(sampling.method), Series::Look::rings}, 4);
        const auto text = [](const RootList& roots) { return rootsText(roots, 5); };
        figure.table.rows.push_back(
            {label, text(found.poles), text(found.zeros), madeUnstable(system, sampling) ? "⚠ made unstable" : ""});
        figure.rowInks.push_back(inkOf(sampling.method));
    });

    const double reach = std::max({s.x.fit.size(), s.y.fit.size(), s.x.fit.size() == 0 ? 1.0 : 0.0});
    s.x.fit = withMargin({s.x.fit.low - reach / 4, s.x.fit.high + reach / 4}, 0);
    s.y.fit = withMargin({s.y.fit.low - reach / 4, s.y.fit.high + reach / 4}, 0);
    z.x.fit = withMargin(z.x.fit);
    z.y.fit = withMargin(z.y.fit);
    return figure;
}

} // namespace leadlag
