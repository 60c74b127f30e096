#pragma once

#include "core/numerics/double_double.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

namespace leadlag {

/// Coefficients in rising powers. It serves as a truncated power series too.
using PrecisePolynomial = std::vector<DoubleDouble>;

/// The first `terms` terms of a·b; by default all.
inline PrecisePolynomial productOf(const PrecisePolynomial& a, const PrecisePolynomial& b,
                                   std::size_t terms = std::numeric_limits<std::size_t>::max()) {
    if (a.empty() || b.empty()) {
        return {};
    }
    PrecisePolynomial product(std::min(terms, a.size() + b.size() - 1));
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size() && i + j < product.size(); ++j) {
            product[i + j] += a[i] * b[j];
        }
    }
    return product;
}

/// sum += weight·term
inline void addMultiple(PrecisePolynomial& sum, DoubleDouble weight, const PrecisePolynomial& term) {
    sum.resize(std::max(sum.size(), term.size()));
    for (std::size_t i = 0; i < term.size(); ++i) {
        sum[i] += weight * term[i];
    }
}

inline void dropLeadingZeros(PrecisePolynomial& p) {
    while (p.size() > 1 && p.back().high == 0) {
        p.pop_back();
    }
}

/// The monic real factor that has this root: linear, or quadratic with the conjugate.
inline PrecisePolynomial factorWithRoot(const ComplexDoubleDouble& root) {
    if (root.isReal()) {
        return {-root.re, 1};
    }
    return {root.norm(), -(root.re + root.re), 1};
}

/// The real roots and the upper one of each complex pair, roughly from the smallest up.
/// Roots that crowd together cannot each be accurate, but their factors still multiply back to the polynomial.
/// Throws Error if the coefficients span more than a double can hold.
[[nodiscard]] std::vector<ComplexDoubleDouble> upperRootsOf(PrecisePolynomial p);

} // namespace leadlag
