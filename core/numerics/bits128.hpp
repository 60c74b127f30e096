#pragma once

#include <cassert>
#include <compare>
#include <cstdint>

namespace leadlag {

/// An unsigned integer of 128 bits, which not every compiler has. It wraps around as the built-in ones do.
struct Bits128 {
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    static constexpr int halfWord = 32;
    static constexpr std::uint64_t lowerHalf = 0xffff'ffff;

    // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 sees a pointer in the comparison that it writes itself
    friend constexpr auto operator<=>(const Bits128&, const Bits128&) = default;

    friend constexpr Bits128 operator+(Bits128 a, Bits128 b) {
        const std::uint64_t sum = a.low + b.low;
        return {a.high + b.high + (sum < a.low ? 1 : 0), sum};
    }

    friend constexpr Bits128 operator-(Bits128 a, Bits128 b) {
        return {a.high - b.high - (a.low < b.low ? 1 : 0), a.low - b.low};
    }

    static constexpr Bits128 product(std::uint64_t a, std::uint64_t b) {
        const std::uint64_t lowest = (a & lowerHalf) * (b & lowerHalf);
        const std::uint64_t across = (a >> halfWord) * (b & lowerHalf) + (lowest >> halfWord);
        const std::uint64_t middle = (a & lowerHalf) * (b >> halfWord) + (across & lowerHalf);
        return {(a >> halfWord) * (b >> halfWord) + (across >> halfWord) + (middle >> halfWord), a * b};
    }

    [[nodiscard]] constexpr Bits128 shiftedLeft(int count) const {
        assert(count >= 0 && count < 128);
        if (count >= 64) {
            return {low << (count - 64), 0};
        }
        return count == 0 ? *this : Bits128{(high << count) | (low >> (64 - count)), low << count};
    }

    /// The last bit is set if any set bit falls off, so that later rounding can tell a tie from a near tie.
    [[nodiscard]] constexpr Bits128 shiftedRight(int count) const {
        Bits128 kept;
        if (count == 0) {
            return *this;
        }
        if (count < 64) {
            kept = {high >> count, (high << (64 - count)) | (low >> count)};
        } else if (count < 128) {
            kept = {0, high >> (count - 64)};
        }
        const bool lostBits = *this != (count < 128 ? kept.shiftedLeft(count) : Bits128{});
        return {kept.high, kept.low | (lostBits ? 1U : 0U)};
    }

    /// The high word, rounded by the low one to the nearest, and to even in a tie. It may wrap around to 0.
    [[nodiscard]] constexpr std::uint64_t roundedHigh() const {
        constexpr std::uint64_t half = std::uint64_t{1} << 63U;
        const bool up = low > half || (low == half && high % 2 == 1);
        return up ? high + 1 : high;
    }
};

/// One step of long division: the next 32 bits of remainder/divisor. The divisor's top bit must be set, and the
/// remainder be less than it. Then the leading halves alone give a digit that is at most 2 too large.
constexpr std::uint64_t nextQuotientDigit(std::uint64_t& remainder, std::uint64_t divisor) {
    const Bits128 dividend = Bits128{0, remainder}.shiftedLeft(Bits128::halfWord);
    std::uint64_t digit = remainder / (divisor >> Bits128::halfWord);
    while (Bits128::product(digit, divisor) > dividend) {
        --digit;
    }
    remainder = dividend.low - digit * divisor;
    return digit;
}

} // namespace leadlag
