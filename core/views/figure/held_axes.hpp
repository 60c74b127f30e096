#pragma once

#include "core/views/figure/figure_styling.hpp"

namespace leadlag {

/// Keeps axes still through a run of figures, so that what shrinks is seen to shrink.
class HeldAxes {
public:
    /// Takes each axis as the first figure fits it. After that an axis gives way only to a curve that would leave it,
    /// and then by enough for the next few figures. Returns whether any did.
    bool cover(const Figure& figure);
    void release() { ranges_.clear(); }

    [[nodiscard]] const AxisRanges& ranges() const { return ranges_; }

private:
    bool cover(const Axis& axis);

    AxisRanges ranges_;
};

} // namespace leadlag
