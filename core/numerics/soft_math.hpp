#pragma once

#include "core/numerics/soft_complex.hpp"
#include "core/numerics/soft_wide.hpp"

#include <cmath>

/// The functions of <cmath> and <complex> for SoftWide, each good to a few units in its last place.
/// They scale into the range of a double, work in double-double, and round once.
namespace leadlag::wide {

inline bool isnan(SoftWide x) {
    return std::isnan(x.standIn());
}
inline bool isinf(SoftWide x) {
    return std::isinf(x.standIn());
}
inline bool isfinite(SoftWide x) {
    return std::isfinite(x.standIn());
}
inline bool isnormal(SoftWide x) {
    return x.isOrdinary();
}
inline bool signbit(SoftWide x) {
    return std::signbit(x.standIn());
}
inline SoftWide abs(SoftWide x) {
    return signbit(x) ? -x : x;
}
inline SoftWide copysign(SoftWide size, SoftWide sign) {
    return signbit(size) == signbit(sign) ? size : -size;
}
inline SoftWide ldexp(SoftWide x, int power) {
    return x.timesPowerOfTwo(power);
}
inline int ilogb(SoftWide x) {
    return x.isOrdinary() ? x.exponent() : std::ilogb(x.standIn());
}

SoftWide floor(SoftWide x);
SoftWide ceil(SoftWide x);
SoftWide round(SoftWide x);
inline long long llround(SoftWide x) {
    return static_cast<long long>(round(x));
}
SoftWide rint(SoftWide x);
SoftWide fmod(SoftWide x, SoftWide divisor);
SoftWide sqrt(SoftWide x);
SoftWide hypot(SoftWide x, SoftWide y);

SoftWide exp(SoftWide x);
SoftWide expm1(SoftWide x);
SoftWide log(SoftWide x);
SoftWide log2(SoftWide x);
SoftWide log10(SoftWide x);
SoftWide pow(SoftWide base, SoftWide power);
inline SoftWide exp2(SoftWide x) {
    return pow(2, x);
}
SoftWide sinh(SoftWide x);
SoftWide cosh(SoftWide x);
SoftWide tanh(SoftWide x);

/// Beyond 2⁵² radians these three have the precision of a double.
SoftWide sin(SoftWide x);
SoftWide cos(SoftWide x);
SoftWide tan(SoftWide x);
SoftWide asin(SoftWide x);
SoftWide acos(SoftWide x);
SoftWide atan(SoftWide x);
SoftWide atan2(SoftWide y, SoftWide x);

inline SoftWide norm(SoftWide x) {
    return x * x;
}
inline SoftWide norm(SoftComplex z) {
    return norm(z.real()) + norm(z.imag());
}
inline SoftWide abs(SoftComplex z) {
    return hypot(z.real(), z.imag());
}
inline SoftWide arg(SoftComplex z) {
    return atan2(z.imag(), z.real());
}
inline SoftComplex conj(SoftComplex z) {
    return {z.real(), -z.imag()};
}
SoftComplex polar(SoftWide size, SoftWide angle);
SoftComplex exp(SoftComplex z);
SoftComplex sqrt(SoftComplex z);

} // namespace leadlag::wide
