#include "core/numerics/double_double.hpp"
#include "core/numerics/precise_phi.hpp"
#include "core/numerics/soft_math.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

namespace leadlag::wide {
namespace {

/// Below this a square is lost beside 1, so that sin x, tan x and atan x are x.
constexpr double negligibleWhenSquared = 0x1p-40;

/// π/2 as a sum, to 160 bits: near a zero of the sine, all of the angle's own 64 cancel.
constexpr std::array quarterTurn{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110};

/// cos x + i·sin x to 80 bits, for |x| up to a little over π/4.
ComplexDoubleDouble smallTurn(DoubleDouble x) {
    constexpr std::size_t terms = 12;
    const DoubleDouble step = -(x * x);
    DoubleDouble cosine;
    DoubleDouble sine;
    for (std::size_t n = terms; n-- > 0;) {
        cosine = cosine * step + preciseInverseFactorial[2 * n];
        sine = sine * step + preciseInverseFactorial[2 * n + 1];
    }
    return {cosine, sine * x};
}

/// The C library knows π to enough digits for any double. A larger angle has no digits left that matter.
ComplexDoubleDouble hugeTurn(SoftWide x) {
    const bool fits = abs(x) < std::numeric_limits<double>::max();
    const DoubleDouble angle = toDoubleDouble(fits ? x : fmod(x, 4 * quarterTurn[0]));
    return ComplexDoubleDouble{std::cos(angle.high), std::sin(angle.high)} *
           ComplexDoubleDouble{std::cos(angle.low), std::sin(angle.low)};
}

/// cos x + i·sin x
ComplexDoubleDouble turnBy(SoftWide x) {
    constexpr double mostCountedExactly = 0x1p52;
    if (!(abs(x) < mostCountedExactly)) {
        return hugeTurn(x);
    }
    const auto quarters = static_cast<double>(round(x / (SoftWide{quarterTurn[0]} + quarterTurn[1])));
    DoubleDouble rest = toDoubleDouble(x);
    for (const double part : quarterTurn) {
        const DoubleDouble taken = DoubleDouble::exactProduct(quarters, part);
        rest = (rest - taken.high) - taken.low;
    }
    ComplexDoubleDouble turn = smallTurn(rest);
    for (auto left = static_cast<std::int64_t>(quarters) & 3; left > 0; --left) {
        turn = {-turn.im, turn.re};
    }
    return turn;
}

/// √(1 − x²)
SoftWide otherSide(SoftWide x) {
    return sqrt((1 - x) * (1 + x));
}

} // namespace

SoftComplex polar(SoftWide size, SoftWide angle) {
    if (abs(angle) < negligibleWhenSquared) {
        return {size, size * angle};
    }
    const ComplexDoubleDouble turn = turnBy(angle);
    return {size * roundedTo<SoftWide>(turn.re), size * roundedTo<SoftWide>(turn.im)};
}

SoftWide sin(SoftWide x) {
    return polar(1, x).imag();
}

SoftWide cos(SoftWide x) {
    return polar(1, x).real();
}

SoftWide tan(SoftWide x) {
    const SoftComplex turn = polar(1, x);
    return turn.imag() / turn.real();
}

/// The double's answer, and then the small angle that is left once the point is turned back by it.
SoftWide atan2(SoftWide y, SoftWide x) {
    if (x > 0 && abs(y) < x * negligibleWhenSquared) {
        return y / x;
    }
    if (!x.isOrdinary() || !y.isOrdinary()) {
        const double eighths = std::round(2 * std::atan2(y.standIn(), x.standIn()) / quarterTurn[0]);
        return eighths == 0 ? eighths
                            : roundedTo<SoftWide>(DoubleDouble{quarterTurn[0], quarterTurn[1]} * (eighths / 2));
    }
    const int scale = std::max(x.exponent(), y.exponent());
    const ComplexDoubleDouble point{toDoubleDouble(ldexp(x, -scale)), toDoubleDouble(ldexp(y, -scale))};
    const double rough = std::atan2(point.im.high, point.re.high);
    const ComplexDoubleDouble left = point * turnBy(-rough);
    return SoftWide{rough} + left.im.high / left.re.high;
}

SoftWide atan(SoftWide x) {
    return atan2(x, 1);
}

SoftWide asin(SoftWide x) {
    return atan2(x, otherSide(x));
}

SoftWide acos(SoftWide x) {
    return atan2(otherSide(x), x);
}

} // namespace leadlag::wide
