#include "core/analysis/fidelity.hpp"

#include "core/analysis/frequency.hpp"
#include "core/discretisation/chain_response.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Nearer than this share of its frequency to a pole, a response is mostly the rounding of that pole.
constexpr double nearestToPole = 1e-7;

bool isUndamped(std::complex<double> pole) {
    return std::abs(pole.real()) <= nearestToPole * std::abs(pole);
}

/// In rad/s.
std::vector<double> judgedFrequencies(const Model& model, double dt) {
    constexpr std::size_t evenPoints = 96;
    constexpr std::size_t logPoints = 32;
    constexpr double closingRatio = 1.3;
    const std::vector<std::complex<double>> poles = model.poles();
    Range corners;
    for (const std::complex<double> pole : poles) {
        corners.include(pole == 0.0 ? notANumber : std::abs(pole));
    }
    // With no pole to set a scale, as for a PI or a dead time, the band ends at a hundred samples a cycle.
    const double top = corners.empty() ? twoPi / 100 / dt : std::min(2 * corners.high, 0.8 * pi / dt);
    std::vector<double> grid = logSpaced({std::min(corners.low, top) / 10, top}, logPoints);
    for (std::size_t i = 0; i < evenPoints; ++i) {
        grid.push_back(top * static_cast<double>(i) / evenPoints);
    }
    std::ranges::sort(grid);
    refineAround(grid, poles, closingRatio);
    std::erase_if(grid, [&](double omega) {
        return std::ranges::any_of(poles, [omega](std::complex<double> pole) {
            return isUndamped(pole) && std::abs(omega - std::abs(pole)) <= 10 * nearestToPole * omega;
        });
    });
    return grid;
}

} // namespace

FidelityGauge::FidelityGauge(const Model& model, double dt)
    : model_(model), dt_(dt), bounded_(std::ranges::none_of(model.poles(), isUndamped)) {
    for (const double omega : judgedFrequencies(model, dt)) {
        const Point point = pointAt(omega);
        if (std::isfinite(std::abs(point.wanted))) {
            points_.push_back(point);
            peak_ = std::max(peak_, std::abs(point.wanted));
        }
    }
}

FidelityGauge::Point FidelityGauge::pointAt(double omega) const {
    const std::complex<double> wanted = continuousResponse(model_, omega);
    if (bounded_) {
        return {omega, wanted, 0};
    }
    // Relative to a notch's null any error would be infinite, so a dip counts as high as its lower shoulder.
    const double shoulder =
        std::min(std::abs(continuousResponse(model_, omega / 2)), std::abs(continuousResponse(model_, omega * 2)));
    return {omega, wanted, std::max(std::abs(wanted), shoulder)};
}

Departure FidelityGauge::departureAt(const Chain& chain, const Point& point) const {
    const std::complex<double> got = responseOf(chain, point.omega * dt_);
    const double scale = bounded_ ? peak_ : point.scale;
    const double error = scale > 0 ? std::abs(got - point.wanted) / scale : 0;
    return {std::isnan(error) ? 0 : error, point.omega, point.wanted, got};
}

Departure FidelityGauge::at(const Chain& chain, double omega) const {
    return departureAt(chain, pointAt(omega));
}

double FidelityGauge::gainErrorAboveBand(const Chain& chain) const {
    constexpr std::size_t count = 32;
    double worst = 0;
    double peak = peak_;
    for (const double omega : bounded_&& top() > 0 ? logSpaced({top(), pi / dt_}, count) : std::vector<double>()) {
        const Departure here = at(chain, omega);
        worst = std::max(worst, std::abs(std::abs(here.got) - std::abs(here.wanted)));
        peak = std::max(peak, std::abs(here.wanted));
    }
    return peak > 0 ? worst / peak : 0;
}

Departure FidelityGauge::worstOf(const Chain& chain) const {
    Departure worst;
    for (const Point& point : points_) {
        const Departure here = departureAt(chain, point);
        worst = here.error > worst.error ? here : worst;
    }
    return worst;
}

} // namespace leadlag
