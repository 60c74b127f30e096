#pragma once

#include "core/numerics/range.hpp"

#include <array>
#include <functional>
#include <vector>

namespace leadlag {

/// The least cost of a few variables under many smooth constraints. The variables should be of like scale, as
/// logarithms are.
struct ConstrainedSearch {
    static constexpr std::size_t mostVariables = 3;
    using Point = std::array<double, mostVariables>;

    struct Evaluation {
        double cost = 0;
        std::vector<double> excesses; ///< one for each constraint, which holds at zero or below

        /// Zero if all hold.
        [[nodiscard]] double worstExcess() const;
    };

    /// A variable whose range is one value is left alone.
    std::array<Range, mostVariables> bounds;
    std::function<Evaluation(const Point&)> evaluate;
    /// A test that has no slope. No step is taken to a point that fails it.
    std::function<bool(const Point&)> admits;
    /// What the worst excess costs. Above some finite value, the minimum keeps the constraints exactly.
    double penalty = 1;

    struct Pace {
        double firstStep;
        double leastGain; ///< the search ends when a step promises less
    };

    /// A local minimum of cost + penalty·worstExcess, by sequential linear programming. That converges quickly on a
    /// corner where several constraints meet, which is where a search that only compares values stalls.
    [[nodiscard]] Point minimumFrom(Point start, Pace pace) const;
};

} // namespace leadlag
