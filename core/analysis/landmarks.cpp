#include "core/analysis/landmarks.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/numerics/wide.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace leadlag {
namespace {

/// Of a grid interval: more digits than are shown.
constexpr int bitsOfTop = 23;
constexpr int bitsOfCrossing = 29;

double highestBetween(double low, double high, const std::function<double(double)>& valueAt) {
    return minimumBetween([&](double omega) { return -valueAt(omega); }, low, high, bitsOfTop);
}

double crossingBetween(double low, double high, const std::function<bool(double)>& isAbove) {
    const bool startsAbove = isAbove(low);
    return lastWhere([&](double omega) { return isAbove(omega) == startsAbove; }, low, high, bitsOfCrossing);
}

/// Where the greatest of the values is, if it stands out from both ends by `margin`.
std::optional<std::size_t> innerMaximum(const std::vector<double>& values, double margin) {
    std::size_t best = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        best = values[i] > values[best] ? i : best;
    }
    const bool standsOut = values[best] > values.front() + margin && values[best] > values.back() + margin;
    return standsOut && std::isfinite(values[best]) ? std::optional(best) : std::nullopt;
}

/// Where the top at point i lies. Grid points can all but coincide, and rounding alone then says which is higher.
double topAround(std::size_t i, const std::vector<double>& grid, const std::function<double(double)>& valueAt) {
    constexpr double distinct = 1e-6;
    const auto low = std::lower_bound(grid.begin() + 1, grid.end(), grid[i] * (1 - distinct)) - 1;
    const auto high = std::upper_bound(grid.begin(), grid.end() - 1, grid[i] * (1 + distinct));
    return highestBetween(*low, *high, valueAt);
}

std::optional<Landmark> peakOf(const Bode& bode, const ResponseAt& responseAt) {
    constexpr double leastPeak = 0.01; // dB
    std::vector<double> gains;
    gains.reserve(bode.value.size());
    for (const std::complex<double> value : bode.value) {
        gains.push_back(decibels(std::abs(value)));
    }
    const std::optional<std::size_t> i = innerMaximum(gains, leastPeak);
    if (!i) {
        return std::nullopt;
    }
    const auto gainAt = [&](double omega) { return std::abs(responseAt(omega)); };
    const double omega = topAround(*i, bode.omega, gainAt);
    return Landmark{omega, gainAt(omega)};
}

std::optional<Landmark> leadOf(const Bode& bode, const ResponseAt& responseAt) {
    constexpr double leastLead = 0.1 * pi / 180;
    const std::optional<std::size_t> i = innerMaximum(bode.phase, leastLead);
    if (!i || bode.phase[*i] < leastLead) {
        return std::nullopt;
    }
    const auto phaseAt = [&](double omega) { return bode.phase[*i] + std::arg(responseAt(omega) / bode.value[*i]); };
    const double omega = topAround(*i, bode.omega, phaseAt);
    return Landmark{omega, phaseAt(omega)};
}

std::vector<double> halfPowerPoints(const Bode& bode, const ResponseAt& responseAt, double passband) {
    const double level = passband / std::numbers::sqrt2;
    std::vector<std::size_t> crossings;
    for (std::size_t i = 1; i < bode.value.size(); ++i) {
        if ((std::abs(bode.value[i - 1]) > level) != (std::abs(bode.value[i]) > level)) {
            crossings.resize(std::min<std::size_t>(crossings.size(), 1));
            crossings.push_back(i);
        }
    }
    std::vector<double> points;
    points.reserve(crossings.size());
    for (const std::size_t i : crossings) {
        points.push_back(crossingBetween(bode.omega[i - 1], bode.omega[i],
                                         [&](double omega) { return std::abs(responseAt(omega)) > level; }));
    }
    return points;
}

} // namespace

bool hasRootOnAxis(const std::vector<std::complex<double>>& roots) {
    return std::ranges::any_of(roots, [](std::complex<double> root) { return root.real() == 0 && root.imag() != 0; });
}

std::optional<double> passbandGain(const Model& model) {
    if (model.den().back() == 0) {
        return std::nullopt;
    }
    const double atEnds = std::max(std::abs(continuousResponse(model, 0)), std::abs(narrow(directGain(model))));
    if (atEnds > 0) {
        return atEnds;
    }
    Range corners;
    for (const std::complex<double> pole : model.poles()) {
        corners.include(std::abs(pole));
    }
    if (corners.empty() || corners.low == 0) {
        return std::nullopt;
    }
    constexpr double beyondCorners = 30;
    std::vector<double> grid = logSpaced({corners.low / beyondCorners, corners.high * beyondCorners}, 64);
    refineAround(grid, model.poles());
    const ResponseAt responseAt = [&](double omega) { return continuousResponse(model, omega); };
    const std::optional<Landmark> peak = peakOf(traceBode(responseAt, model, grid), responseAt);
    return peak ? std::optional(peak->value) : std::nullopt;
}

Landmarks landmarksOf(const Bode& bode, const ResponseAt& responseAt, std::optional<double> passband) {
    Landmarks found{.peak = peakOf(bode, responseAt), .lead = leadOf(bode, responseAt)};
    if (passband) {
        found.halfPower = halfPowerPoints(bode, responseAt, *passband);
    }
    return found;
}

std::optional<double> notchFrequency(const Model& model) {
    constexpr double mostDamping = 0.3;
    constexpr double leastDepth = 0.5;    // as a ratio of gains
    constexpr double stopband = 1.0 / 30; // a dip with no more than this share of the passband beside it lies in one
    const auto gainAt = [&](double omega) { return std::abs(continuousResponse(model, omega)); };
    std::optional<double> deepest;
    for (const std::complex<double> zero : model.zeros()) {
        const double omega = std::abs(zero);
        if (zero.imag() <= 0 || std::abs(zero.real()) > mostDamping * omega) {
            continue;
        }
        const double below = std::max(gainAt(omega / 2), gainAt(omega / 1.25));
        const double above = std::max(gainAt(omega * 2), gainAt(omega * 1.25));
        const double lower = std::min(below, above);
        const bool betweenPassbands = lower > stopband * passbandGain(model).value_or(std::max(below, above));
        if (betweenPassbands && gainAt(omega) < leastDepth * lower && (!deepest || gainAt(omega) < gainAt(*deepest))) {
            deepest = omega;
        }
    }
    return deepest;
}

bool keepsDepth(double gain, double intended) {
    constexpr double unnoticedDecibels = 0.1;
    return gain < nullGain || decibels(gain / intended) < unnoticedDecibels;
}

std::optional<Sampling> samplingThatKeepsNotch(const Model& model, double omega, Sampling sampling) {
    const double intended = std::abs(continuousResponse(model, omega));
    for (const Method method : {Method::matched, Method::tustin}) {
        sampling.method = method;
        if (method == Method::tustin) {
            sampling.prewarpHz = roundToDigits(omega / twoPi, 12);
        }
        try {
            if (keepsDepth(std::abs(DiscreteResponse(model, sampling).at(omega)), intended)) {
                return sampling;
            }
        } catch (const Error&) { // it does not apply here, so it is no remedy
        }
    }
    return std::nullopt;
}

} // namespace leadlag
