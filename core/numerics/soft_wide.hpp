#pragma once

#include "core/numerics/bits128.hpp"

#include <algorithm>
#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <utility>

namespace leadlag {

/// The x87's extended format in integer arithmetic: 64 bits of mantissa, and exponents to ±16383.
/// It rounds as that processor does, so + − × ÷ give the same bits on both. Below 10⁻⁴⁹³¹ it gives 0.
class SoftWide {
public:
    static constexpr int digits = 64;
    static constexpr int highestExponent = 16383;
    static constexpr int lowestExponent = -16382;

    constexpr SoftWide() = default;
    SoftWide(long double) = delete; // its digits would depend on the compiler

    constexpr SoftWide(double value) {
        const auto bits = std::bit_cast<std::uint64_t>(value);
        const bool negative = bits >= topBit;
        const auto biased = static_cast<int>((bits & ~topBit) >> doubleFractionBits);
        const std::uint64_t fraction = (bits << extraBits) & ~topBit;
        if (biased > 2 * doubleBias) {
            *this = {negative, fraction == 0 ? ofInfinity : ofNotANumber, topBit};
        } else if (biased > 0) {
            *this = {negative, biased - doubleBias, topBit | fraction};
        } else {
            *this = nearest(negative, 1 - doubleBias, {fraction, 0});
        }
    }

    template <std::integral Integer>
    constexpr SoftWide(Integer value) {
        const bool negative = std::cmp_less(+value, 0);
        const auto bits = static_cast<std::uint64_t>(value);
        *this = nearest(negative, digits - 1, {negative ? 0 - bits : bits, 0});
    }

    constexpr explicit operator double() const {
        if (!isOrdinary() || exponent_ > doubleBias) {
            return isOrdinary() ? SoftWide{negative_, ofInfinity, topBit}.standIn() : standIn();
        }
        const int exponent = std::max(exponent_, 1 - doubleBias);
        const std::uint64_t kept = Bits128{mantissa_, 0}.shiftedRight(extraBits + exponent - exponent_).roundedHigh();
        // The leading bit, and any carry from rounding, add to the exponent's field.
        const std::uint64_t size = (static_cast<std::uint64_t>(exponent + doubleBias - 1) << doubleFractionBits) + kept;
        return std::bit_cast<double>(negative_ ? size | topBit : size);
    }

    /// Drops the fraction. The result must fit.
    template <std::integral Integer>
    constexpr explicit operator Integer() const {
        const std::uint64_t size = exponent_ < 0 || exponent_ >= digits ? 0 : mantissa_ >> (digits - 1 - exponent_);
        return static_cast<Integer>(negative_ ? 0 - size : size);
    }
    explicit operator bool() const = delete;

    /// Neither zero, infinite nor undefined.
    [[nodiscard]] constexpr bool isOrdinary() const { return exponent_ > ofZero && exponent_ < ofInfinity; }
    /// ⌊log₂|x|⌋ of an ordinary number.
    [[nodiscard]] constexpr int exponent() const { return exponent_; }

    /// ±1 for an ordinary number, and otherwise the same value. It lets doubles supply the rules for 0, ∞ and NaN.
    [[nodiscard]] constexpr double standIn() const {
        double size = exponent_ == ofZero ? 0 : 1;
        if (exponent_ >= ofInfinity) {
            size = exponent_ == ofInfinity ? std::numeric_limits<double>::infinity()
                                           : std::numeric_limits<double>::quiet_NaN();
        }
        return negative_ ? -size : size;
    }

    [[nodiscard]] constexpr SoftWide timesPowerOfTwo(int power) const {
        constexpr int acrossTheRange = ofInfinity - ofZero;
        const int moved = exponent_ + std::clamp(power, -acrossTheRange, acrossTheRange);
        return isOrdinary() ? nearest(negative_, moved, {mantissa_, 0}) : *this;
    }

    [[nodiscard]] constexpr SoftWide withoutFraction() const {
        if (exponent_ < 0) {
            return {negative_, ofZero, 0};
        }
        const int fractionBits = std::max(digits - 1 - exponent_, 0);
        return {negative_, exponent_, (mantissa_ >> fractionBits) << fractionBits};
    }

    friend constexpr SoftWide operator-(SoftWide a) { return {!a.negative_, a.exponent_, a.mantissa_}; }
    friend constexpr SoftWide operator-(SoftWide a, SoftWide b) { return a + -b; }

    friend constexpr SoftWide operator+(SoftWide a, SoftWide b) {
        if (a.size() < b.size()) {
            std::swap(a, b);
        }
        if (!a.isOrdinary()) {
            return a.standIn() + b.standIn();
        }
        // One bit is left free for the carry.
        const Bits128 larger = Bits128{a.mantissa_, 0}.shiftedRight(1);
        const Bits128 smaller = Bits128{b.mantissa_, 0}.shiftedRight(1 + a.exponent_ - b.exponent_);
        const Bits128 sum = a.negative_ == b.negative_ ? larger + smaller : larger - smaller;
        return nearest(a.negative_ && sum != Bits128{}, a.exponent_ + 1, sum);
    }

    friend constexpr SoftWide operator*(SoftWide a, SoftWide b) {
        if (!a.isOrdinary() || !b.isOrdinary()) {
            return a.standIn() * b.standIn();
        }
        return nearest(a.negative_ != b.negative_, a.exponent_ + b.exponent_ + 1,
                       Bits128::product(a.mantissa_, b.mantissa_));
    }

    friend constexpr SoftWide operator/(SoftWide a, SoftWide b) {
        if (!a.isOrdinary() || !b.isOrdinary()) {
            return a.standIn() / b.standIn();
        }
        Bits128 quotient{0, a.mantissa_ >= b.mantissa_ ? 1U : 0U};
        std::uint64_t remainder = a.mantissa_ - quotient.low * b.mantissa_;
        for (int digit = 0; digit < 3; ++digit) {
            quotient = quotient.shiftedLeft(Bits128::halfWord) + Bits128{0, nextQuotientDigit(remainder, b.mantissa_)};
        }
        quotient.low |= remainder != 0 ? 1U : 0U;
        constexpr int bitsAboveUnits = 127 - 3 * Bits128::halfWord;
        return nearest(a.negative_ != b.negative_, a.exponent_ - b.exponent_ + bitsAboveUnits, quotient);
    }

    constexpr SoftWide& operator+=(SoftWide other) { return *this = *this + other; }
    constexpr SoftWide& operator-=(SoftWide other) { return *this = *this - other; }
    constexpr SoftWide& operator*=(SoftWide other) { return *this = *this * other; }
    constexpr SoftWide& operator/=(SoftWide other) { return *this = *this / other; }

    friend constexpr std::partial_ordering operator<=>(SoftWide a, SoftWide b) {
        if (!a.isOrdinary() || !b.isOrdinary() || a.negative_ != b.negative_) {
            return a.standIn() <=> b.standIn();
        }
        return a.negative_ ? b.size() <=> a.size() : a.size() <=> b.size();
    }
    friend constexpr bool operator==(SoftWide a, SoftWide b) { return std::is_eq(a <=> b); }

private:
    static constexpr std::uint64_t topBit = std::uint64_t{1} << 63U;
    static constexpr int doubleFractionBits = 52;
    static constexpr int doubleBias = 1023;
    static constexpr int extraBits = digits - 1 - doubleFractionBits;

    // The exponents that stand for special values, in order of size.
    static constexpr int ofZero = lowestExponent - 1;
    static constexpr int ofInfinity = highestExponent + 1;
    static constexpr int ofNotANumber = highestExponent + 2;

    constexpr SoftWide(bool negative, int exponent, std::uint64_t mantissa)
        : mantissa_(mantissa), exponent_(exponent), negative_(negative) {}

    /// Rounds `bits`, whose top bit stands for 2^exponent.
    static constexpr SoftWide nearest(bool negative, int exponent, Bits128 bits) {
        if (bits == Bits128{}) {
            return {negative, ofZero, 0};
        }
        const int leadingZeros = bits.high != 0 ? std::countl_zero(bits.high) : digits + std::countl_zero(bits.low);
        const std::uint64_t mantissa = bits.shiftedLeft(leadingZeros).roundedHigh();
        const bool carried = mantissa == 0;
        exponent += (carried ? 1 : 0) - leadingZeros;
        if (exponent < lowestExponent) {
            return {negative, ofZero, 0};
        }
        const bool overflows = exponent > highestExponent;
        return {negative, overflows ? ofInfinity : exponent, carried || overflows ? topBit : mantissa};
    }

    [[nodiscard]] constexpr Bits128 size() const { return {static_cast<std::uint64_t>(exponent_ - ofZero), mantissa_}; }

    std::uint64_t mantissa_ = 0; ///< its top bit is set unless the number is zero
    int exponent_ = ofZero;
    bool negative_ = false;
};

} // namespace leadlag

/// Left undefined, since the general template would answer every question with 0. wide.hpp has the constants.
template <>
class std::numeric_limits<leadlag::SoftWide>;
