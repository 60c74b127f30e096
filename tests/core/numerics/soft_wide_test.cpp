#include "core/numerics/soft_math.hpp"
#include "core/numerics/wide.hpp"

#include <gtest/gtest.h>

#include <cfloat>
#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

// The witness is the x87 itself, and glibc's functions for it.
#if LDBL_MANT_DIG == 64 && defined(__GLIBC__)

namespace leadlag::test {
namespace {

using X87 = long double;

SoftWide soft(X87 x) {
    if (!std::isnormal(x)) {
        return static_cast<double>(x);
    }
    int exponent = 0;
    const auto mantissa = static_cast<std::uint64_t>(std::ldexp(std::frexp(std::abs(x), &exponent), 64));
    const SoftWide size = SoftWide{mantissa}.timesPowerOfTwo(exponent - 64);
    return x < 0 ? -size : size;
}

/// The special values, then sizes from 2^lowest to 2^highest. Long runs of equal bits make ties and carries common.
std::vector<X87> operands(int lowest, int highest, std::size_t count) {
    std::vector<X87> values{0, -0.0, 1, -1, 2, -3, 0.5, -2.5, 10, infinity, -infinity, notANumber};
    std::mt19937_64 random(count);
    while (values.size() < count) {
        const std::uint64_t run = ~std::uint64_t{0} >> (random() % 64) << (random() % 64);
        const std::uint64_t patterns[] = {random(), random(), run, ~run, random() & run};
        const auto mantissa = static_cast<X87>(patterns[random() % 5] | std::uint64_t{1} << 63U);
        const int exponent = lowest + static_cast<int>(random() % static_cast<unsigned>(highest - lowest + 1));
        values.push_back(std::ldexp(random() % 2 == 0 ? mantissa : -mantissa, exponent - 63));
    }
    return values;
}

bool agrees(SoftWide actual, X87 expected, int units = 0) {
    if (std::isnan(expected)) {
        return wide::isnan(actual);
    }
    const bool near = actual == soft(expected) || wide::abs(actual / soft(expected) - 1) <= units * 0x1p-63;
    return near && wide::signbit(actual) == std::signbit(expected);
}

} // namespace

TEST(SoftWide, ArithmeticGivesTheBitsOfTheX87) {
    for (const int reach : {2, 70, 16'000}) {
        const std::vector<X87> values = operands(-reach, reach, 250);
        for (const X87 a : values) {
            for (const X87 b : values) {
                const SoftWide x = soft(a);
                const SoftWide y = soft(b);
                ASSERT_TRUE(agrees(x + y, a + b) && agrees(x - y, a - b)) << std::hexfloat << a << " + " << b;
                ASSERT_TRUE(agrees(x * y, a * b) && agrees(x / y, a / b)) << std::hexfloat << a << " * " << b;
                ASSERT_TRUE((x <=> y) == (a <=> b) && (x == y) == (a == b)) << std::hexfloat << a << " < " << b;
                ASSERT_TRUE(reach > 70 || agrees(wide::fmod(x, y), std::fmod(a, b)))
                    << std::hexfloat << a << " % " << b;
            }
        }
    }
}

TEST(SoftWide, ConvertsAndRoundsAsTheX87Does) {
    for (const auto& values : {operands(-3, 66, 5000), operands(-1080, -1015, 5000), operands(1020, 1026, 500)}) {
        for (const X87 a : values) {
            const SoftWide x = soft(a);
            ASSERT_TRUE(agrees(static_cast<double>(x), static_cast<double>(a))) << std::hexfloat << a;
            ASSERT_TRUE(agrees(wide::floor(x), std::floor(a)) && agrees(wide::ceil(x), std::ceil(a))) << a;
            ASSERT_TRUE(agrees(wide::round(x), std::round(a)) && agrees(wide::rint(x), std::rint(a))) << a;
            ASSERT_TRUE(agrees(wide::sqrt(x), std::sqrt(a))) << std::hexfloat << a;
            if (std::abs(a) < 0x1p63) {
                const auto whole = static_cast<std::int64_t>(a);
                ASSERT_TRUE(static_cast<std::int64_t>(x) == whole && agrees(whole, static_cast<X87>(whole))) << a;
            }
        }
    }
}

TEST(SoftWide, FunctionsAreWithinThreeUnitsOfTheCLibrary) {
    struct Pair {
        const char* name;
        SoftWide (*ours)(SoftWide);
        X87 (*theirs)(X87);
        int largestExponent;
    };
    for (const Pair& f :
         {Pair{"exp", wide::exp, expl, 16'000}, Pair{"expm1", wide::expm1, expm1l, 16'000},
          Pair{"exp2", wide::exp2, exp2l, 16'000}, Pair{"log", wide::log, logl, 16'000},
          Pair{"log2", wide::log2, log2l, 16'000}, Pair{"log10", wide::log10, log10l, 16'000},
          Pair{"sinh", wide::sinh, sinhl, 12}, Pair{"cosh", wide::cosh, coshl, 12},
          Pair{"tanh", wide::tanh, tanhl, 16'000}, Pair{"sin", wide::sin, sinl, 51}, Pair{"cos", wide::cos, cosl, 51},
          Pair{"tan", wide::tan, tanl, 51}, Pair{"asin", wide::asin, asinl, 1}, Pair{"acos", wide::acos, acosl, 1},
          Pair{"atan", wide::atan, atanl, 16'000}}) {
        for (const auto& values : {operands(-3, 3, 2000), operands(-70, std::min(f.largestExponent, 70), 2000),
                                   operands(-16'000, f.largestExponent, 500)}) {
            for (const X87 a : values) {
                ASSERT_TRUE(agrees(f.ours(soft(a)), f.theirs(a), 3)) << f.name << ' ' << std::hexfloat << a;
            }
        }
    }
    for (const X87 halfTurns : {1.0, 2.0, 1001.0, 1e9}) {
        const X87 nearZero = halfTurns * std::numbers::pi_v<X87>;
        EXPECT_TRUE(agrees(wide::sin(soft(nearZero)), std::sin(nearZero), 3)) << halfTurns;
    }
    EXPECT_NEAR(static_cast<double>(wide::sin(soft(1e25L))), static_cast<double>(std::sin(1e25L)), 2 * epsilon);
}

TEST(SoftWide, FunctionsOfTwoAreWithinThreeUnitsOfTheCLibrary) {
    for (const int reach : {3, 70, 8000}) {
        const std::vector<X87> values = operands(-reach, reach, 100);
        for (const X87 a : values) {
            for (const X87 b : values) {
                SCOPED_TRACE(testing::Message() << std::hexfloat << a << ", " << b);
                ASSERT_TRUE(agrees(wide::pow(soft(a), soft(b)), std::pow(a, b), 3));
                ASSERT_TRUE(agrees(wide::atan2(soft(a), soft(b)), std::atan2(a, b), 3));
                ASSERT_TRUE(agrees(wide::hypot(soft(a), soft(b)), std::hypot(a, b), 3));
            }
        }
    }
    EXPECT_TRUE(wide::pow(SoftWide{10}, 27) == soft(1e27L) && wide::log10(soft(1e27L)) == 27);
}

TEST(SoftWide, ComplexNumbersFollowTheStandardOnes) {
    std::vector<X87> parts = operands(-4, 4, 212);
    std::erase_if(parts, [](X87 part) { return !std::isnormal(part); });
    const auto same = [](SoftComplex actual, std::complex<X87> expected, int units) {
        return agrees(actual.real(), expected.real(), units) && agrees(actual.imag(), expected.imag(), units);
    };
    for (std::size_t i = 3; i < parts.size(); ++i) {
        const std::complex<X87> a{parts[i - 3], parts[i - 2]};
        const std::complex<X87> b{parts[i - 1], parts[i]};
        const SoftComplex x{soft(a.real()), soft(a.imag())};
        const SoftComplex y{soft(b.real()), soft(b.imag())};
        ASSERT_TRUE(same(x * y, a * b, 0) && same(x / y, a / b, 0)) << a << b;
        ASSERT_TRUE(same(wide::exp(x), std::exp(a), 4) && same(wide::sqrt(x), std::sqrt(a), 4)) << a;
    }
}

TEST(Wide, ConstantsAndLiteralsAreTheNearestValues) {
    const auto is = [](auto ours, X87 expected) {
        const auto high = static_cast<double>(expected);
        return ours - high == static_cast<double>(expected - high);
    };
    EXPECT_TRUE(is(widePi, std::numbers::pi_v<X87>) && is(wideE, std::numbers::e_v<X87>) &&
                is(wideEpsilon, LDBL_EPSILON));
    EXPECT_TRUE(is(0.1_w, 0.1L) && is(1e-24_w, 1e-24L) && is(1.25e9_w, 1.25e9L) && is(60_w, 60));
}

} // namespace leadlag::test

#endif
