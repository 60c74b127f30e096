#include "core/system/notation/expressions/rational.hpp"

#include "core/text/functions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag::notation {
namespace {

/// Up to second order a denominator is left as the arithmetic makes it. Above, a shared factor would be a hidden pole.
constexpr std::size_t sectionOrder = 2;

Rational sumOf(const Rational& a, const Rational& b) {
    if (a.delay != b.delay && !a.num.isZero() && !b.num.isZero()) {
        throw Error("A dead time must multiply the whole system: it cannot be in one term of a sum, or inside a loop");
    }
    const Wide delay = a.num.isZero() ? b.delay : a.delay;
    if (a.den.whole == b.den.whole) {
        return {a.num + b.num, a.den, delay};
    }
    Product onlyInA = a.den;
    Product onlyInB = b.den;
    removeShared(onlyInA, onlyInB, a.den.degree() + b.den.degree(), sectionOrder);
    return {a.num * onlyInB + b.num * onlyInA, a.den * onlyInB, delay};
}

Rational quotientOf(const Rational& a, const Rational& b) {
    if (b.isConstant()) { // keeps s/3 + 1 a polynomial
        const WideComplex divisor = b.constant();
        const WideComplex inverse = divisor.imag() == 0 ? WideComplex{1 / divisor.real()} : Wide{1} / divisor;
        return {a.num * Product({inverse}), a.den, a.delay};
    }
    if (a.den.whole == b.den.whole) {
        return {a.num, b.num, a.delay - b.delay};
    }
    Product onlyInA = a.den;
    Product onlyInB = b.den;
    removeShared(onlyInA, onlyInB, a.den.degree() + b.num.degree(), sectionOrder);
    return {a.num * onlyInB, onlyInA * b.num, a.delay - b.delay};
}

Rational powerOf(const Rational& base, const Rational& exponent) {
    if (!exponent.isConstant()) {
        throw Error("s can be in an exponent only as a dead time, as in e^(-2s)");
    }
    const Wide n = exponent.constant().real();
    if (exponent.constant() != WideComplex{wide::round(n)}) {
        throw Error("A power of s must be a whole number");
    }
    if (wide::abs(n) > maxWorkingDegree) {
        refuseOrder();
    }
    Rational result{.delay = n * base.delay};
    for (int i = 0; i < static_cast<int>(wide::abs(n)); ++i) {
        result.num = result.num * (n > 0 ? base.num : base.den);
        result.den = result.den * (n > 0 ? base.den : base.num);
    }
    return result;
}

Rational exponentialOf(const Rational& exponent) {
    const Rational offset{Product({exponent.num.whole[0]}), exponent.den};
    const Rational slope{Product({exponent.num.whole.back()}), exponent.den};
    if (exponent.num.degree() > 1 || exponent.den.degree() > 0 || exponent.delay != 0 ||
        (exponent.num.degree() == 1 && slope.constant().imag() != 0)) {
        throw Error("The exponent of a dead time is a number times s, as in exp(-2s)");
    }
    Rational result = Rational::number(wide::exp(offset.constant()));
    result.delay = exponent.num.degree() == 1 ? -slope.constant().real() : 0;
    return result;
}

Rational negated(const Rational& a) {
    return {Product({-1}) * a.num, a.den, a.delay};
}

Rational appliedInS(std::string_view name, const Rational& a, const Rational& b) {
    if (name == "+" || name == "-") {
        return sumOf(a, name == "+" ? b : negated(b));
    }
    if (name == "*") {
        return {a.num * b.num, a.den * b.den, a.delay + b.delay};
    }
    if (name == "/") {
        return quotientOf(a, b);
    }
    if (name == "unary -") {
        return negated(a);
    }
    if (name == "^" || name == "pow") {
        return powerOf(a, b);
    }
    if (name == "exp") {
        return exponentialOf(a);
    }
    throw Error(fmt::format("\"{}\" cannot be applied to {}: a transfer function here is a ratio of polynomials", name,
                            a.isConstant() && b.isConstant() ? "a complex number" : "s"));
}

} // namespace

WideComplex Rational::constant() const {
    return den.whole[0].imag() == 0 ? num.whole[0] / den.whole[0].real() : num.whole[0] / den.whole[0];
}

Rational applied(std::string_view function, const Rational& a, const Rational& b) {
    if (function == "/" && b.num.isZero()) {
        throw Error("The denominator is zero: divide by something else");
    }
    const auto isReal = [](const Rational& value) { return value.isConstant() && value.constant().imag() == 0; };
    const bool fromCall = a.fromCall || b.fromCall;
    if (isReal(a) && isReal(b) && !(fromCall && function == "*")) {
        Rational result = Rational::number(findFunction(function)->value(a.constant().real(), b.constant().real()));
        result.fromCall = fromCall;
        return result;
    }
    Rational result = appliedInS(function, a, b);
    result.fromCall = fromCall;
    return result;
}

Rational bracketed(Rational value) {
    const std::size_t degree = value.num.degree();
    if (degree <= sectionOrder && std::cmp_equal(std::ranges::count(value.num.whole, WideComplex{}), degree)) {
        value.num = Product(value.num.whole);
    }
    return value;
}

Rational cancelled(Rational value) {
    removeShared(value.num, value.den, value.den.degree(), 0);
    return value;
}

} // namespace leadlag::notation
