#include "core/views/root_planes.hpp"

#include "core/system/entry_edits.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

std::size_t multiplicityOf(std::complex<double> root, const std::vector<std::complex<double>>& roots) {
    return static_cast<std::size_t>(
        std::ranges::count_if(roots, [root](std::complex<double> other) { return sameRoot(root, other); }));
}

} // namespace

// Finer towards z = 1, where fast sampling puts the poles and the user zooms in.
Series unitCircle() {
    std::vector<double> angles{0};
    while (angles.back() < pi) {
        angles.push_back(std::min(pi, angles.back() + std::clamp(angles.back() / 4, 1e-8, pi / 60)));
    }
    Series circle{names::unitCircle, Ink::boundary};
    for (std::size_t i = 0; i < 2 * angles.size(); ++i) {
        const double angle = i < angles.size() ? -angles[angles.size() - 1 - i] : angles[i - angles.size()];
        circle.add(std::cos(angle), std::sin(angle));
    }
    return circle;
}

Figure emptyPlanes() {
    Figure figure{
        .panels = {{.x = axes::sReal.axis({0, 0}), .y = axes::sImaginary.axis({0, 0}), .equalScales = true},
                   {.x = axes::zReal.axis({-1, 1}), .y = axes::zImaginary.axis({-1, 1}), .equalScales = true}},
        .sideBySide = true};
    for (Panel& panel : figure.panels) {
        panel.holdsRoots = true;
    }
    figure.panels[0].series.push_back(verticalGuide(0, false));
    figure.panels[1].series.push_back(unitCircle());
    return figure;
}

void addRoots(Panel& panel, const std::vector<std::complex<double>>& roots, Series style, double farthestFitted) {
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

void addZeros(Panel& panel, const std::vector<std::complex<double>>& zeros, const PartName& owner, Ink ink,
              double farthestFitted) {
    // The rings of one method explain those of the others.
    const auto isKeyOfMethod = [](const Series& series) {
        return series.look == Series::Look::rings && series.ink < Ink::reference && !series.id.empty();
    };
    addRoots(panel, zeros, {{}, ink, Series::Look::rings}, farthestFitted);
    if (!zeros.empty() && std::ranges::none_of(panel.series, isKeyOfMethod)) {
        panel.series.push_back(legendKey(names::zerosOf(owner), ink, Series::Look::rings));
    }
}

std::vector<RootHandle> handlesOf(const Model& model) {
    std::vector<RootHandle> handles;
    for (const bool pole : {true, false}) {
        const std::vector<std::complex<double>> roots = pole ? model.poles() : model.zeros();
        for (std::size_t i = 0; i < roots.size(); ++i) {
            handles.push_back({roots[i], pole, i, roots[i].imag() == 0 && multiplicityOf(roots[i], roots) == 1});
        }
    }
    return handles;
}

void fitPlanes(Figure& figure) {
    Panel& s = figure.panels[0];
    Panel& z = figure.panels[1];
    const double reach = std::max({s.x.fit.size(), s.y.fit.size(), s.x.fit.size() == 0 ? 1.0 : 0.0});
    s.x.fit = withMargin({s.x.fit.low - reach / 4, s.x.fit.high + reach / 4}, 0);
    s.y.fit = withMargin({s.y.fit.low - reach / 4, s.y.fit.high + reach / 4}, 0);
    z.x.fit = withMargin(z.x.fit);
    z.y.fit = withMargin(z.y.fit);
}

} // namespace leadlag
