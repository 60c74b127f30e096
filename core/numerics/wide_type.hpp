#pragma once

#include <cfloat>
#include <cmath>
#include <complex>
#include <cstdint>
#include <string_view>

// MinGW has the x87's format, but Windows may round it to 53 bits, and its functions lose digits.
#if LDBL_MANT_DIG != 64 || defined(_WIN32)
#define LEADLAG_SOFTWARE_WIDE 1
#endif
#ifdef LEADLAG_SOFTWARE_WIDE
#include "core/numerics/soft_math.hpp"
#endif

namespace leadlag {

/// Work done once per design runs in extended precision and is rounded once. The wider exponent also keeps products
/// of extreme inputs from overflowing on the way. The format is the same everywhere: the x87's, or a copy in software.
#ifdef LEADLAG_SOFTWARE_WIDE
using Wide = SoftWide;
using WideComplex = SoftComplex;
#else
using Wide = long double;
using WideComplex = std::complex<long double>;
#endif

/// wide::sqrt and the rest take a Wide of either kind, and any built-in number. std::sqrt takes only the latter.
namespace wide {
using std::abs;
using std::acos;
using std::arg;
using std::asin;
using std::atan;
using std::atan2;
using std::ceil;
using std::conj;
using std::copysign;
using std::cos;
using std::cosh;
using std::exp;
using std::exp2;
using std::expm1;
using std::floor;
using std::fmod;
using std::hypot;
using std::ilogb;
using std::isfinite;
using std::isinf;
using std::isnan;
using std::isnormal;
using std::ldexp;
using std::llround;
using std::log;
using std::log10;
using std::log2;
using std::norm;
using std::polar;
using std::pow;
using std::rint;
using std::round;
using std::signbit;
using std::sin;
using std::sinh;
using std::sqrt;
using std::tan;
using std::tanh;
} // namespace wide

/// 0.1_w is the Wide nearest to a tenth, which the double 0.1 is not. With up to 19 digits and 27 decimal places, only
/// the last step rounds.
consteval Wide operator""_w(const char* literal) {
    const auto digitsIn = [](std::string_view text) {
        std::uint64_t value = 0;
        for (const char c : text) {
            value = c >= '0' && c <= '9' ? 10 * value + static_cast<std::uint64_t>(c - '0') : value;
        }
        return value;
    };
    const std::string_view text = literal;
    const std::string_view mantissa = text.substr(0, text.find('e'));
    const std::string_view power = text.substr(mantissa.size());
    const std::size_t point = mantissa.find('.');
    const int decimals = point == std::string_view::npos ? 0 : static_cast<int>(mantissa.size() - point - 1);
    const int exponent = static_cast<int>(digitsIn(power)) * (power.starts_with("e-") ? -1 : 1) - decimals;
    Wide scale = 1;
    for (int i = 0; i < exponent || i < -exponent; ++i) {
        scale *= 10;
    }
    const auto digits = static_cast<Wide>(digitsIn(mantissa));
    return exponent < 0 ? digits / scale : digits * scale;
}

} // namespace leadlag
