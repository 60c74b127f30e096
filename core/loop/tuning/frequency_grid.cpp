#include "core/loop/tuning/frequency_grid.hpp"

#include "core/analysis/frequency.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace leadlag {
namespace {

/// In radians: about the most that one root, or the dead time, turns L from one point to the next.
constexpr double turnInCell = 0.25;

double squaredSize(std::complex<double> value) { // std::norm takes a square root and squares it
    return value.real() * value.real() + value.imag() * value.imag();
}

/// Evenly spaced in ln ν, which treats a root near z = −1 as it does one near z = 1.
std::vector<double> anglesForRoots(const LoopGain& gain, double lowestAngle) {
    constexpr double pointsInDecade = 20;
    constexpr double leastDamping = 1e-5;
    // The lowest two decades lie far below the plant's roots, where L changes slowly.
    const Range span{100 * lowestAngle / 2, 30};
    std::vector<double> nus =
        logSpaced(span, static_cast<std::size_t>(pointsInDecade * std::log10(span.high / span.low)));
    std::ranges::copy(logSpaced({lowestAngle / 2, 0.7 * span.low}, 12), std::back_inserter(nus));
    for (const LoopGain::Roots* roots : {&gain.poles(), &gain.zeros()}) {
        for (const std::complex<double> root : *roots) {
            const double width = std::max(std::abs(root.real()), leastDamping * root.imag());
            for (int i = 0; 2 * width < root.imag(); ++i) {
                const double offset = width * std::sinh((i + 0.5) * turnInCell);
                if (2 * offset > root.imag()) {
                    break;
                }
                nus.insert(nus.end(), {root.imag() - offset, root.imag() + offset});
            }
        }
    }
    std::vector<double> angles{pi};
    for (const double nu : nus) {
        angles.push_back(2 * std::atan(nu));
    }
    std::ranges::sort(angles);
    angles.erase(std::unique(angles.begin(), angles.end()), angles.end());
    return angles;
}

/// The gains k that put k·L inside the circle where |S| > M. With q = 1 − 1/M², they lie between the roots of
/// |L|²k² + 2·Re L·k + q. Those for |T| > M are 1/q times as large.
void includeGainsInsideCircle(Range& gains, std::complex<double> loop, double q) {
    const double size = squaredSize(loop);
    const double spread = std::sqrt(loop.real() * loop.real() - q * size);
    gains.include((-loop.real() - spread) / size);
    gains.include((-loop.real() + spread) / size);
}

struct AxisCrossing {
    double gain;   ///< that puts it on −1
    int clockwise; ///< 1 or −1
};

/// The lower end of each forbidden range that has free gains below it, unless L then goes clockwise round −1.
std::vector<double> topsOfGaps(std::vector<Range> forbidden, const std::vector<AxisCrossing>& crossings) {
    std::ranges::sort(forbidden, {}, &Range::low);
    std::vector<double> tops;
    double covered = 0;
    for (const Range& range : forbidden) {
        int turns = 0;
        for (const AxisCrossing& crossing : crossings) {
            turns += crossing.gain < range.low ? crossing.clockwise : 0;
        }
        if (range.low > covered && turns <= 0) {
            tops.push_back(range.low);
        }
        covered = std::max(covered, range.high);
    }
    return tops;
}

/// The grid's local maxima of `size` that come near the highest, each moved to its true top, and their values.
template <typename Size>
std::vector<std::pair<FrequencyGrid::Point, double>> summitsOf(const FrequencyGrid& grid, Size size) {
    constexpr double nearlyAsHigh = 0.9;
    constexpr double flat = 1 - 1e-7;
    constexpr int bitsOfSummit = 10;
    const std::vector<FrequencyGrid::Point>& points = grid.points();
    std::vector<double> sizes(points.size());
    std::ranges::transform(points, sizes.begin(), size);
    const double highest = std::ranges::max(sizes);
    std::vector<std::pair<FrequencyGrid::Point, double>> summits;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::size_t before = i == 0 ? 0 : i - 1;
        const std::size_t after = std::min(i + 1, points.size() - 1);
        const auto [lower, higher] = std::minmax(sizes[before], sizes[after]);
        if (sizes[i] == highest || (sizes[i] >= std::max(higher, nearlyAsHigh * highest) && lower < flat * sizes[i])) {
            const auto at = [&](double angle) { return grid.pointAt(angle, points[i].anyPhase); };
            const FrequencyGrid::Point top =
                at(minimumBetween([&](double angle) { return -size(at(angle)); }, points[before].z.angle(),
                                  points[after].z.angle(), bitsOfSummit));
            summits.emplace_back(size(top) > sizes[i] ? top : points[i], std::max(sizes[i], size(top)));
        }
    }
    return summits;
}

double angleBelowAllOf(const LoopGain& gain) {
    Range nus{1, 1};
    for (const LoopGain::Roots* roots : {&gain.poles(), &gain.zeros()}) {
        for (const std::complex<double> root : *roots) {
            nus.include(root == 0.0 ? 1 : std::abs(root));
        }
    }
    for (const double nu : gain.crossovers()) {
        nus.include(nu);
    }
    nus.include(1 / gain.lagRate(0));
    return std::max(nus.low / 300, 1e-30);
}

} // namespace

// This is responseOf, without the care for infinities that makes a complex division slow.
std::complex<double> FrequencyGrid::Point::loopWith(const Chain& controller) const {
    std::complex<double> loop = plant;
    for (const Recurrence& section : controller.sections) {
        const std::complex<double> output = z.side(1, section.G, section.A);
        loop *= z.side(section.D(), section.M, section.L3) * std::conj(output) * (1 / squaredSize(output));
    }
    if (anyPhase) {
        return -std::sqrt(squaredSize(loop));
    }
    return controller.delay == 0 ? loop : loop * std::polar(1.0, -z.angle() * static_cast<double>(controller.delay));
}

FrequencyGrid::FrequencyGrid(const LoopGain& gain, const Chain& plant, double dt, double lowestAngle) : plant_(plant) {
    constexpr double manyTurns = 8 * pi;
    const double delay = gain.lagSeconds() / dt;
    const std::vector<double> angles = anglesForRoots(gain, lowestAngle);
    for (std::size_t i = 0; i < angles.size(); ++i) {
        const double width = i == 0 ? 0 : angles[i] - angles[i - 1];
        // Towards the Nyquist frequency the cells narrow, though L's size hardly changes.
        const bool anyPhase = delay * width > pi || (angles[i] > pi / 2 && delay * pi / 2 > manyTurns);
        for (int left = anyPhase ? 0 : static_cast<int>(delay * width / turnInCell), parts = left + 1; left >= 0;
             --left) {
            const Point point = pointAt(angles[i] - width * left / parts, anyPhase);
            if (std::isnormal(squaredSize(point.plant))) {
                points_.push_back(point);
            }
        }
    }
    if (points_.empty()) {
        throw Error("The plant's gain is too large or too small to tune for. Give it in other units.");
    }
}

FrequencyGrid::Point FrequencyGrid::pointAt(double angle, bool anyPhase) const {
    const UnitCirclePoint z(angle);
    return {z, responseOf(plant_, z), anyPhase};
}

void FrequencyGrid::addAround(const Point& point) {
    const auto angleOf = [](const Point& each) { return each.z.angle(); };
    for (const double factor : {0.95, 0.98, 1.0, 1.02, 1.05}) {
        if (const double angle = factor * angleOf(point); angle <= pi && (factor == 1 || !point.anyPhase)) {
            points_.insert(std::ranges::upper_bound(points_, angle, {}, angleOf), pointAt(angle, point.anyPhase));
        }
    }
}

// A gain can put L in a circle only while L points towards it. Each such stretch of frequency forbids one range.
std::vector<double> FrequencyGrid::highestGainsWithin(const Chain& controller, double peak) const {
    const double q = 1 - 1 / (peak * peak);
    std::vector<Range> forbidden;
    std::vector<AxisCrossing> crossings;
    Range stretch;
    const auto endStretch = [&] {
        if (!stretch.empty()) {
            forbidden.insert(forbidden.end(), {stretch, {stretch.low / q, stretch.high / q}});
        }
        stretch = {};
    };
    std::complex<double> last;
    for (const Point& point : points_) {
        const std::complex<double> loop = point.loopWith(controller);
        const bool jumps = (loop * std::conj(last)).real() <= 0; // over a root on the axis
        if (!point.anyPhase && !jumps && (loop.imag() > 0) != (last.imag() > 0) && loop.real() + last.real() < 0) {
            const double onAxis = std::lerp(last.real(), loop.real(), last.imag() / (last.imag() - loop.imag()));
            crossings.push_back({-1 / onAxis, loop.imag() > 0 ? 1 : -1});
            includeGainsInsideCircle(stretch, onAxis, q);
        }
        if (loop.real() < 0 && loop.real() * loop.real() > q * squaredSize(loop)) {
            includeGainsInsideCircle(stretch, loop, q);
            if (&point == &points_.front()) { // it goes on below the grid
                stretch.low = 0;
            }
            if (point.anyPhase) {
                stretch.high = infinity;
            }
        } else {
            endStretch();
        }
        last = point.anyPhase ? 0 : loop;
    }
    endStretch();
    return topsOfGaps(std::move(forbidden), crossings);
}

Range FrequencyGrid::crossovers(const Chain& controller) const {
    Range angles;
    bool wasAbove = true;
    for (const Point& point : points_) {
        const bool isAbove = squaredSize(point.loopWith(controller)) > 1;
        if (wasAbove && (!isAbove || &point == &points_.back())) {
            angles.include(point.z.angle());
        }
        wasAbove = isAbove;
    }
    return angles;
}

LoopPeaks::LoopPeaks(const Chain& controller, const Chain& plant, double dt) {
    const LoopGain gain(controller, plant, dt);
    const FrequencyGrid grid(gain, plant, dt, angleBelowAllOf(gain));
    const auto sensitivityAt = [&](const FrequencyGrid::Point& at) {
        return largerSensitivity(at.loopWith(controller));
    };
    for (const auto& [point, value] : summitsOf(grid, sensitivityAt)) {
        where.push_back(point);
        sensitivity = std::max(sensitivity, value);
    }
    const auto noiseGainAt = [&](const FrequencyGrid::Point& at) {
        const std::complex<double> loop = at.loopWith(controller);
        return std::sqrt(squaredSize(loop) / squaredSize(1.0 + loop) / squaredSize(at.plant));
    };
    for (const auto& [point, value] : summitsOf(grid, noiseGainAt)) {
        noiseGain = std::max(noiseGain, value);
    }
}

} // namespace leadlag
