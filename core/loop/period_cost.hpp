#pragma once

#include "core/jobs/cancellation.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/range.hpp"

#include <map>
#include <optional>
#include <vector>

namespace leadlag {

/// What the period costs a loop whose controller, plant and latency stay as they are.
class PeriodCost {
public:
    /// `points` is the number of periods that a sweep tries.
    explicit PeriodCost(Loop loop, std::size_t points = 60, Cancellation cancellation = {});

    [[nodiscard]] const Verdict& continuous() const { return continuous_; }
    /// From a period that costs next to nothing, to one that is far too long.
    [[nodiscard]] const std::vector<double>& periods() const { return periods_; }

    /// Missing where the method does not apply at that period.
    [[nodiscard]] std::optional<Verdict> at(Sampling sampling, double dt);

    struct Sweep {
        std::vector<std::optional<Verdict>> verdicts{}; ///< one for each of the periods, as far as the sweep went
        /// The shortest period at which the loop is not stable: 0 if it is at none, infinite if it stays stable.
        double unstableFrom = infinity;
        /// The longest up to which it stays stable and within the cost: 0 if there is none, infinite if all are.
        double longest = infinity;
    };

    /// `degrees` is the phase margin that may be lost, against the continuous loop's. The sweep stops once it has both
    /// answers, unless it is `whole`. They are good to `precision`, as a fraction.
    [[nodiscard]] Sweep sweep(const Sampling& sampling, double degrees, bool whole, double precision = 1e-4);

private:
    Loop loop_;
    Cancellation cancellation_;
    Verdict continuous_;
    std::vector<double> periods_;
    std::map<double, Chain> plants_; // by period: the methods share them
};

} // namespace leadlag
