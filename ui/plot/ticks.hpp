#pragma once

#include "ui/model/theme.hpp"
#include "ui/typeset/label.hpp"

#include <vector>

namespace leadlag {

/// What an axis spans, and how.
struct AxisScale {
    Range range{0, 1};
    bool logarithmic = false;
    bool degrees = false; ///< ticks then fall on right angles and their halves

    /// Where a value falls: 0 at the low end, 1 at the high end.
    [[nodiscard]] double shareOf(double value) const;

    bool operator==(const AxisScale&) const = default;
};

struct Ticks {
    struct Tick {
        double value;
        Label label;  ///< empty at an end where it would be cut off
        double start; ///< of the label, along the axis from its low end
    };

    std::vector<Tick> major{};
    std::vector<double> minor{};

    /// One number alone gives no scale.
    [[nodiscard]] bool giveScale() const;
    [[nodiscard]] double widest() const;
};

struct AxisRoom {
    Qt::Orientation orientation;
    double length;
    double before; ///< how far a label may reach past the low end
    double after;

    bool operator==(const AxisRoom&) const = default;
};

/// As many round values as read well, and fewer until their labels stand clear of each other.
[[nodiscard]] Ticks ticksFor(const AxisScale& scale, const AxisRoom& room, const Theme& theme);

} // namespace leadlag
