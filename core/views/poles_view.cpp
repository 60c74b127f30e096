#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/entry_edits.hpp"
#include "core/views/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

using RootList = std::vector<std::complex<double>>;

std::size_t multiplicityOf(std::complex<double> root, const RootList& roots) {
    return static_cast<std::size_t>(
        std::ranges::count_if(roots, [root](std::complex<double> other) { return sameRoot(root, other); }));
}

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

void addRoots(Panel& panel, const RootList& roots, Series style, double farthestFitted = infinity) {
    for (const std::complex<double> root : roots) {
        style.add(root.real(), root.imag());
        if (std::abs(root) <= farthestFitted) {
            panel.x.fit.include(root.real());
            panel.y.fit.include(root.imag());
        }
    }
    for (auto root = roots.begin(); root != roots.end() && style.ink != Ink::ghost; ++root) {
        const std::size_t count = multiplicityOf(*root, roots);
        if (count > 1 && multiplicityOf(*root, {roots.begin(), root}) == 0) {
            panel.labels.push_back({root->real(), root->imag(), count == 2 ? "double" : fmt::format("×{}", count),
                                    style.ink, style.look == Series::Look::rings});
        }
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
    return withRootAt(entry, handle.pole, handle.index, to);
}

Figure polesView(const ViewRequest& request, ViewContext& /*context*/) {
    const Scenario& scenario = request.scenario;
    const Model& model = scenario.model();
    validate(model);
    Figure figure{
        .panels = {{.x = {"Re s (1/s)", false, {0, 0}}, .y = {"Im s (rad/s)", false, {0, 0}}, .equalScales = true},
                   {.x = {"Re z", false, {-1, 1}}, .y = {"Im z", false, {-1, 1}}, .equalScales = true}},
        .sideBySide = true};
    Panel& s = figure.panels[0];
    Panel& z = figure.panels[1];
    s.series.push_back(verticalGuide(0, false));
    z.series.push_back(unitCircle());
    if (scenario.pinned) {
        addRoots(s, scenario.pinned->model().poles(), {"pinned", Ink::ghost, Series::Look::crosses});
        addRoots(s, scenario.pinned->model().zeros(), {"", Ink::ghost, Series::Look::rings});
    }
    for (const bool pole : {true, false}) {
        const RootList roots = pole ? model.poles() : model.zeros();
        addRoots(s, roots,
                 {pole ? "pole" : "zero", Ink::reference, pole ? Series::Look::crosses : Series::Look::rings});
        for (std::size_t i = 0; i < roots.size(); ++i) {
            figure.handles.push_back({roots[i], pole, i, roots[i].imag() == 0 && multiplicityOf(roots[i], roots) == 1});
        }
    }
    figure.table = {{"", "poles", "zeros", ""},
                    {{"s-plane", sPlaneCell(model.poles()), sPlaneCell(model.zeros()),
                      stabilityOf(model) == Stability::unstable ? "⚠ unstable" : ""}}};
    figure.rowInks = {Ink::reference};

    forShownMethods(scenario, figure, [&](const Sampling& sampling) {
        const PolesAndZeros found = zPlaneOf(model, sampling);
        const std::string label = methodLabel(sampling, sampling.method);
        addRoots(z, found.poles, {label, inkOf(sampling.method), Series::Look::crosses}, 20);
        addRoots(z, found.zeros, {"", inkOf(sampling.method), Series::Look::rings}, 4);
        figure.table.rows.push_back({label, zPlaneCell(found.poles), zPlaneCell(found.zeros),
                                     madeUnstable(model, sampling) ? "⚠ made unstable" : ""});
        figure.rowInks.push_back(inkOf(sampling.method));
    });

    const double reach = std::max({s.x.fit.size(), s.y.fit.size(), s.x.fit.size() == 0 ? 1.0 : 0.0});
    s.x.fit = withMargin({s.x.fit.low - reach / 4, s.x.fit.high + reach / 4}, 0);
    s.y.fit = withMargin({s.y.fit.low - reach / 4, s.y.fit.high + reach / 4}, 0);
    z.x.fit = withMargin(z.x.fit);
    z.y.fit = withMargin(z.y.fit);
    if (model.delay() > 0) {
        figure.note(fmt::format("The dead time of {} has no poles or zeros in the s-plane. In the z-plane each whole "
                                "period of it is one more pole at 0.",
                                secondsText(model.delay())));
    }
    return figure;
}

} // namespace leadlag
