#pragma once

#include "leadlag/recurrence.hpp"

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <span>

namespace leadlag {

namespace detail {

/// Whether steadyGain is finite. It reads the bits, because -ffast-math takes std::isfinite to be always true.
inline bool settles(const Recurrence& r) noexcept {
    constexpr std::uint64_t exponent = 0x7ffULL << 52;
    const volatile auto bits = std::bit_cast<std::uint64_t>(r.steadyGain);
    return (bits & exponent) != exponent;
}

} // namespace detail

/// The recurrence in the increment form, with the direct part of the step kept outside v:
///
///     y += v + direct·Δx
///     v += stiffness·(gain·x − y) + integral·x + lead·Δx − damping·v
///
/// The five-multiply form amplifies rounding by 1/(ωΔt)². Here every term is small, and zero once settled.
template <std::floating_point Real>
struct FilterCoefficients {
    Real direct = 0;    ///< D
    Real stiffness = 0; ///< A
    Real gain = 0;      ///< L3 / A; zero when the system integrates
    Real integral = 0;  ///< L3 when the system integrates; else zero
    Real lead = 0;      ///< L4 − L3 − G·D
    Real damping = 0;   ///< G

    FilterCoefficients() = default;
    explicit FilterCoefficients(const Recurrence& r)
        : direct(static_cast<Real>(r.D())), stiffness(static_cast<Real>(r.A)),
          gain(static_cast<Real>(detail::settles(r) ? r.steadyGain : 0)),
          integral(static_cast<Real>(detail::settles(r) ? 0 : r.L3)), lead(static_cast<Real>(r.M - r.G * r.D())),
          damping(static_cast<Real>(r.G)) {}
};

/// A default-constructed state is at rest.
template <std::floating_point Real>
struct FilterState {
    Real x = 0;
    Real y = 0;
    Real v = 0;
    Real yCarry = 0; ///< what rounding took from y, given back on the next step
    Real vCarry = 0;
};

namespace detail {

/// Returns the value, and hides from the compiler how it was computed. Under -ffast-math or -Ofast it could otherwise
/// regroup the sums around it, and would find that every carry is zero.
template <std::floating_point Real>
Real opaque(Real value) noexcept {
#if defined(__GNUC__) && defined(__SSE2_MATH__)
    if constexpr (sizeof(Real) <= sizeof(double)) {
        __asm__("" : "+x"(value));
        return value;
    }
#elif defined(__GNUC__) && defined(__aarch64__)
    __asm__("" : "+w"(value));
    return value;
#endif
    const volatile Real stored = value;
    return stored;
}

/// Compensated summation.
template <std::floating_point Real>
void accumulate(Real& sum, Real& carry, Real change) noexcept {
    const Real owed = opaque(change + carry);
    const Real next = opaque(sum + owed);
    carry = owed - opaque(next - sum);
    sum = next;
}

/// Below this a rate's carry would be subnormal: 2^−103 in float.
template <std::floating_point Real>
inline constexpr Real tinyRate = std::numeric_limits<Real>::min() / std::numeric_limits<Real>::epsilon();

/// An output stalls at tinyRate / stiffness, which is below this: 2^−63 in float.
template <std::floating_point Real>
inline constexpr Real tinyOutput = [] {
    Real root = 1;
    while (root * root > std::numeric_limits<Real>::min()) {
        root /= 2;
    }
    return root;
}();

/// Ends a decay, which would otherwise stall among the subnormal numbers, where most processors are very slow.
template <std::floating_point Real>
void finishDecay(FilterState<Real>& s, Real target) noexcept {
    if (std::abs(s.v) < tinyRate<Real>) [[unlikely]] {
        s.v = s.vCarry = 0;
        if (target == 0 && std::abs(s.y) < tinyOutput<Real>) {
            s.y = s.yCarry = 0;
        }
    }
}

/// One sample, in which y takes `rate` for v, and the terms that pull on v count only if `admits` their sum.
template <std::floating_point Real, typename Admits>
Real advance(const FilterCoefficients<Real>& k, FilterState<Real>& s, Real x, Real rate, Admits admits) noexcept {
    const Real dx = opaque(x - s.x);
    s.x = x;
    accumulate(s.y, s.yCarry, rate + k.direct * dx);
    const Real target = k.gain * x;
    Real spring = k.stiffness * opaque(target - s.y);
    Real integral = k.integral * x;
    if (!admits(spring + integral)) {
        spring = integral = 0;
    }
    accumulate(s.v, s.vCarry, spring + (integral + k.lead * dx - k.damping * s.v));
    finishDecay(s, target);
    return s.y;
}

} // namespace detail

/// One sample. Any number of states can share one set of coefficients.
template <std::floating_point Real>
Real step(const FilterCoefficients<Real>& k, FilterState<Real>& s, Real x) noexcept {
    return detail::advance(k, s, x, s.v, [](Real /*pull*/) { return true; });
}

/// A streaming filter that allocates nothing. It starts at rest.
template <std::floating_point Real>
class Filter {
public:
    explicit Filter(const Recurrence& recurrence) : coefficients_(recurrence) {}

    Real step(Real x) noexcept { return leadlag::step(coefficients_, state_, x); }

    /// Settles the filter as if x had always been applied. An integrator has such a state only for x = 0.
    void reset(Real x = 0) {
        if (coefficients_.integral != 0 && x != 0) {
            throw Error("An integrator has no steady state for an input that is not zero. Start it from rest.");
        }
        state_ = {.x = x, .y = coefficients_.gain * x};
    }

    [[nodiscard]] const FilterCoefficients<Real>& coefficients() const { return coefficients_; }
    [[nodiscard]] const FilterState<Real>& state() const { return state_; }
    void setState(const FilterState<Real>& state) { state_ = state; }

private:
    FilterCoefficients<Real> coefficients_;
    FilterState<Real> state_;
};

/// Filters a whole buffer: faster than step() and as accurate, though not identical in the last bit.
/// x and y must have one length, and may be the same buffer.
void process(Filter<double>& filter, std::span<const double> x, std::span<double> y);

} // namespace leadlag
