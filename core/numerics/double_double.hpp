#pragma once

#include <cmath>
#include <complex>

namespace leadlag {

/// The unevaluated sum of two doubles: about 32 digits, with the range of a double.
/// Above second order a design cancels more digits than any built-in type has to spare, and must still be quick.
struct DoubleDouble {
    double high = 0;
    double low = 0;

    constexpr DoubleDouble() = default;
    constexpr DoubleDouble(double value) : high(value) {}
    constexpr DoubleDouble(double rounded, double remainder) : high(rounded), low(remainder) {}

    static constexpr double epsilon = 0x1p-104;

    /// a + b with no rounding, given that |a| ≥ |b|.
    static constexpr DoubleDouble orderedSum(double a, double b) {
        const double sum = a + b;
        return {sum, b - (sum - a)};
    }

    /// a + b with no rounding.
    static constexpr DoubleDouble exactSum(double a, double b) {
        const double sum = a + b;
        const double ofB = sum - a;
        return {sum, (a - (sum - ofB)) + (b - ofB)};
    }

    /// a·b with no rounding, from halves whose products are exact. std::fma is slow where the processor lacks it.
    static constexpr DoubleDouble exactProduct(double a, double b) {
        constexpr double splitter = 0x1p27 + 1;
        const double aHigh = splitter * a - (splitter * a - a);
        const double bHigh = splitter * b - (splitter * b - b);
        const double aLow = a - aHigh;
        const double bLow = b - bHigh;
        const double product = a * b;
        return {product, ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow};
    }

    /// a / b, sooner than the operator gives it.
    static constexpr DoubleDouble quotient(double a, double b) {
        const double rounded = a / b;
        const DoubleDouble back = exactProduct(rounded, b);
        return {rounded, ((a - back.high) - back.low) / b};
    }

    /// The error is epsilon times the operands' size, not the result's.
    friend constexpr DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
        const DoubleDouble sum = exactSum(a.high, b.high);
        return orderedSum(sum.high, sum.low + (a.low + b.low));
    }
    friend constexpr DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }
    friend constexpr DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }

    friend constexpr DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
        const DoubleDouble product = exactProduct(a.high, b.high);
        return orderedSum(product.high, product.low + (a.high * b.low + a.low * b.high));
    }

    friend constexpr DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
        const double quotient = a.high / b.high;
        return orderedSum(quotient, (a - b * quotient).high / b.high);
    }

    friend constexpr bool operator==(DoubleDouble, DoubleDouble) = default;

    constexpr DoubleDouble& operator+=(DoubleDouble other) { return *this = *this + other; }
    constexpr DoubleDouble& operator-=(DoubleDouble other) { return *this = *this - other; }
    constexpr DoubleDouble& operator*=(DoubleDouble other) { return *this = *this * other; }
};

/// Rounds to double, and −0 to 0.
constexpr double toDouble(DoubleDouble value) {
    return value.high + 0.0;
}

/// From Wide or SoftWide, which have the range where DoubleDouble has the digits and the speed. It is exact between
/// 10⁻²⁸⁰ and 10³⁰⁸.
template <typename Extended>
DoubleDouble toDoubleDouble(Extended value) {
    const auto high = static_cast<double>(value);
    return {high, std::isfinite(high) ? static_cast<double>(value - high) : 0};
}

/// Rounds to either of those.
template <typename Extended>
Extended roundedTo(DoubleDouble value) {
    return Extended{value.high} + value.low;
}

inline DoubleDouble timesPowerOfTwo(DoubleDouble value, int exponent) {
    return exponent == 0 ? value : DoubleDouble{std::ldexp(value.high, exponent), std::ldexp(value.low, exponent)};
}

inline DoubleDouble squareRoot(DoubleDouble value) {
    const double root = std::sqrt(value.high);
    const double remainder = (value - DoubleDouble::exactProduct(root, root)).high;
    return root == 0 ? 0 : DoubleDouble::orderedSum(root, remainder / (2 * root));
}

/// std::complex is specified only for the built-in types.
struct ComplexDoubleDouble {
    DoubleDouble re;
    DoubleDouble im;

    [[nodiscard]] bool isReal() const { return im.high == 0; }
    [[nodiscard]] DoubleDouble norm() const { return re * re + im * im; }
    [[nodiscard]] std::complex<double> rounded() const { return {toDouble(re), toDouble(im)}; }

    friend ComplexDoubleDouble operator+(const ComplexDoubleDouble& a, const ComplexDoubleDouble& b) {
        return {a.re + b.re, a.im + b.im};
    }
    friend ComplexDoubleDouble operator-(const ComplexDoubleDouble& a, const ComplexDoubleDouble& b) {
        return {a.re - b.re, a.im - b.im};
    }
    friend ComplexDoubleDouble operator+(const ComplexDoubleDouble& a, DoubleDouble b) { return {a.re + b, a.im}; }
    friend ComplexDoubleDouble operator*(const ComplexDoubleDouble& a, const ComplexDoubleDouble& b) {
        if (a.isReal() && b.isReal()) {
            return {a.re * b.re, 0};
        }
        return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    }
};

} // namespace leadlag
