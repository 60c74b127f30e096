#include "core/views/controls/slider_scale.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/round_numbers.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {

SliderScale::SliderScale(const Parameter& parameter, Range limits)
    : parameter_(parameter), span_(limits), limited_(true) {
    if (limits.low <= 0) {
        parameter_.scale = Parameter::Scale::linear;
    }
}

void SliderScale::follow(double value) {
    if (limited_) {
        return;
    }
    const double size = std::clamp(std::abs(value), 1e-290, 1e290);
    if (logarithmic()) {
        sign_ = value == 0 ? sign_ : std::copysign(1.0, value);
        if (value != 0 && (size < span_.low || size >= span_.high || (size == span_.low && !reachesZero()))) {
            const double decades = std::round(std::log10(size) - (std::log10(span_.low) + std::log10(span_.high)) / 2);
            const auto shifted = [decades](double end) {
                return roundToDigits(std::pow(10.0, std::log10(end) + decades), 6);
            };
            span_ = {shifted(span_.low), shifted(span_.high)};
        }
        return;
    }
    const bool tooCoarse = parameter_.sliderLow < 0 && value != 0 && size < span_.size() / positions;
    if (!span_.contains(value) || tooCoarse) {
        const double reach = std::max(plainNumberBelow(4 * size), parameter_.sliderLow < 0 ? 0 : parameter_.sliderHigh);
        span_ = {parameter_.sliderLow < 0 || value < 0 ? -reach : 0, reach};
    }
}

double SliderScale::onGrid(double value, double step) const {
    step = parameter_.domain == Parameter::Domain::count ? std::max(1.0, step) : step;
    return roundToDigits(std::round(value / step) * step, 12) + 0.0;
}

double SliderScale::valueAt(int position) const {
    const double share = static_cast<double>(position) / positions;
    if (limited_ && (position == 0 || position == positions)) {
        return position == 0 ? span_.low : span_.high;
    }
    if (logarithmic() && position == 0 && reachesZero()) {
        return 0;
    }
    const double value = logarithmic()
                             ? sign_ * roundToDigits(span_.low * std::pow(span_.high / span_.low, share), 3)
                             : onGrid(std::lerp(span_.low, span_.high, share), plainNumberBelow(span_.size() / 200));
    return limited_ ? std::clamp(value, span_.low, span_.high) : value;
}

int SliderScale::positionOf(double value) const {
    const double share = logarithmic() ? std::log(std::abs(value) / span_.low) / std::log(span_.high / span_.low)
                                       : (value - span_.low) / span_.size();
    return static_cast<int>(std::lround(std::clamp(share, 0.0, 1.0) * positions));
}

double SliderScale::linearStep() const {
    if (parameter_.domain == Parameter::Domain::count) {
        return 1;
    }
    constexpr double fewestPressesAcrossLimits = 10;
    return limited_ ? plainNumberBelow(span_.size() / fewestPressesAcrossLimits)
                    : plainNumberBelow(span_.size() / 20) / (span_.size() > 1 ? 2 : 1);
}

double SliderScale::nudged(double value, int steps) const {
    const double next = nudgedFreely(value, steps);
    // A value that was typed beyond the limits comes back step by step.
    return limited_ ? std::clamp(next, std::min(span_.low, value), std::max(span_.high, value)) : next;
}

double SliderScale::nudgedFreely(double value, int steps) const {
    if (!logarithmic()) {
        const double next = onGrid(value + steps * linearStep(), linearStep());
        if (limited_) {
            return next;
        }
        const double lowest = parameter_.domain == Parameter::Domain::any ? next : parameter_.sliderLow;
        return std::clamp(next, lowest, parameter_.domain == Parameter::Domain::fraction ? 1 : std::max(next, lowest));
    }
    if (value == 0) {
        return steps > 0 ? span_.low : 0;
    }
    // A class should not wait for a slider to cross limits that are decades apart.
    constexpr double farApart = 30;
    const double perDecade = limited_ && span_.high > farApart * span_.low ? 5 : 20;
    // At two digits, so that the way back meets the same values.
    const double next = std::round(perDecade * std::log10(std::abs(value))) + (value < 0 ? -steps : steps);
    return std::copysign(roundToDigits(std::pow(10.0, std::clamp(next / perDecade, -300.0, 300.0)), 2), value);
}

} // namespace leadlag
