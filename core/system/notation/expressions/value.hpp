#pragma once

#include "core/system/notation/expressions/rational.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation {

using Numbers = std::vector<WideComplex>;

/// What an expression gives: a number or system, a list, or a word in quotes.
/// Each accessor throws Error, with no full stop, if the value is of another kind.
struct Value {
    enum class Kind { ratio, list, word };

    Rational ratio{};
    Kind kind = Kind::ratio;
    std::vector<Value> items{};
    std::optional<Product> factored{}; ///< of a list that conv or poly made
    bool isArray = false;              ///< a list that Python multiplies element by element
    std::string word{};
    std::string keyword{}; ///< "dt" in the argument dt=0

    /// Throws Error if it is larger than any system needs, so that no script can double a list again and again.
    [[nodiscard]] static Value listOf(std::vector<Value> items);
    [[nodiscard]] static Value coefficientsOf(const Product& product);

    [[nodiscard]] bool isNumber() const { return kind == Kind::ratio && ratio.isConstant(); }

    [[nodiscard]] const Rational& asSystem() const;
    [[nodiscard]] WideComplex asNumber() const;
    [[nodiscard]] Wide asReal() const;
    /// A row, a column or one number.
    [[nodiscard]] Numbers asVector() const;
    [[nodiscard]] std::vector<Numbers> asMatrix() const;
    /// From coefficients in falling powers, or from a polynomial in s.
    [[nodiscard]] Product asPolynomial() const;
};

/// An operator or function of core/text/functions.hpp. On a list it works element by element.
[[nodiscard]] Value operated(std::string_view function, const Value& a, const Value& b, bool inPython);

[[nodiscard]] Value transposed(const Value& matrix);

} // namespace leadlag::notation
