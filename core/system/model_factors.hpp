#pragma once

#include "core/numerics/precise_polynomial.hpp"
#include "leadlag/system.hpp"

#include <span>
#include <vector>

namespace leadlag {

/// Real factors of a finite polynomial, given in falling powers with no leading zeros. Up to second degree it is its
/// own factor. Above, a constant comes first, and repeated roots that rounding has scattered are joined again.
[[nodiscard]] std::vector<Quadratic> factorsOf(std::span<const double> polynomial);

/// In falling powers, with no leading zeros. Throws Error if a coefficient leaves the range of a double.
[[nodiscard]] std::vector<double> multipliedOut(std::span<const Quadratic> factors);

/// The same product as sections, in which each zero is with the nearest poles that have room for it.
[[nodiscard]] std::vector<System> sectionsOf(std::span<const Quadratic> num, std::span<const Quadratic> den);

/// A polynomial of up to second degree, given in falling powers.
[[nodiscard]] Quadratic quadraticOf(std::span<const double> polynomial);

} // namespace leadlag
