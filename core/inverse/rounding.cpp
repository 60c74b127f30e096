#include "core/inverse/rounding.hpp"

#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr int mostChosenDigits = 2;
constexpr int digitsOfDouble = 15;

double largestTap(const TapList& taps) {
    return std::abs(std::ranges::max(taps, {}, [](double tap) { return std::abs(tap); }));
}

/// scipy's cont2discrete finds b as the difference of two polynomials as large as a. A small b then has only their last
/// bits, and their errors.
bool isDifferenceOfLargeNumbers(const TapList& b) {
    constexpr double lastBitOfA = 0x1p-56;
    constexpr double tooSmallForChance = 0x1p-14;
    return largestTap(b) < tooSmallForChance &&
           std::ranges::all_of(b, [](double tap) { return std::fmod(tap, lastBitOfA) == 0; });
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
    if (filter.sections.size() == 1 && isDifferenceOfLargeNumbers(filter.sections[0].b)) {
        constexpr double roundingsOfDifference = 16;
        leastNoise_ = roundingsOfDifference * epsilon * largestTap(filter.sections[0].a);
    }
    if (digits_ > mostChosenDigits && digits_ < digitsOfDouble) {
        absolute_ = finestPlace / 2;
        lastDigit_ = std::pow(10.0, 1 - digits_) / 2;
    }
}

// A design rounds a few times, and often subtracts the larger coefficients to get the smaller.
double Rounding::noiseOf(const TapList& taps) const {
    const double largest = largestTap(taps);
    return std::clamp(leastNoise_, 4 * epsilon * largest, largest / 2);
}

TapList Rounding::of(const TapList& taps) const {
    const double noise = noiseOf(taps);
    TapList doubts(taps.size(), noise);
    for (std::size_t k = 0; k < taps.size(); ++k) {
        if (taps[k] != 0 && (k > 0 || taps[k] != 1)) {
            doubts[k] = std::max({noise, absolute_, lastDigit_ * leadingPowerOfTen(taps[k])});
        }
    }
    return doubts;
}

DiscreteFilter withoutNoiseTaps(const DiscreteFilter& filter, const Rounding& rounding) {
    DiscreteFilter clean{filter.gain, filter.delay};
    for (const DiscreteSection& section : filter.sections) {
        TapList b = section.b;
        const double noise = rounding.noiseOf(b);
        const auto matters = [noise](double tap) { return std::abs(tap) > noise; };
        std::fill(b.begin(), std::ranges::find_if(b, matters), 0.0);
        std::fill(b.rbegin(), std::find_if(b.rbegin(), b.rend(), matters), 0.0);
        clean.append(b, section.a);
    }
    return clean;
}

} // namespace leadlag
