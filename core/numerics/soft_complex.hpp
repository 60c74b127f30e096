#pragma once

#include "core/numerics/soft_wide.hpp"

#include <complex>
#include <concepts>

namespace leadlag {

/// Stands in for std::complex, which is specified only for the built-in types.
class SoftComplex {
public:
    constexpr SoftComplex() = default;
    constexpr SoftComplex(SoftWide re, SoftWide im) : re_(re), im_(im) {}
    constexpr SoftComplex(std::complex<double> z) : re_(z.real()), im_(z.imag()) {}
    template <std::convertible_to<SoftWide> Real>
    constexpr SoftComplex(Real re) : re_(re) {}

    [[nodiscard]] constexpr SoftWide real() const { return re_; }
    [[nodiscard]] constexpr SoftWide imag() const { return im_; }

    friend constexpr bool operator==(const SoftComplex&, const SoftComplex&) = default;

    friend SoftComplex operator-(SoftComplex a) { return {-a.re_, -a.im_}; }
    friend SoftComplex operator+(SoftComplex a, SoftComplex b) { return {a.re_ + b.re_, a.im_ + b.im_}; }
    friend SoftComplex operator-(SoftComplex a, SoftComplex b) { return {a.re_ - b.re_, a.im_ - b.im_}; }
    friend SoftComplex operator*(SoftComplex a, SoftComplex b) {
        return {a.re_ * b.re_ - a.im_ * b.im_, a.re_ * b.im_ + a.im_ * b.re_};
    }
    friend SoftComplex operator/(SoftComplex a, SoftComplex b);

    // A real operand scales each part alone, so that an infinite part meets no zero.
    friend SoftComplex operator*(SoftComplex a, SoftWide b) { return {a.re_ * b, a.im_ * b}; }
    friend SoftComplex operator*(SoftWide a, SoftComplex b) { return b * a; }
    friend SoftComplex operator/(SoftComplex a, SoftWide b) { return {a.re_ / b, a.im_ / b}; }

    SoftComplex& operator+=(SoftComplex other) { return *this = *this + other; }
    SoftComplex& operator-=(SoftComplex other) { return *this = *this - other; }
    template <typename Number>
    SoftComplex& operator*=(Number other) {
        return *this = *this * operand(other);
    }
    template <typename Number>
    SoftComplex& operator/=(Number other) {
        return *this = *this / operand(other);
    }

private:
    static SoftComplex operand(SoftComplex z) { return z; }
    template <std::convertible_to<SoftWide> Real>
    static SoftWide operand(Real x) {
        return x;
    }

    SoftWide re_;
    SoftWide im_;
};

} // namespace leadlag
