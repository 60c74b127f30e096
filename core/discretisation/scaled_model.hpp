#pragma once

#include "core/numerics/precise_polynomial.hpp"
#include "leadlag/chain.hpp"

#include <vector>

namespace leadlag {

/// A real pole, or the pair centre ± i·√spreadSquared.
struct ScaledPole {
    DoubleDouble centre;
    DoubleDouble spreadSquared;

    [[nodiscard]] bool isPair() const { return spreadSquared.high > 0; }
    [[nodiscard]] double size() const { return std::sqrt(centre.high * centre.high + spreadSquared.high); }
};

/// N(σ) / ∏(σ − pole) · e^(−θσ): a model with time counted in periods, σ = s·Δt, and without its whole periods of
/// dead time.
struct ScaledModel {
    PrecisePolynomial num{1};
    std::vector<ScaledPole> poles; ///< from the slowest up
    std::size_t order = 0;
    double fraction = 0; ///< θ
};

/// The model must be valid. Throws Error if a pole overflows.
[[nodiscard]] ScaledModel scaleToPeriod(const Model& model, double dt, double fraction);

/// B(w) of H(z) = B(w) / (z^polesAtOrigin · ∏(z − e^pole)).
/// It is in powers of w = z − 1, because in powers of z the zeros that crowd z = 1 are lost to rounding.
struct Numerator {
    PrecisePolynomial ofW;
    std::size_t polesAtOrigin = 0;
};

/// The series in σ that the polynomial method's B(w) agrees with, for showing the working.
[[nodiscard]] PrecisePolynomial seriesToMatch(const ScaledModel& model);

[[nodiscard]] Numerator polynomialNumerator(const ScaledModel& model);
[[nodiscard]] Numerator impulseNumerator(const ScaledModel& model); ///< the model must have no direct part
[[nodiscard]] Numerator holdNumerator(const ScaledModel& model);
[[nodiscard]] Numerator linearNumerator(const ScaledModel& model);
[[nodiscard]] Numerator twoStageNumerator(const ScaledModel& model);
/// Whichever of those the method calls for. It must be one that treats the system as a whole.
[[nodiscard]] Numerator numeratorByMethod(const ScaledModel& model, const Sampling& sampling);

} // namespace leadlag
