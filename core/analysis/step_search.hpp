#pragma once

// What the step figures mean, for any curve: a system's, which is followed for as long as it takes, or a loop's run.
//
// A Curve::Point has a time `t`, and a `distance` from the final value that is −1 at rest and 0 once settled. Points
// must lie close enough to show every turn. Curve::crossing(from, to, level) is when the curve passes a level between
// two neighbours.

#include "core/numerics/wide.hpp"

#include <optional>
#include <vector>

namespace leadlag {

inline constexpr double settlingBand = 0.02;

/// Finds the time from first reaching 10 % to first reaching 90 %.
class RiseSearch {
public:
    /// Each stretch must begin with the point on which the one before ended.
    template <typename Curve>
    void follow(Curve& curve, const std::vector<typename Curve::Point>& stretch) {
        constexpr double tenPercent = -0.9;
        constexpr double ninetyPercent = -0.1;
        const auto firstReaching = [&](double level) -> std::optional<Wide> {
            for (std::size_t i = 0; i < stretch.size(); ++i) {
                if (stretch[i].distance >= level) {
                    return i == 0 ? stretch[0].t : curve.crossing(stretch[i - 1], stretch[i], level);
                }
            }
            return std::nullopt;
        };
        start_ = start_ ? start_ : firstReaching(tenPercent);
        end_ = end_ ? end_ : firstReaching(ninetyPercent);
    }

    /// Missing until the curve has risen.
    [[nodiscard]] std::optional<double> time() const {
        return start_ && end_ ? std::optional(narrow(*end_ - *start_)) : std::nullopt;
    }

private:
    std::optional<Wide> start_;
    std::optional<Wide> end_;
};

/// When a stretch that ends within ±band last comes into it. Missing if it is never outside.
template <typename Curve>
[[nodiscard]] std::optional<Wide> lastEntry(Curve& curve, const std::vector<typename Curve::Point>& stretch,
                                            double band) {
    for (std::size_t i = stretch.size() - 1; i-- > 0;) {
        if (wide::abs(stretch[i].distance) > band) {
            return curve.crossing(stretch[i], stretch[i + 1], stretch[i].distance > 0 ? band : -band);
        }
    }
    return std::nullopt;
}

} // namespace leadlag
