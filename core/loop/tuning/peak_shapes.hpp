#pragma once

#include "core/loop/tuning/constrained_search.hpp"
#include "core/numerics/range.hpp"
#include "core/system/forms.hpp"

#include <array>
#include <functional>
#include <string_view>
#include <vector>

namespace leadlag {

/// The controllers of one kind, as the search for a peak sensitivity sees them: by up to three positive numbers, of
/// which the first is the gain. A point of the search holds their logarithms.
struct ControllerSpace {
    using Point = ConstrainedSearch::Point;

    std::string_view form;
    /// The form's values, from those numbers.
    std::function<Values(const Point&)> values;
    std::array<Range, ConstrainedSearch::mostVariables> bounds;
    std::vector<Point> shapes; ///< to scan, each at a gain of 1
    /// Then the cost is the integrated error. Otherwise a load leaves a lasting error, and the cost is 1/gain.
    bool integrates;

    /// Whether two scanned shapes lie side by side, or differ only in a derivative too short to matter.
    [[nodiscard]] bool areNeighbours(const Point& a, const Point& b) const;
};

/// What a space is laid out by.
struct LoopScale {
    double sign;        ///< of the gain
    double dt;          ///< seconds
    double slowestTime; ///< of all else in the loop, in seconds
};

[[nodiscard]] ControllerSpace piSpace(const LoopScale& scale);
[[nodiscard]] ControllerSpace pidSpace(const LoopScale& scale);
[[nodiscard]] ControllerSpace leadSpace(const LoopScale& scale);
/// Only the gain is free.
[[nodiscard]] ControllerSpace lagSpace(const LoopScale& scale, double lead, double lag);

/// In periods. Below a half, Tustin's method rings and forward Euler is unstable.
inline constexpr double shortestFilter = 0.6;

} // namespace leadlag
