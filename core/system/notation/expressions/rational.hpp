#pragma once

#include "core/system/notation/expressions/product.hpp"

#include <string_view>

namespace leadlag::notation {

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
