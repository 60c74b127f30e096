#include "core/system/notation/rational.hpp"

#include "core/text/functions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag::notation {
namespace {

/// Leaves room for factors that cancel later.
constexpr std::size_t maxWorkingDegree = 2 * maxOrder;

[[noreturn]] void refuseOrder() {
    throw Error(fmt::format("The order is too high: the limit is {}", maxOrder));
}

/// With each power of s as a factor of its own.
std::vector<Polynomial> originsApart(const Product& product) {
    std::vector<Polynomial> factors;
    for (Polynomial factor : product.factors) {
        while (factor.size() > 1 && factor[0] == WideComplex{}) {
            factor.erase(factor.begin());
            factors.push_back({0, 1});
        }
        factors.push_back(std::move(factor));
    }
    return factors;
}

/// Takes factors that are in both out of both, until `degree` has fallen to `enough`.
void removeShared(Product& a, Product& b, std::size_t degree, std::size_t enough) {
    std::vector<Polynomial> kept;
    std::vector<Polynomial> others = originsApart(b);
    const std::size_t before = others.size();
    for (const Polynomial& factor : originsApart(a)) {
        const auto twin = std::ranges::find(others, factor);
        if (degree > enough && factor.size() > 1 && twin != others.end()) {
            others.erase(twin);
            degree -= std::min(degree, factor.size() - 1);
        } else {
            kept.push_back(factor);
        }
    }
    if (others.size() < before) {
        a = productOf(kept);
        b = productOf(others);
    }
}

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
    if (exponent.constant() != WideComplex{std::round(n)}) {
        throw Error("A power of s must be a whole number");
    }
    if (std::abs(n) > maxWorkingDegree) {
        refuseOrder();
    }
    Rational result{.delay = n * base.delay};
    for (int i = 0; i < static_cast<int>(std::abs(n)); ++i) {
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
    Rational result = Rational::number(std::exp(offset.constant()));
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

Product::Product(Polynomial polynomial) : whole(std::move(polynomial)) {
    while (whole.size() > 1 && whole.back() == WideComplex{}) {
        whole.pop_back();
    }
    if (whole.size() > maxWorkingDegree + 1) {
        refuseOrder();
    }
    if (whole != Polynomial{1}) {
        factors = {whole};
    }
}

Product operator*(const Product& a, const Product& b) {
    Polynomial whole(a.whole.size() + b.whole.size() - 1);
    for (std::size_t i = 0; i < a.whole.size(); ++i) {
        for (std::size_t j = 0; j < b.whole.size(); ++j) {
            whole[i + j] += a.whole[i] * b.whole[j];
        }
    }
    Product product(std::move(whole));
    // Constant factors could multiply without end.
    if (!product.isZero() && a.factors.size() + b.factors.size() <= 2 * maxWorkingDegree) {
        product.factors = a.factors;
        product.factors.insert(product.factors.end(), b.factors.begin(), b.factors.end());
    }
    return product;
}

Product operator+(const Product& a, const Product& b) {
    Polynomial sum = a.whole;
    sum.resize(std::max(sum.size(), b.whole.size()));
    for (std::size_t i = 0; i < b.whole.size(); ++i) {
        sum[i] += b.whole[i];
    }
    return Product(std::move(sum));
}

Product productOf(const std::vector<Polynomial>& factors) {
    Product product;
    for (const Polynomial& factor : factors) {
        product = product * Product(factor);
    }
    return product;
}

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
