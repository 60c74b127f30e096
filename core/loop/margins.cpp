#include "core/loop/margins.hpp"

#include "core/numerics/range.hpp"
#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

// The axis is cut into cells in which neither gain nor phase turns back, and |L| does not pass 1. Of all the crossings
// of the negative real axis in such a cell, the one nearest 0 dB is the first or the last, however many a dead time
// puts between them.

namespace leadlag {
namespace {

constexpr double cellRatio = 1.25;
/// This far beyond every root, L is on its asymptote.
constexpr double beyondRoots = 1e4;
constexpr int bitsOfMinimum = 20;

Range spanOfFeatures(const LoopGain& gain, const std::vector<double>& crossovers) {
    Range span;
    for (const LoopGain::Roots* roots : {&gain.zeros(), &gain.poles()}) {
        for (const std::complex<double> root : *roots) {
            span.include(root == 0.0 ? notANumber : std::abs(root));
        }
    }
    for (const double nu : crossovers) {
        span.include(nu);
    }
    span.include(1 / gain.lagRate(0));
    if (span.empty() || gain.omegaAt(infinity) != infinity) {
        span.include(1);
    }
    constexpr double farthest = 1e250;
    return {std::clamp(span.low, 1 / farthest, farthest) / beyondRoots,
            std::clamp(span.high, 1 / farthest, farthest) * beyondRoots};
}

/// Points that close in on a lightly damped root from both sides.
void addPointsAround(std::vector<double>& grid, std::complex<double> root) {
    constexpr double closest = 1e-11;
    constexpr double widening = 1.7;
    const double centre = root.imag();
    double offset = std::max(std::abs(root.real()) / 4, closest * centre);
    while (offset < (cellRatio - 1) * centre) {
        grid.insert(grid.end(), {centre - offset, centre + offset});
        offset *= widening;
    }
}

/// L at one frequency. Finding it is most of the work here, so each point is found once.
struct AxisPoint {
    double nu;
    double logGain;
    double phase;

    AxisPoint(const LoopGain& gain, double at) : nu(at), logGain(gain.logGain(at)), phase(gain.phase(at)) {}

    /// The phase in turns, which is whole on the negative real axis.
    [[nodiscard]] double turnsFromNegativeAxis() const { return (phase + pi) / twoPi; }
    [[nodiscard]] double distanceFromMinusOne() const {
        return std::min(infinity, std::abs(1.0 + std::polar(std::exp(logGain), phase)));
    }
};

/// In rising order of frequency.
using AxisGrid = std::vector<AxisPoint>;

void addPoints(AxisGrid& grid, const LoopGain& gain, const std::vector<double>& frequencies) {
    for (const double nu : frequencies) {
        grid.emplace_back(gain, nu);
    }
    std::ranges::sort(grid, {}, &AxisPoint::nu);
    const auto same = [](const AxisPoint& a, const AxisPoint& b) { return a.nu == b.nu; };
    grid.erase(std::unique(grid.begin(), grid.end(), same), grid.end());
}

/// Of the gain or the phase: `part` is its value at the points, and `between` is the same at any frequency.
template <typename Function>
std::vector<double> turningPoints(const AxisGrid& grid, double AxisPoint::*part, Function between) {
    constexpr double aboveRounding = 1e-11;
    std::vector<double> found;
    for (std::size_t i = 1; i + 1 < grid.size(); ++i) {
        const double before = grid[i].*part - grid[i - 1].*part;
        const double after = grid[i + 1].*part - grid[i].*part;
        if (before * after < 0 && std::abs(after - before) > aboveRounding) {
            const auto depth = [&](double nu) { return after > 0 ? between(nu) : -between(nu); };
            found.push_back(minimumBetween(depth, grid[i - 1].nu, grid[i + 1].nu, bitsOfMinimum));
        }
    }
    return found;
}

AxisGrid monotonicCells(const LoopGain& gain) {
    std::vector<double> grid = gain.crossovers();
    const Range span = spanOfFeatures(gain, grid);
    const double cells = std::ceil((std::log(span.high) - std::log(span.low)) / std::log(cellRatio));
    for (int i = 0; i <= cells; ++i) {
        grid.push_back(std::exp(std::log(span.low) + i * std::log(cellRatio)));
    }
    for (const LoopGain::Roots* roots : {&gain.zeros(), &gain.poles()}) {
        for (const std::complex<double> root : *roots) {
            addPointsAround(grid, root);
        }
    }
    AxisGrid points;
    addPoints(points, gain, grid);
    addPoints(points, gain, turningPoints(points, &AxisPoint::logGain, [&](double nu) { return gain.logGain(nu); }));
    addPoints(points, gain, turningPoints(points, &AxisPoint::phase, [&](double nu) { return gain.phase(nu); }));
    return points;
}

bool crossesNegativeAxis(const AxisPoint& before, const AxisPoint& after) {
    const double turnsBefore = before.turnsFromNegativeAxis();
    const double turnsAfter = after.turnsFromNegativeAxis();
    constexpr double rounding = 1e-13; // the phase of a double integrator only wavers about −180°
    return std::floor(turnsBefore) != std::floor(turnsAfter) && std::abs(turnsAfter - turnsBefore) > rounding;
}

/// There the phase jumps, at a gain of 0 or ∞ that rounding turns into hundreds of decibels.
bool isAtUndampedRoot(const LoopGain& gain, double nu) {
    constexpr double sameFrequency = 1e-10;
    const auto isHere = [nu](std::complex<double> root) {
        return std::abs(root - std::complex{0.0, nu}) <= sameFrequency * nu;
    };
    return std::ranges::any_of(gain.poles(), isHere) || std::ranges::any_of(gain.zeros(), isHere);
}

/// Of the crossings of the negative real axis between two ends of a cell, the one nearest `end`.
std::optional<double> crossingNearest(const LoopGain& gain, const AxisPoint& end, const AxisPoint& otherEnd) {
    constexpr double onTheAxis = 1e-3; // turns
    const double turns = end.turnsFromNegativeAxis();
    const double whole = std::floor(turns) + (turns < otherEnd.turnsFromNegativeAxis() ? 1 : 0);
    const auto miss = [&](double nu) { return (gain.phase(nu) + pi) / twoPi - whole; };
    const double nu = signChangeBetween(miss, std::min(end.nu, otherEnd.nu), std::max(end.nu, otherEnd.nu));
    const bool isReal =
        std::abs(miss(nu)) < onTheAxis && std::isfinite(gain.logGain(nu)) && !isAtUndampedRoot(gain, nu);
    return isReal ? std::optional(nu) : std::nullopt;
}

/// Those that may be the nearest to 0 dB, the nearest first.
std::vector<double> phaseCrossovers(const LoopGain& gain, const AxisGrid& grid) {
    const auto distance = [&grid](std::size_t i) { return std::abs(grid[i].logGain); };
    std::vector<std::pair<double, std::size_t>> cells; // by how near 0 dB they come
    for (std::size_t i = 1; i < grid.size(); ++i) {
        if (crossesNegativeAxis(grid[i - 1], grid[i])) {
            cells.emplace_back(std::min(distance(i - 1), distance(i)), i);
        }
    }
    std::ranges::sort(cells);
    constexpr std::size_t runnersUp = 3; // the peak of the sensitivity may lie at one of these
    std::vector<std::pair<double, double>> found;
    for (const auto& [bound, i] : cells) {
        if (found.size() > runnersUp && bound >= found[runnersUp].first) {
            break;
        }
        const std::size_t nearer = distance(i - 1) < distance(i) ? i - 1 : i;
        if (const std::optional<double> nu = crossingNearest(gain, grid[nearer], grid[nearer == i ? i - 1 : i])) {
            found.emplace_back(std::abs(gain.logGain(*nu)), *nu);
            std::ranges::sort(found);
        }
    }
    std::vector<double> frequencies;
    for (std::size_t i = 0; i < found.size() && i <= runnersUp; ++i) {
        frequencies.push_back(found[i].second);
    }
    return frequencies;
}

bool isNegativeAtEnd(const LoopGain& gain, double end) {
    return end == 0 ? gain.halfTurnsAtStart() % 2 != 0 : gain.halfTurnsAtEnd() % 2 != 0 || gain.windsForEver();
}

std::optional<Margin> gainMarginAmong(std::vector<double> crossings, const LoopGain& gain) {
    for (const double end : {0.0, infinity}) {
        if (isNegativeAtEnd(gain, end) && std::isfinite(gain.logGain(end))) {
            crossings.push_back(end);
        }
    }
    if (crossings.empty()) {
        return std::nullopt;
    }
    const double nu = std::ranges::min(crossings, {}, [&](double at) { return std::abs(gain.logGain(at)); });
    return Margin{0.0 - 20 * gain.logGain(nu) / std::numbers::ln10, gain.omegaAt(nu)};
}

double leastDistanceFromMinusOne(const LoopGain& gain, AxisGrid grid, const std::vector<double>& crossings) {
    constexpr int pointsInHalfTurn = 8;
    std::vector<double> nearCrossings;
    for (const double nu : crossings) { // a dead time turns the phase many times within a cell
        const double step = std::min(pi / gain.lagRate(nu), nu / 2) / pointsInHalfTurn;
        for (int i = -pointsInHalfTurn; i <= pointsInHalfTurn; ++i) {
            nearCrossings.push_back(nu + i * step);
        }
    }
    addPoints(grid, gain, nearCrossings);
    const auto distanceAt = [&](double nu) { return AxisPoint(gain, nu).distanceFromMinusOne(); };
    std::vector<double> distances(grid.size());
    std::ranges::transform(grid, distances.begin(), &AxisPoint::distanceFromMinusOne);
    std::vector<std::pair<double, std::size_t>> dips;
    for (std::size_t i = 1; i + 1 < grid.size(); ++i) {
        if (distances[i] < distances[i - 1] && distances[i] <= distances[i + 1]) {
            dips.emplace_back(distances[i], i);
        }
    }
    constexpr std::size_t dipsRefined = 5;
    std::ranges::sort(dips);
    dips.resize(std::min(dips.size(), dipsRefined));
    double least = std::ranges::min(distances);
    for (const auto& [rough, i] : dips) {
        least = std::min(least, distanceAt(minimumBetween(distanceAt, grid[i - 1].nu, grid[i + 1].nu, bitsOfMinimum)));
    }
    for (const double end : {0.0, infinity}) {
        least = std::min(least, std::abs(1 + (isNegativeAtEnd(gain, end) ? -1 : 1) * std::exp(gain.logGain(end))));
    }
    return least;
}

} // namespace

Margins marginsOf(const LoopGain& gain) {
    Margins margins{verdictOn(gain)};
    const AxisGrid grid = monotonicCells(gain);
    const std::vector<double> crossings = phaseCrossovers(gain, grid);
    margins.gainMargin = gainMarginAmong(crossings, gain);
    margins.peakSensitivity = 1 / leastDistanceFromMinusOne(gain, grid, crossings);
    constexpr double onlyRounding = 1e-9;
    if (1 / margins.peakSensitivity < onlyRounding) { // L passes through −1
        margins.peakSensitivity = infinity;
        margins.gainMargin = {0, margins.phaseMargin.value_or(margins.gainMargin.value_or(Margin{})).omega};
    }
    return margins;
}

// Stability changes only at a gain that puts a crossing of the negative real axis on −1.
std::optional<double> gainChangeToStability(const LoopGain& gain) {
    constexpr double justBeyond = 1e-6;
    const AxisGrid grid = monotonicCells(gain);
    std::vector<double> changes{-gain.logGain(0), -gain.logGain(infinity)};
    for (std::size_t i = 1; i < grid.size(); ++i) {
        if (crossesNegativeAxis(grid[i - 1], grid[i])) {
            // Only the crossing with the most gain, or the least, can be the last to pass −1.
            const bool falls = grid[i].logGain < grid[i - 1].logGain;
            const bool fromStart = falls == (gain.logGain(std::midpoint(grid[i - 1].nu, grid[i].nu)) > 0);
            const std::optional<double> nu =
                crossingNearest(gain, grid[fromStart ? i - 1 : i], grid[fromStart ? i : i - 1]);
            changes.push_back(nu ? -gain.logGain(*nu) : infinity);
        }
    }
    std::erase_if(changes, [](double change) { return !std::isfinite(change); });
    std::ranges::sort(changes, {}, [](double change) { return std::abs(change); });
    for (const double change : changes) {
        if (verdictOn(gain.amplified(change + std::copysign(justBeyond, change))).stable()) {
            return 20 * change / std::numbers::ln10;
        }
    }
    return std::nullopt;
}

} // namespace leadlag
