#pragma once

#include "core/inverse/rounding.hpp"
#include "core/numerics/precise_polynomial.hpp"
#include "core/numerics/wide.hpp"
#include "leadlag/chain.hpp"

#include <complex>
#include <vector>

namespace leadlag {

// With time in periods, the substitutions all put v = (z − 1)/(α·z + 1 − α) for s.
inline constexpr double forwardAlpha = 0; ///< v is then w = z − 1
inline constexpr double tustinAlpha = 0.5;
inline constexpr double backwardAlpha = 1;

/// A polynomial in rising powers, and how far each coefficient is in doubt.
struct DoubtedPolynomial {
    PrecisePolynomial value{};
    std::vector<double> doubt{};

    [[nodiscard]] bool isLost(std::size_t power) const { return std::abs(value[power].high) < doubt[power]; }
    /// Zero takes the place of each coefficient that could be zero. The surest one stays in any case.
    [[nodiscard]] PrecisePolynomial simplest() const;
};

/// Σ taps[k]·z^−k in powers of v, times (1 + (1 − α)·v)^degree to clear the fractions. Where roots crowd z = 1 these
/// sums cancel nearly every digit, so they are formed in double-double.
[[nodiscard]] DoubtedPolynomial inPowersOfV(const TapList& taps, const Rounding& rounding, double alpha);

/// One side of a system: lowest · v^rootsAtZero · ∏(1 − v/root).
struct FactoredSide {
    Wide lowest = 1;
    std::size_t rootsAtZero = 0;
    std::vector<ComplexDoubleDouble> roots{}; ///< a complex one stands for its pair

    /// Throws Error if the roots cannot be found.
    void multiplyBy(PrecisePolynomial polynomial);
    [[nodiscard]] std::size_t degree() const;
};

/// Zeros that the rounding cannot tell from z = 1, or from v = ∞, are put there.
[[nodiscard]] FactoredSide numeratorInV(const DiscreteFilter& filter, const Rounding& rounding, double alpha);
/// The same for poles at z = 1, but only where the other poles are clearly not there.
[[nodiscard]] FactoredSide denominatorInV(const DiscreteFilter& filter, const Rounding& rounding, double alpha);

/// num / den · e^(−delay·s), with v = s·period. Throws Error if it is out of range.
[[nodiscard]] Model modelOfSides(const FactoredSide& num, const FactoredSide& den, double period, double delay);

/// The share by which the rounding of a could change the response. From 1 on, a pole could cross the unit circle.
[[nodiscard]] double doubtOfPoles(const DiscreteFilter& filter, const Rounding& rounding);

} // namespace leadlag
