#include "core/analysis/period.hpp"

#include "core/analysis/frequency.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/scalar_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace leadlag {
namespace {

/// Beyond these, in Hz, the periods that the search tries would leave the range of a double.
constexpr Range usableBand{1e-290, 1e290};
/// A zero that is damped less than this makes a null, and one this near the band's ends still counts as in it.
constexpr double dampingOfNull = 1e-3;
constexpr double nearBandEdge = 0.05;
/// So near an undamped pole, as a share of its frequency, the response is all rounding.
constexpr double onTopOfPole = 1e-6;
/// Of the Nyquist period. Any error that is left there is rounding.
constexpr double shortestPeriodTried = 1e-14;

} // namespace

Range bandOf(const Scenario& scenario) {
    const Budget& budget = scenario.budget;
    const double own = characteristicFrequency(scenario.model()).value_or(twoPi) / twoPi;
    const double high = budget.highHz.value_or(std::max(roundToDigits(own, 2), budget.lowHz.value_or(0)));
    const Range band{budget.lowHz.value_or(roundToDigits(high / 100, 15)), high};
    if (band.empty() || band.low < usableBand.low || band.high > usableBand.high) {
        throw Error(
            fmt::format("The band from {} to {} Hz cannot be used. Give two positive frequencies, the lower first.",
                        exactText(band.low), exactText(band.high)));
    }
    return band;
}

BandError::BandError(const Model& model, Range bandHz) : model_(model), bandHz_(bandHz) {
    validate(model);
    const std::vector<std::complex<double>> poles = model.poles();
    const Range band{twoPi * bandHz.low, twoPi * bandHz.high};
    std::vector<double> grid = logSpaced(band, 16);
    for (const double share : {0.8, 0.87, 0.94}) { // the error usually peaks near the top
        grid.insert(grid.end() - 1, std::max(band.low, share * band.high));
    }
    refineAround(grid, poles, 3);
    refineAround(grid, model.zeros(), 3);
    const Range aroundBand{(1 - nearBandEdge) * band.low, (1 + nearBandEdge) * band.high};
    hasNull_ = std::ranges::any_of(model.zeros(), [&](std::complex<double> zero) {
        return std::abs(zero.real()) < dampingOfNull * zero.imag() && aroundBand.contains(zero.imag());
    });
    double largest = 0;
    for (const double omega : grid) {
        const std::complex<double> response = continuousResponse(model, omega);
        const auto onPole = [omega](std::complex<double> pole) {
            return std::abs(pole - std::complex(0.0, omega)) < onTopOfPole * omega;
        };
        if (std::isfinite(std::abs(response)) && std::ranges::none_of(poles, onPole)) {
            points_.push_back({omega, response, std::abs(response)});
            largest = std::max(largest, std::abs(response));
        }
    }
    for (Point& point : points_) {
        point.scale = hasNull_ ? largest : point.scale;
    }
}

double BandError::at(const Sampling& sampling) const {
    const DiscreteResponse discrete(model_, sampling);
    return of([&](double omega) { return discrete.at(omega); });
}

double BandError::of(const ResponseAt& responseAt) const {
    double worst = 0;
    for (const Point& point : points_) {
        const std::complex<double> difference = responseAt(point.omega) - point.response;
        const double squared = difference == 0.0 ? 0 : std::norm(difference / point.scale);
        worst = std::isnan(squared) ? infinity : std::max(worst, squared);
    }
    return std::sqrt(worst);
}

BandError::Affordable BandError::longestPeriod(Sampling sampling, double tolerance, Cancellation cancellation,
                                               int digits, std::optional<double> knownGood) const {
    using Limit = Affordable::Limit;
    Affordable result;
    const auto fails = [&](double dt) {
        cancellation.check();
        sampling.dt = dt;
        try {
            if (const bool unstable = madeUnstable(model_, sampling); unstable || at(sampling) > tolerance) {
                result = {.limit = unstable ? Limit::stability : Limit::tolerance};
                return true;
            }
            return false;
        } catch (const Error& error) {
            result = {.refusal = error.what()};
            return true;
        }
    };
    // Comes down by decades until two in a row pass, then goes up in small steps: the error need not be monotonic.
    double good = nyquistPeriod() / 10;
    while (!knownGood && (fails(good) || fails(good / 10))) {
        good /= 10;
        if (good < nyquistPeriod() * shortestPeriodTried) {
            return result;
        }
    }
    double bad = knownGood.value_or(good / 10);
    do {
        good = bad;
        if (good >= nyquistPeriod()) {
            return {.dt = good, .limit = Limit::nyquist};
        }
        bad = std::min(good * 1.5, nyquistPeriod());
    } while (!fails(bad));
    constexpr int halvingsPerDigit = 3;
    result.dt = lastWhere(std::not_fn(fails), good, bad, halvingsPerDigit * digits);
    return result;
}

std::vector<std::pair<Method, BandError::Affordable>>
BandError::longestPeriods(const Sampling& sampling, double tolerance, Cancellation cancellation) const {
    std::vector<std::pair<Method, Affordable>> all;
    for (const MethodInfo& info : methods()) {
        all.emplace_back(info.method, longestPeriod(withMethod(sampling, info.method), tolerance, cancellation));
    }
    std::ranges::stable_sort(all, [](const auto& a, const auto& b) { return a.second.dt > b.second.dt; });
    return all;
}

std::string BandError::budgetText(double tolerance) const {
    return fmt::format("The longest Δt that keeps the frequency response within {} of {} from {} to {} Hz.",
                       percentText(tolerance),
                       hasNull_ ? "its peak gain (since the gain is zero somewhere in the band)" : "the continuous one",
                       shortText(bandHz_.low), shortText(bandHz_.high));
}

std::string limitText(const BandError::Affordable& affordable) {
    if (!affordable.refusal.empty()) {
        return affordable.refusal;
    }
    const auto limit = static_cast<std::size_t>(affordable.limit);
    return affordable.dt ? std::array{"tolerance", "stability", "Nyquist"}.at(limit)
                         : std::array{"never within the tolerance", "unstable at every Δt", ""}.at(limit);
}

} // namespace leadlag
