#include "core/inverse/rounding.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr int mostChosenDigits = 2;
constexpr int digitsOfDouble = 15;

/// A design rounds a few times, and often subtracts the larger coefficients to get the smaller.
double noiseOfTaps(const TapList& taps) {
    return 4 * epsilon * std::abs(std::ranges::max(taps, {}, [](double tap) { return std::abs(tap); }));
}

int significantDigitsOf(double value) {
    int digits = 1;
    while (digits < digitsOfDouble && std::abs(roundToDigits(value, digits) - value) > epsilon * std::abs(value)) {
        ++digits;
    }
    return digits;
}

double leadingPowerOfTen(double value) {
    return std::pow(10.0, std::floor(std::log10(std::abs(value))));
}

} // namespace

Rounding::Rounding(const DiscreteFilter& filter) : digits_(1) {
    double finestPlace = 1;
    bool allFloats = true;
    for (const DiscreteSection& section : filter.sections) {
        for (const TapList* taps : {&section.b, &section.a}) {
            for (const double tap : *taps) {
                if (tap != 0) {
                    const int digits = significantDigitsOf(tap);
                    digits_ = std::max(digits_, digits);
                    finestPlace = std::min(finestPlace, leadingPowerOfTen(tap) * std::pow(10.0, 1 - digits));
                    allFloats = allFloats && std::abs(tap) < std::numeric_limits<float>::max() &&
                                static_cast<double>(static_cast<float>(tap)) == tap;
                }
            }
        }
    }
    if (allFloats && digits_ > std::numeric_limits<float>::max_digits10) {
        digits_ = std::numeric_limits<float>::digits10 + 1;
    }
    if (digits_ > mostChosenDigits && digits_ < digitsOfDouble) {
        absolute_ = finestPlace / 2;
        lastDigit_ = std::pow(10.0, 1 - digits_) / 2;
    }
}

TapList Rounding::of(const TapList& taps) const {
    const double noise = noiseOfTaps(taps);
    TapList doubts(taps.size(), noise);
    for (std::size_t k = 0; k < taps.size(); ++k) {
        if (taps[k] != 0 && (k > 0 || taps[k] != 1)) {
            doubts[k] = std::max({noise, absolute_, lastDigit_ * leadingPowerOfTen(taps[k])});
        }
    }
    return doubts;
}

DiscreteFilter withoutNoiseTaps(const DiscreteFilter& filter) {
    DiscreteFilter clean{filter.gain, filter.delay};
    for (const DiscreteSection& section : filter.sections) {
        TapList b = section.b;
        const double noise = noiseOfTaps(b);
        const auto matters = [noise](double tap) { return std::abs(tap) > noise; };
        std::fill(b.begin(), std::ranges::find_if(b, matters), 0.0);
        std::fill(b.rbegin(), std::find_if(b.rbegin(), b.rend(), matters), 0.0);
        clean.append(b, section.a);
    }
    return clean;
}

} // namespace leadlag
