#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace leadlag {

/// Empty until it is given a value.
struct Range {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    [[nodiscard]] bool empty() const { return low > high; }
    [[nodiscard]] double size() const { return high - low; }
    [[nodiscard]] bool contains(double value) const { return value >= low && value <= high; }

    /// Values that are not finite are left out.
    void include(double value) {
        if (std::isfinite(value)) {
            low = std::min(low, value);
            high = std::max(high, value);
        }
    }

    bool operator==(const Range&) const = default;
};

} // namespace leadlag
