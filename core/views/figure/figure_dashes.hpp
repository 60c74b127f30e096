#pragma once

#include "core/views/figure/figure_styling.hpp"

namespace leadlag {

/// Gives dashes to each method's curve that would hide a solid curve beneath it in these ranges, so that both show.
/// It has the same dashes in any other panel where it must be told from another method's.
void dashCoincidentCurves(Figure& figure, const AxisRanges& ranges);

} // namespace leadlag
