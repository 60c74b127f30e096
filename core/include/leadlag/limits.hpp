#pragma once

// Output limits without windup. What is declared here is in the library leadlag::chain.

#include "leadlag/chain.hpp"

#include <algorithm>
#include <limits>
#include <vector>

namespace leadlag {

/// Either side may be infinite.
struct Limits {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool antiWindup = true; ///< without it the output is only clamped

    bool operator==(const Limits&) const = default;
};

/// Throws Error unless low is below high.
void validate(const Limits& limits);

/// What a section gives up while the output is at a limit, and only in the direction of that limit.
///
/// A pole that is slower than every zero gathers its input as an integrator does, and is what winds up. Each is held
/// by dropping what feeds it. Faster poles run on: they shape a derivative or a notch, and to hold or clamp them
/// would cut a kick short but not its decay, which then drives the output the wrong way.
enum class Hold {
    none, ///< no such pole
    pull, ///< one: v does not take stiffness·(gain·x − y) + integral·x
    rate, ///< two, with a zero: also y does not take v, which is kept because it holds a multiple of x
    stop, ///< two, with no zero: as pull, and v becomes zero
};

struct WindupRule {
    Hold hold = Hold::none;
    int direction = 1; ///< −1 if a rise in this section's output lowers the chain's

    bool operator==(const WindupRule&) const = default;
};

/// One for each section.
[[nodiscard]] std::vector<WindupRule> windupRulesOf(const Chain& chain);

/// One sample of a section. `side` is 1 if the chain's previous output was above its limits, −1 if below, and else 0,
/// in which case this is the plain step.
template <std::floating_point Real>
Real step(const FilterCoefficients<Real>& k, FilterState<Real>& s, Real x, WindupRule rule, int side) noexcept {
    const auto outward = static_cast<Real>(rule.hold == Hold::none ? 0 : side * rule.direction);
    const bool blocked = rule.hold != Hold::pull && outward * s.v > 0;
    if (blocked && rule.hold == Hold::stop) {
        s.v = s.vCarry = 0;
    }
    return detail::advance(k, s, x, blocked ? 0 : s.v, [outward](Real pull) { return !(outward * pull > 0); });
}

/// A ChainFilter whose output stays within limits. Until it reaches one, it gives the same samples to the last bit.
template <std::floating_point Real>
class LimitedFilter {
public:
    LimitedFilter(const Chain& chain, const Limits& limits)
        : filter_(chain),
          rules_(limits.antiWindup ? windupRulesOf(chain) : std::vector<WindupRule>(chain.sections.size())),
          low_(static_cast<Real>(limits.low)), high_(static_cast<Real>(limits.high)) {
        validate(limits);
    }

    Real step(Real x) noexcept {
        x = filter_.delayed(x);
        for (std::size_t i = 0; i < rules_.size(); ++i) {
            Filter<Real>& section = filter_.sections()[i];
            FilterState<Real> state = section.state();
            x = leadlag::step(section.coefficients(), state, x, rules_[i], side_);
            section.setState(state);
        }
        side_ = (x > high_ ? 1 : 0) - (x < low_ ? 1 : 0);
        return std::clamp(x, low_, high_);
    }

    /// Settles the filter as ChainFilter::reset does. If that would wind it up, it settles at the limit instead.
    void reset(Real x = 0) {
        filter_.reset(x);
        const Real settled = unclamped();
        const Real allowed = std::clamp(settled, low_, high_);
        const bool holds = std::ranges::any_of(rules_, [](WindupRule rule) { return rule.hold != Hold::none; });
        if (holds && settled != allowed && settled != 0) {
            filter_.reset(x * (allowed / settled));
        }
        side_ = 0;
    }

    /// Carries on from where a filter of the same chain stands.
    void continueFrom(const ChainFilter<Real>& filter) {
        filter_ = filter;
        side_ = (unclamped() > high_ ? 1 : 0) - (unclamped() < low_ ? 1 : 0);
    }

    /// The latest output before it was clamped.
    [[nodiscard]] Real unclamped() const { return filter_.sections().back().state().y; }
    /// 1 if that was above the limits, −1 if below, and else 0.
    [[nodiscard]] int side() const { return side_; }

private:
    ChainFilter<Real> filter_;
    std::vector<WindupRule> rules_;
    Real low_;
    Real high_;
    int side_ = 0;
};

} // namespace leadlag
