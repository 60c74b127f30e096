#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <vector>

namespace leadlag::notation {

/// Leaves room for factors that cancel later, and bounds the work of every step.
inline constexpr std::size_t maxWorkingDegree = 2 * std::size_t{maxOrder};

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

/// Throws Error beyond maxWorkingDegree.
[[nodiscard]] Product operator*(const Product& a, const Product& b);
[[nodiscard]] Product operator+(const Product& a, const Product& b);
[[nodiscard]] Product productOf(const std::vector<Polynomial>& factors);

/// Takes factors that are in both out of both, until `degree` has fallen to `enough`.
void removeShared(Product& a, Product& b, std::size_t degree, std::size_t enough);

[[noreturn]] void refuseOrder();

} // namespace leadlag::notation
