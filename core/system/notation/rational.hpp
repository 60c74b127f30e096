#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation {

/// Rising powers of s, with no leading zeros. Complex, because roots may be given one at a time.
using Polynomial = std::vector<WideComplex>;

/// A polynomial that remembers the factors it was made of. Finding them again would cost accuracy.
struct Product {
    Polynomial whole;
    std::vector<Polynomial> factors;

    explicit Product(Polynomial polynomial = {1});
    [[nodiscard]] std::size_t degree() const { return whole.size() - 1; }
    [[nodiscard]] bool isZero() const { return whole == Polynomial{0}; }
};

/// Throws Error beyond twice the highest order, which bounds the work of every step.
[[nodiscard]] Product operator*(const Product& a, const Product& b);
[[nodiscard]] Product operator+(const Product& a, const Product& b);
[[nodiscard]] Product productOf(const std::vector<Polynomial>& factors);

/// num / den · e^(−delay·s)
struct Rational {
    Product num{};
    Product den{};
    Wide delay = 0;
    bool fromCall = false; ///< tf and its like keep the coefficients that they are given

    [[nodiscard]] static Rational number(WideComplex value) { return {Product({value})}; }
    [[nodiscard]] static Rational variable() { return {Product({0, 1})}; }

    [[nodiscard]] bool isConstant() const { return num.degree() == 0 && den.degree() == 0 && delay == 0; }
    [[nodiscard]] WideComplex constant() const;
};

/// An operator or function of core/text/functions.hpp. Throws Error, with no full stop, where the result is no
/// Rational.
[[nodiscard]] Rational applied(std::string_view function, const Rational& a, const Rational& b = Rational::number(0));

/// As one factor, if it is a single term such as 2s.
[[nodiscard]] Rational bracketed(Rational value);

/// Without the factors that numerator and denominator have in common, to the last digit.
[[nodiscard]] Rational cancelled(Rational value);

/// Throws Error for a negative dead time, too high an order, and complex roots that are not in pairs.
[[nodiscard]] Model modelOf(const Rational& value);

} // namespace leadlag::notation
