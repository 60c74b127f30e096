#pragma once

#include <complex>

namespace leadlag::test {

/// A value with its first two derivatives, so that y'(0) and w''(t) can be read.
struct ShownNumber {
    std::complex<double> value;
    std::complex<double> slope{};
    std::complex<double> bend{};
    double size = std::abs(value); ///< had nothing cancelled on the way, which is what its rounding is relative to

    /// Through a function, given its value and its derivatives here.
    [[nodiscard]] ShownNumber through(std::complex<double> f, std::complex<double> df, std::complex<double> ddf) const {
        return {f, df * slope, ddf * slope * slope + df * bend, std::abs(f) + std::abs(df) * size};
    }

    [[nodiscard]] ShownNumber inverse() const {
        const std::complex<double> over = 1.0 / value;
        return through(over, -over * over, 2.0 * over * over * over);
    }

    ShownNumber operator-() const { return {-value, -slope, -bend, size}; }
    ShownNumber operator+(const ShownNumber& b) const {
        return {value + b.value, slope + b.slope, bend + b.bend, size + b.size};
    }
    ShownNumber operator*(const ShownNumber& b) const {
        return {value * b.value, slope * b.value + value * b.slope,
                bend * b.value + 2.0 * slope * b.slope + value * b.bend,
                size * std::abs(b.value) + std::abs(value) * b.size};
    }
};

} // namespace leadlag::test
