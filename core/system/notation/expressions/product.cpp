#include "core/system/notation/expressions/product.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag::notation {
namespace {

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

void refuseOrder() {
    throw Error(fmt::format("The order is too high: the limit is {}", maxOrder));
}

} // namespace leadlag::notation
