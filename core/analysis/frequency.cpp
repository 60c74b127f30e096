#include "core/analysis/frequency.hpp"

#include "core/discretisation/chain_response.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// The angle of 1 − iω/root. A root on the axis turns the way that a little damping would.
double angleFrom(std::complex<double> root, double omega) {
    const double size = std::abs(root);
    const double scaled = omega / size;
    return std::atan2(0.0 - scaled * root.real() / size, 1 - scaled * root.imag() / size);
}

double lowestCoefficient(const std::vector<double>& falling) {
    const auto found = std::find_if(falling.rbegin(), falling.rend(), [](double value) { return value != 0; });
    return found == falling.rend() ? 0 : *found;
}

} // namespace

std::complex<double> continuousResponse(const Model& model, double omega) {
    const Wide w = omega;
    const auto side = [w](const Quadratic& p) { return WideComplex{p.s0 - p.s2 * w * w, p.s1 * w}; };
    WideComplex product = model.delay() == 0 ? 1 : std::polar(1.0, -omega * model.delay());
    for (const System& section : model.sections()) {
        const WideComplex den = side(section.den);
        product *= side(section.num) * wide::conj(den) / wide::norm(den);
    }
    return narrow(product);
}

double continuousPhase(const Model& model, double omega) {
    double asymptote = 0;
    double turned = -omega * model.delay();
    double slopeAtZero = -model.delay();
    for (const auto& [roots, sign] : {std::pair{model.zeros(), 1.0}, std::pair{model.poles(), -1.0}}) {
        for (const std::complex<double> root : roots) {
            if (root == 0.0) {
                asymptote += sign * pi / 2;
            } else {
                turned += sign * angleFrom(root, omega);
                slopeAtZero -= sign * (1.0 / root).real();
            }
        }
    }
    if ((lowestCoefficient(model.num()) < 0) != (lowestCoefficient(model.den()) < 0)) {
        // A negative gain is half a turn either way. As in scipy and Octave, it is the way that ends nearer to zero.
        const bool below = asymptote != 0 ? asymptote < 0 : slopeAtZero <= 0;
        asymptote += below ? pi : -pi;
    }
    return asymptote + turned;
}

std::complex<double> DiscreteResponse::at(double omega) const {
    return responseOf(chain_, omega * dt_);
}

Bode traceBode(const ResponseAt& responseAt, const Model& model, std::vector<double> grid) {
    constexpr double nearlyHalfATurn = 0.97 * pi;
    Bode bode{.omega = std::move(grid)};
    // Dead time can turn many times between two points, so the phase is followed without it.
    double angle = continuousPhase(model, bode.omega.front()) + bode.omega.front() * model.delay();
    double lastSize = 0;
    double sizeBefore = 0;
    for (const double omega : bode.omega) {
        const std::complex<double> value = bode.value.emplace_back(responseAt(omega));
        const double size = std::abs(value);
        if (size == 0 || !std::isfinite(size)) {
            bode.phase.push_back(notANumber);
            continue;
        }
        double turn = std::remainder(std::arg(value) + omega * model.delay() - angle, twoPi);
        if (std::abs(turn) > nearlyHalfATurn) {
            // Through a root on the axis either way round is right. With a little damping a null leads, and a pole
            // lags.
            const bool atNull = lastSize < sizeBefore;
            turn -= (turn > 0) == atNull ? 0 : std::copysign(twoPi, turn);
        }
        angle += turn;
        bode.phase.push_back(angle - omega * model.delay());
        sizeBefore = std::exchange(lastSize, size);
    }
    return bode;
}

double decibels(double gain) {
    return 20 * std::log10(gain);
}

std::vector<double> logSpaced(Range range, std::size_t count) {
    std::vector<double> values(count, range.high);
    const double start = std::log(range.low);
    const double step = (std::log(range.high) - start) / static_cast<double>(count - 1);
    for (std::size_t i = 0; i + 1 < count; ++i) {
        values[i] = i == 0 ? range.low : std::exp(start + step * static_cast<double>(i));
    }
    return values;
}

void refineAround(std::vector<double>& grid, const std::vector<std::complex<double>>& roots, double ratio) {
    const Range span{grid.front(), grid.back()};
    const auto add = [&](double omega) {
        if (span.contains(omega)) {
            grid.push_back(omega);
        }
    };
    for (const std::complex<double> root : roots) {
        const double centre = root.imag();
        if (centre <= 0 || !std::isfinite(centre)) {
            continue;
        }
        add(centre);
        // As shares of the centre: from well within the peak's width, out to where the plain grid is fine enough.
        constexpr double nearestOffset = 1e-9;
        constexpr double farthestOffset = 0.2;
        const double halfWidth = std::abs(root.real()) / centre;
        double offset = std::max(halfWidth / 8, nearestOffset);
        while (offset < farthestOffset) {
            add(centre * (1 - offset));
            add(centre * (1 + offset));
            offset *= ratio;
        }
    }
    std::ranges::sort(grid);
    grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
}

} // namespace leadlag
