#include "core/inverse/new_rate.hpp"

#include "core/analysis/landmarks.hpp"
#include "core/analysis/period.hpp"
#include "core/discretisation/methods.hpp"
#include "core/inverse/naming.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/character.hpp"
#include "core/system/inherited_filter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Of the response at a corner or peak. The frequency then moves by about as much, or less.
constexpr double mostErrorAtLandmark = 1e-3;

bool keepsLandmark(const Model& model, const Sampling& sampling, const FilterLandmark& landmark) {
    const std::complex<double> wanted = continuousResponse(model, landmark.omega);
    try {
        const std::complex<double> got = DiscreteResponse(model, sampling).at(landmark.omega);
        return std::abs(got - wanted) <= std::max(mostErrorAtLandmark * std::abs(wanted), nullGain);
    } catch (const Error&) {
        return false;
    }
}

} // namespace

std::string keepLandmark(const SystemEntry& entry, Sampling& sampling) {
    const std::optional<FilterLandmark> landmark = landmarkOf(entry);
    const bool hasTwoCorners = passbandOf(entry).has_value(); // prewarping at its peak would move both
    if (!landmark || hasTwoCorners || landmark->omega * sampling.dt >= pi ||
        keepsLandmark(entry.model, sampling, *landmark)) {
        return {};
    }
    Sampling prewarped = withMethod(sampling, Method::tustin);
    prewarped.prewarpHz = roundToDigits(landmark->omega / twoPi, 15);
    if (!keepsLandmark(entry.model, prewarped, *landmark)) { // as with a dead time, which it rounds
        return {};
    }
    sampling = prewarped;
    return whyPrewarped(entry);
}

std::string whyPrewarped(const SystemEntry& entry) {
    const std::optional<FilterLandmark> landmark = landmarkOf(entry);
    return landmark ? fmt::format("Tustin's method is prewarped: that keeps the {} at {} Hz.", landmark->kind,
                                  shortText(landmark->omega / twoPi, 6))
                    : "";
}

std::optional<OriginalMethod> originalMethodOf(const SystemEntry& entry, const Sampling& sampling) {
    const InheritedFilter* yours = entry.inherited.get();
    if (yours == nullptr || yours->madeBy.method == sampling.method || yours->madeBy.method != Method::tustin ||
        !yours->madeBy.prewarpHz || yours->filter.poleCount() == 0) {
        return std::nullopt;
    }
    const std::optional<FilterLandmark> landmark = landmarkOf(entry);
    if (!landmark || landmark->omega * sampling.dt >= pi) {
        return std::nullopt;
    }
    const double hertz = roundToDigits(landmark->omega / twoPi, 15);
    const bool isButter = entry.form == "butterworth" && landmark->kind == "corner";
    return OriginalMethod{hertz,
                          fmt::format("The new coefficients are by the {} method, so they are not those that {}. "
                                      "Those are by Tustin's, prewarped at {} Hz.",
                                      infoOf(sampling.method).label,
                                      isButter ? "scipy's or MATLAB's butter gives" : "your filter's method gives",
                                      shortText(hertz, 6))};
}

std::string costOf(const DiscreteFilter& filter, double dt, const SystemEntry& entry) {
    constexpr double highestShareOfRate = 0.4;
    constexpr double worthMentioning = 1.1;
    constexpr int digits = 3;
    if (entry.model.order() == 0) {
        return {};
    }
    try {
        Scenario scenario; // for the band that the Period view starts with
        scenario.entry = entry;
        scenario.budget.highHz = std::min(bandOf(scenario).high, highestShareOfRate / dt);
        if (!characteristicFrequency(entry.model)) {
            scenario.budget.highHz = roundToDigits(0.01 / dt, 2);
        }
        const Range band = bandOf(scenario);
        const BandError gauge(entry.model, band);
        const double error = gauge.of([&](double omega) { return filter.responseAt(omega * dt); });
        if (!(error < 1)) {
            return fmt::format("Up to {} Hz, yours is far from the continuous system.", shortText(band.high));
        }
        Sampling slowest{.dt = 0};
        for (const Method method : {Method::quadratic, Method::linear, Method::twoStage}) {
            const double longest = gauge.longestPeriod({.method = method}, error, {}, digits).dt.value_or(0);
            slowest = longest > worthMentioning * slowest.dt ? Sampling{longest, method} : slowest;
        }
        const std::string cost = fmt::format("Up to {} Hz, yours is within {} of the continuous system. ",
                                             shortText(band.high), percentText(roundToDigits(error, 2)));
        if (slowest.dt < worthMentioning * dt) {
            return cost + "No exact recurrence would be as close at a lower sample rate.";
        }
        return cost + fmt::format("The {} method would be as close at a sample rate of {} Hz, which is {} times lower.",
                                  infoOf(slowest.method).label, shortText(1 / slowest.dt, digits),
                                  shortText(roundToDigits(slowest.dt / dt, 2)));
    } catch (const Error&) { // the frequencies are beyond what can be searched
        return {};
    }
}

} // namespace leadlag
