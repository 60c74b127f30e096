#pragma once

#include "core/numerics/wide.hpp"
#include "leadlag/system.hpp"

#include <array>

namespace leadlag {

/// The system with time counted in periods: y'' + p·y' + q·y = m2·x'' + m1·x' + m0·x.
/// At first order it is y' + q·y = m1·x' + m0·x, and for a pure gain q = 1.
struct ScaledSystem {
    int order = 0;
    Wide p = 0;
    Wide q = 0;
    Wide m0 = 0;
    Wide m1 = 0;
    Wide m2 = 0;
};

[[nodiscard]] ScaledSystem scaleToPeriod(const System& system, Wide dt);

/// What the left side of the equation does over one period; docs/mathematics.md defines each quantity.
/// The textbook forms divide by r1 − r2 and by Δt², and so lose every digit near critical damping or at short
/// periods. Nothing here does.
struct PeriodIntegrals {
    Wide gamma = 0;
    Wide delta = 0;
    Wide A = 0;
    Wide G = 0;
    Wide mu0 = 0;
    Wide mu1MinusMu0 = 0;
    Wide mu2 = 0;
    std::array<Wide, 4> E{};
    Wide valueKept = 0; ///< 1 − q·E1
    Wide slopeKept = 0; ///< 1 − q·E1 − p·E0
};

[[nodiscard]] PeriodIntegrals integratePeriod(const ScaledSystem& system);

/// Throws Error unless dt is a positive, finite number.
void validatePeriod(double dt);

} // namespace leadlag
