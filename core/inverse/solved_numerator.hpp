#pragma once

#include "core/inverse/mapped_polynomial.hpp"

#include <optional>

namespace leadlag {

/// N(σ)/∏(σ − pole) · e^(−delay·σ), with time counted in periods.
struct SolvedNumerator {
    PrecisePolynomial overMonic;
    double delay = 0;
};

/// For the methods that keep the poles exactly and treat the system as a whole. With the poles known, b is linear in
/// the continuous numerator, so this runs the method on each power of σ and solves for their weights. A dead time that
/// is not whole is found by a search. Nothing if no numerator gives the filter's b.
[[nodiscard]] std::optional<SolvedNumerator> solveForNumerator(const DiscreteFilter& filter, const Rounding& rounding,
                                                               const FactoredSide& poles, const Sampling& sampling);

} // namespace leadlag
