#include "core/numerics/double_double.hpp"
#include "core/numerics/soft_math.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace leadlag {

/// Smith's method, which divides by the larger part of b first and so squares nothing.
SoftComplex operator/(SoftComplex a, SoftComplex b) {
    if (b == SoftComplex{}) {
        return a / b.re_;
    }
    if (wide::abs(b.re_) < wide::abs(b.im_)) {
        const SoftWide ratio = b.re_ / b.im_;
        return SoftComplex{a.re_ * ratio + a.im_, a.im_ * ratio - a.re_} / (b.re_ * ratio + b.im_);
    }
    const SoftWide ratio = b.im_ / b.re_;
    return SoftComplex{a.im_ * ratio + a.re_, a.im_ - a.re_ * ratio} / (b.im_ * ratio + b.re_);
}

namespace wide {

SoftWide floor(SoftWide x) {
    const SoftWide whole = x.withoutFraction();
    return whole > x ? whole - 1 : whole;
}

SoftWide ceil(SoftWide x) {
    return -floor(-x);
}

SoftWide round(SoftWide x) {
    const SoftWide whole = x.withoutFraction();
    return abs(x - whole) >= 0.5 ? whole + x.standIn() : whole;
}

SoftWide rint(SoftWide x) {
    constexpr SoftWide leavesNoFraction = 0x1p63;
    return abs(x) < leavesNoFraction ? copysign((abs(x) + leavesNoFraction) - leavesNoFraction, x) : x;
}

SoftWide fmod(SoftWide x, SoftWide divisor) {
    if (!x.isOrdinary() || !divisor.isOrdinary()) {
        return isfinite(x) && isinf(divisor) ? x : std::fmod(x.standIn(), divisor.standIn());
    }
    SoftWide rest = abs(x);
    while (rest >= abs(divisor)) {
        // What is taken away lies within a factor of 2 of the rest, so the difference is exact.
        const SoftWide multiple = ldexp(abs(divisor), rest.exponent() - divisor.exponent());
        rest -= multiple > rest ? ldexp(multiple, -1) : multiple;
    }
    return copysign(rest, x);
}

SoftWide sqrt(SoftWide x) {
    if (!x.isOrdinary() || x < 0) {
        return std::sqrt(x.standIn());
    }
    // Scaled by an even power of two, it is a whole number of 127 or 128 bits, whose root has 64.
    constexpr int lastBit = SoftWide::digits - 1;
    const int shift = lastBit + (x.exponent() & 1);
    const auto mantissa = static_cast<std::uint64_t>(ldexp(x, lastBit - x.exponent()));
    const Bits128 square = Bits128{0, mantissa}.shiftedLeft(shift);
    // The estimate may fall on the wrong side of a near tie, which the exact remainder settles.
    const SoftWide estimate = roundedTo<SoftWide>(squareRoot(toDoubleDouble(ldexp(SoftWide{mantissa}, shift))));
    auto root = static_cast<std::uint64_t>(std::min<SoftWide>(estimate, std::numeric_limits<std::uint64_t>::max()));
    root -= Bits128::product(root, root) > square ? 1U : 0U;
    const bool roundsUp = square - Bits128::product(root, root) > Bits128{0, root};
    return ldexp(SoftWide{root} + (roundsUp ? 1 : 0), (x.exponent() - lastBit - shift) / 2);
}

SoftWide hypot(SoftWide x, SoftWide y) {
    if (!isfinite(x) || !isfinite(y)) {
        return std::hypot(x.standIn(), y.standIn());
    }
    const int scale = std::max(x.exponent(), y.exponent());
    const ComplexDoubleDouble scaled{toDoubleDouble(ldexp(x, -scale)), toDoubleDouble(ldexp(y, -scale))};
    return ldexp(roundedTo<SoftWide>(squareRoot(scaled.norm())), scale);
}

/// The larger part comes from a sum that cannot cancel, and the other from their product.
SoftComplex sqrt(SoftComplex z) {
    const SoftWide larger = sqrt((abs(z) + abs(z.real())) / 2);
    const SoftWide smaller = larger == 0 ? 0 : abs(z.imag()) / (2 * larger);
    return z.real() >= 0 ? SoftComplex{larger, copysign(smaller, z.imag())}
                         : SoftComplex{smaller, copysign(larger, z.imag())};
}

} // namespace wide
} // namespace leadlag
