#include "core/tables/time/spacing.hpp"

#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

/// Of the elapsed time: a logger that adds up its step drifts this much.
constexpr double driftOfSummedSteps = 1e-10;
/// Steps that differ by less than this share were printed the same.
constexpr double roundingOfStep = 1e-12;
/// Rounding makes steps differ by one last digit at most, and this leaves room for the arithmetic.
constexpr double lastDigitsApart = 1.5;
/// Steps of 2 and 3 last digits can be rounding, but steps of 1 and 2 could as well be missing rows.
constexpr double mostRatioOfEvenSteps = 1.6;
/// A step this many times the usual one is nearer to a missing row than to jitter.
constexpr double leastRatioOfGap = 1.8;

} // namespace

void SpacingJudge::add(DoubleDouble time, double resolution, std::size_t line) {
    assert(time.high >= last_.high);
    const double step = (time - std::exchange(last_, time)).high;
    shortest_ = std::min(shortest_, step);
    if (step > longest_) {
        longest_ = step;
        longestLine_ = line;
    }
    coarsest_ = std::max(coarsest_, resolution);
    const double elapsed = time.high;
    const double slack = coarsest_ + driftOfSummedSteps * elapsed;
    const double share = 1 / static_cast<double>(++steps_);
    lowestPeriod_ = std::max(lowestPeriod_, (elapsed - slack) * share);
    highestPeriod_ = std::min(highestPeriod_, (elapsed + slack) * share);
}

bool SpacingJudge::even() const {
    if (steps_ == 0) {
        return true;
    }
    const bool onePeriodFits = lowestPeriod_ <= highestPeriod_;
    const bool onlyRounded = longest_ - shortest_ <= lastDigitsApart * coarsest_ + roundingOfStep * longest_;
    return onePeriodFits && onlyRounded && longest_ < mostRatioOfEvenSteps * shortest_;
}

bool SpacingJudge::allows(double period) const {
    const double spread = longest_ - shortest_;
    if (spread <= roundingOfStep * longest_) {
        return wide::abs(period * static_cast<Wide>(steps_) - roundedTo<Wide>(last_)) <= 4 * epsilon * last_.high;
    }
    // A period equal to one of the printed steps would have been printed as no other. Past 15 digits that is noise.
    constexpr double leastPrintedSpread = 1e-6;
    constexpr double justInside = 1e-9;
    const double margin = spread > leastPrintedSpread * longest_ ? justInside * spread : 0;
    return period >= std::max(lowestPeriod_, shortest_ + margin) &&
           period <= std::min(highestPeriod_, longest_ - margin);
}

bool SpacingJudge::nearlyAllows(double period) const {
    return period >= lowestPeriod_ * (1 - roundingOfSixDigits) && period <= highestPeriod_ * (1 + roundingOfSixDigits);
}

double SpacingJudge::period() const {
    const double mean = narrow(roundedTo<Wide>(last_) / static_cast<Wide>(steps_));
    if (!even()) {
        return mean;
    }

    for (int digits = 1; digits < 16; ++digits) {
        for (const double candidate : {roundToDigits(mean, digits), 1 / roundToDigits(1 / mean, digits)}) {
            if (allows(candidate)) {
                return candidate;
            }
        }
    }
    return mean;
}

std::string SpacingJudge::gapWarning() const {
    if (steps_ < 2 || even()) {
        return {};
    }
    const double usual = toDouble(last_ - longest_) / static_cast<double>(steps_ - 1);
    if (longest_ < leastRatioOfGap * usual) {
        return {};
    }
    return fmt::format(
        "Line {}: there is a gap of {} before this row, against {} on average. The input is interpolated across it.",
        longestLine_, secondsText(longest_), secondsText(usual));
}

} // namespace leadlag
