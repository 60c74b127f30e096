#pragma once

#include "leadlag/recurrence.hpp"

#include <cmath>
#include <concepts>
#include <span>

namespace leadlag {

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
          gain(static_cast<Real>(std::isfinite(r.steadyGain) ? r.steadyGain : 0)),
          integral(static_cast<Real>(std::isfinite(r.steadyGain) ? 0 : r.L3)),
          lead(static_cast<Real>(r.M - r.G * r.D())), damping(static_cast<Real>(r.G)) {}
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

/// Compensated summation. It relies on IEEE arithmetic: -ffast-math would optimise the carry away.
template <std::floating_point Real>
void accumulate(Real& sum, Real& carry, Real change) noexcept {
    const Real owed = change + carry;
    const Real next = sum + owed;
    carry = owed - (next - sum);
    sum = next;
}

} // namespace detail

/// One sample. Any number of states can share one set of coefficients.
template <std::floating_point Real>
Real step(const FilterCoefficients<Real>& k, FilterState<Real>& s, Real x) noexcept {
    const Real dx = x - s.x;
    s.x = x;
    detail::accumulate(s.y, s.yCarry, s.v + k.direct * dx);
    const Real drive = k.integral * x + k.lead * dx - k.damping * s.v;
    detail::accumulate(s.v, s.vCarry, k.stiffness * (k.gain * x - s.y) + drive);
    return s.y;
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
