#include "core/numerics/double_double.hpp"
#include "core/numerics/precise_phi.hpp"
#include "core/numerics/soft_math.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace leadlag::wide {
namespace {

constexpr DoubleDouble lnOfTwo{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
constexpr DoubleDouble lnOfTen{0x1.26bb1bbb55516p+1, -0x1.f48ad494ea3e9p-53};

/// e to this power overflows, and to minus this it is 0.
constexpr double beyondRange = 12'000;

/// (e^x − 1)/x to 80 bits, for |x| up to ½.
DoubleDouble growthPerUnit(DoubleDouble x) {
    constexpr std::size_t terms = 20;
    DoubleDouble sum;
    for (std::size_t n = terms; n > 0; --n) {
        sum = sum * x + preciseInverseFactorial[n];
    }
    return sum;
}

SoftWide exponential(DoubleDouble x) {
    const double doublings = std::round(x.high / lnOfTwo.high);
    const DoubleDouble rest = x - lnOfTwo * doublings;
    return ldexp(roundedTo<SoftWide>(1 + rest * growthPerUnit(rest)), static_cast<int>(doublings));
}

/// ln x of an ordinary positive number, to 90 bits: ln m = 2·atanh((m − 1)/(m + 1)), for m within √2 of 1.
DoubleDouble logarithm(SoftWide x) {
    static constexpr auto inverseOdd = [] {
        std::array<DoubleDouble, 18> table{};
        for (std::size_t n = 0; n < table.size(); ++n) {
            table[n] = DoubleDouble{1} / static_cast<double>(2 * n + 1);
        }
        return table;
    }();
    const int doublings = x.exponent() + (ldexp(x, -x.exponent()) > std::numbers::sqrt2 ? 1 : 0);
    const SoftWide m = ldexp(x, -doublings);
    const DoubleDouble ratio = toDoubleDouble(m - 1) / (toDoubleDouble(m) + 1);
    const DoubleDouble squared = ratio * ratio;
    DoubleDouble sum;
    for (std::size_t n = inverseOdd.size(); n-- > 0;) {
        sum = sum * squared + inverseOdd[n];
    }
    return 2 * ratio * sum + lnOfTwo * doublings;
}

SoftWide logarithmOver(SoftWide x, DoubleDouble lnOfBase) {
    return x.isOrdinary() && x > 0 ? roundedTo<SoftWide>(logarithm(x) / lnOfBase) : std::log(x.standIn());
}

/// Doubles that std::pow's special cases cannot tell from these operands.
double baseLike(SoftWide base) {
    if (abs(base) == 1) {
        return base.standIn();
    }
    return base.standIn() * (abs(base) > 1 ? 2 : 0.5);
}

double powerLike(SoftWide power) {
    if (power != floor(power)) {
        return power.standIn() / 2;
    }
    const bool odd = power / 2 != floor(power / 2);
    return power.standIn() * (odd ? 1 : 2);
}

} // namespace

SoftWide exp(SoftWide x) {
    return abs(x) < beyondRange ? exponential(toDoubleDouble(x)) : std::exp(static_cast<double>(x));
}

SoftWide expm1(SoftWide x) {
    return abs(x) < 0.5 ? x * roundedTo<SoftWide>(growthPerUnit(toDoubleDouble(x))) : exp(x) - 1;
}

SoftWide log(SoftWide x) {
    return logarithmOver(x, 1);
}

SoftWide log2(SoftWide x) {
    return logarithmOver(x, lnOfTwo);
}

SoftWide log10(SoftWide x) {
    return logarithmOver(x, lnOfTen);
}

SoftWide pow(SoftWide base, SoftWide power) {
    const double likeResult = std::pow(baseLike(base), powerLike(power));
    if (!base.isOrdinary() || !power.isOrdinary() || abs(base) == 1 || std::isnan(likeResult)) {
        return likeResult;
    }
    const DoubleDouble lnOfBase = logarithm(abs(base));
    const SoftWide roughly = power * lnOfBase.high;
    const SoftWide size = abs(roughly) < beyondRange ? exponential(toDoubleDouble(power) * lnOfBase) : exp(roughly);
    return copysign(size, likeResult);
}

SoftWide sinh(SoftWide x) {
    return (expm1(x) - expm1(-x)) / 2;
}

SoftWide cosh(SoftWide x) {
    return (exp(x) + exp(-x)) / 2;
}

SoftWide tanh(SoftWide x) {
    const SoftWide fall = expm1(-2 * abs(x));
    return copysign(fall / (fall + 2), x);
}

SoftComplex exp(SoftComplex z) {
    const SoftWide size = exp(z.real());
    return z.imag() == 0 || size == 0 ? SoftComplex{size} : polar(size, z.imag());
}

} // namespace leadlag::wide
