#include "core/system/model_factors.hpp"
#include "core/system/notation/expressions/rational.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::notation {
namespace {

/// The imaginary part that rounding can leave in a product of conjugates, relative to the coefficient.
constexpr Wide conjugateTolerance = 1e-12_w;

bool hasRealCoefficients(const Polynomial& p, Wide tolerance = 0) {
    return std::ranges::none_of(p,
                                [&](WideComplex c) { return wide::abs(c.imag()) > tolerance * wide::abs(c.real()); });
}

Polynomial realPartOf(Polynomial p) {
    std::ranges::transform(p, p.begin(), [](WideComplex c) { return c.real(); });
    return p;
}

Product withConjugatesJoined(const Product& product) {
    std::vector<Polynomial> real;
    std::vector<Polynomial> unpaired;
    for (const Polynomial& factor : product.factors) {
        const auto partner = std::ranges::find_if(unpaired, [&](const Polynomial& other) {
            return hasRealCoefficients(productOf({factor, other}).whole, conjugateTolerance);
        });
        if (hasRealCoefficients(factor)) {
            real.push_back(factor);
        } else if (partner == unpaired.end()) {
            unpaired.push_back(factor);
        } else {
            real.push_back(realPartOf(productOf({factor, *partner}).whole));
            unpaired.erase(partner);
        }
    }
    if (real == product.factors) {
        return product;
    }
    const Polynomial rest = productOf(unpaired).whole;
    if (!hasRealCoefficients(rest, conjugateTolerance)) {
        throw Error("The system has complex coefficients. Give each complex root together with its conjugate, and "
                    "call no constant i or j unless it is assigned.");
    }
    return productOf(real) * Product(realPartOf(rest));
}

std::vector<double> fallingDoubles(const Polynomial& p) {
    std::vector<double> falling(p.size());
    std::ranges::transform(p, falling.rbegin(), [](WideComplex c) { return narrow(c.real()); });
    if (!std::ranges::all_of(falling, [](double value) { return std::isfinite(value); })) {
        throw Error("A coefficient is not a finite number. Look for an overflow, or the root of a negative number.");
    }
    falling.erase(falling.begin(), std::find_if(falling.begin(), falling.end() - 1, [](double c) { return c != 0; }));
    return falling;
}

std::vector<Quadratic> quadraticsOf(const Product& product) {
    std::vector<Quadratic> quadratics;
    for (const Polynomial& factor : product.factors) {
        const std::vector<Quadratic> own = factorsOf(fallingDoubles(factor));
        quadratics.insert(quadratics.end(), own.begin(), own.end());
    }
    return quadratics;
}

/// Whether multiplying out would lose anything. A gain or a power of s only scales and shifts the coefficients.
bool needsItsFactors(const Product& product) {
    const auto isSum = [](const Polynomial& p) {
        return std::ranges::count_if(p, [](WideComplex c) { return c != WideComplex{}; }) > 1;
    };
    return product.degree() > 2 && std::ranges::count_if(product.factors, isSum) > 1;
}

bool hasLongFactor(const Product& product) {
    return std::ranges::any_of(product.factors, [](const Polynomial& p) { return p.size() > 3; });
}

/// Cancels the power of s that is in both, if that leaves one section.
void cancelOriginsToOneSection(Product& num, Product& den) {
    Polynomial top = num.whole;
    Polynomial bottom = den.whole;
    while (bottom.size() > 3 && top.size() > 1 && top[0] == WideComplex{} && bottom[0] == WideComplex{}) {
        top.erase(top.begin());
        bottom.erase(bottom.begin());
    }
    if (bottom.size() <= 3 && top.size() <= 3) {
        num = Product(top);
        den = Product(bottom);
    }
}

} // namespace

Model modelOf(const Rational& value) {
    Product num = withConjugatesJoined(value.num);
    Product den = withConjugatesJoined(value.den);
    if (!value.fromCall) {
        cancelOriginsToOneSection(num, den);
    }
    const bool oneSection = num.degree() <= 2 && den.degree() <= 2;
    const bool tooHigh = std::max(num.degree(), den.degree()) > maxOrder;
    const bool asTyped = (hasLongFactor(num) || hasLongFactor(den)) && !needsItsFactors(num) && !needsItsFactors(den);
    if (oneSection || tooHigh || asTyped) {
        const std::vector<double> top = fallingDoubles(num.whole);
        return Model::fromPolynomials(top, fallingDoubles(den.whole), narrow(value.delay));
    }
    const std::vector<Quadratic> top = quadraticsOf(num);
    return Model::fromFactors(top, quadraticsOf(den), narrow(value.delay));
}

} // namespace leadlag::notation
