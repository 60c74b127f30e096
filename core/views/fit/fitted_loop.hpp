#pragma once

#include "core/fitting/fit.hpp"
#include "core/views/view.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace leadlag {

/// How a controller fares with the plant at each corner of a fit's intervals.
struct CornerTrial {
    std::size_t corners = 0;
    std::size_t unstable = 0;
    std::size_t untried = 0;             ///< since an interval has no end, or the loop cannot be formed there
    bool failsByOneParameter = false;    ///< at an end of its interval, while the others are as fitted
    std::optional<double> leastMargin{}; ///< of phase, in degrees, among the stable ones
};

[[nodiscard]] CornerTrial tryCorners(const Experiment& loop, const Fit& fit, Cancellation cancellation = {});

/// For a loop whose plant is the fitted model: whether it is stable across the intervals, and any doubt about the fit.
[[nodiscard]] std::vector<Note> notesOnFittedPlant(const ViewRequest& request, Cancellation cancellation);

} // namespace leadlag
