#include "core/views/z_grid.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/series_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <utility>

namespace leadlag {
namespace {

/// The pole that turns by `angle` in each period.
std::complex<double> poleWithDamping(double zeta, double angle) {
    return std::polar(std::exp(-zeta / std::sqrt(1 - zeta * zeta) * std::abs(angle)), angle);
}

// Finer towards z = 1, where fast sampling puts the poles and the user zooms in.
void addDampingLine(Series& lines, double zeta) {
    for (const double half : {1.0, -1.0}) {
        for (double angle = pi; angle > 0;) {
            const std::complex<double> z = poleWithDamping(zeta, half * angle);
            lines.add(z.real(), z.imag());
            angle = angle < 1e-4 ? 0 : angle - std::min(angle / 3, pi / 40);
        }
        lines.add(1, 0);
        lines.add(notANumber, notANumber);
    }
}

/// `radians` is ωₙΔt.
void addFrequencyLine(Series& lines, double radians) {
    constexpr int steps = 60;
    for (int i = 0; i <= steps; ++i) {
        const std::complex<double> z = std::exp(std::polar(radians, pi / 2 + pi * i / steps));
        lines.add(z.real(), z.imag());
    }
    lines.add(notANumber, notANumber);
}

} // namespace

void addZGrid(Figure& figure, double dt) {
    const auto plane = std::ranges::find(figure.panels, axes::zReal.id, [](const Panel& panel) { return panel.x.id; });
    if (plane == figure.panels.end()) {
        return;
    }
    Series damping{names::equalDamping, Ink::guide, Series::Look::line};
    for (const double zeta : {0.1, 0.3, 0.5, 0.7, 0.9}) {
        addDampingLine(damping, zeta);
        const std::complex<double> at = poleWithDamping(zeta, std::acos(zeta)); // its highest point
        plane->labels.push_back({at.real(), at.imag(), shortText(zeta), Ink::boundary});
    }
    Series frequency{names::equalFrequency, Ink::guide, Series::Look::dashed};
    for (const double share : {0.2, 0.4, 0.6, 0.8, 1.0}) {
        addFrequencyLine(frequency, share * pi);
        constexpr double zetaAtLabel = 0.08; // just inside the unit circle
        const std::complex<double> at = std::exp(std::polar(share * pi, -std::acos(-zetaAtLabel)));
        plane->labels.push_back({at.real(), at.imag(), (share < 1 ? shortText(share) : "") + "π", Ink::boundary});
    }
    plane->series.insert(plane->series.begin(), {std::move(damping), std::move(frequency)});
    figure.note(fmt::format("The solid lines are marked with their damping ratio ζ, and the dashed ones with ωₙΔt. "
                            "There π stands for {} rad/s, or {} Hz.",
                            shortText(pi / dt), shortText(0.5 / dt)));
}

} // namespace leadlag
