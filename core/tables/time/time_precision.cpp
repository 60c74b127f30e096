#include "core/tables/time/time_precision.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr double floatEpsilon = std::numeric_limits<float>::epsilon();
constexpr int digitsOfFloat = 7;
// A double prints with 15 to 18 digits, of which 16 can be trusted. More, as in epoch nanoseconds, were never a double.
constexpr int fewestDigitsOfDouble = 15;
constexpr int trustedDigitsOfDouble = 16;
constexpr int mostDigitsOfDouble = 18;
constexpr double smallestEpochTime = 1e8;

} // namespace

/// With %g the last digit coarsens as the number grows.
double TimePrecision::printedStep(const Timestamp& stamp) {
    const bool fromDouble = finestDigit_ < 0 && mostDigits_ <= mostDigitsOfDouble;
    const int trusted = fromDouble ? std::min(mostDigits_, trustedDigitsOfDouble) : mostDigits_;
    const int leadingDigit = stamp.lastDigit + stamp.significantDigits;
    const int digit = stamp.significantDigits == 0 ? finestDigit_ : std::max(finestDigit_, leadingDigit - trusted);
    if (digit != stepDigit_) {
        stepDigit_ = digit;
        step_ = std::pow(10.0, digit);
    }
    return step_;
}

void TimePrecision::learn(const Timestamp& stamp) {
    finestDigit_ = std::min(finestDigit_, stamp.lastDigit);
    mostDigits_ = std::max(mostDigits_, stamp.significantDigits);
    if (allFloats_ && stamp.significantDigits >= digitsOfFloat) {
        // A float may have been printed as the shortest text that names it, or widened to a double first.
        const double value = stamp.value.high;
        const double halfDigit = 0.51 * std::pow(10.0, stamp.lastDigit) + epsilon * std::abs(value);
        allFloats_ = std::abs(value) < std::numeric_limits<float>::max() &&
                     std::abs(static_cast<float>(value) - value) <= halfDigit;
    }
}

double TimePrecision::roundingOf(const Timestamp& stamp, const Timestamp& first) {
    const double printed = printedStep(stamp);
    if (finestDigit_ >= 0 || mostDigits_ < digitsOfFloat) {
        return printed;
    }
    const double size = std::max(std::abs(stamp.value.high), std::abs(first.value.high));
    if (allFloats_ && floatEpsilon * size > printed / 2) {
        return printed + 2 * floatEpsilon * size; // rounded as a product, and again as a sum
    }
    const bool fromDouble = mostDigits_ >= fewestDigitsOfDouble &&
                            (mostDigits_ <= mostDigitsOfDouble || std::abs(stamp.value.high) < smallestEpochTime);
    return fromDouble ? std::max(printed, 2 * epsilon * size) : printed;
}

} // namespace leadlag
