#pragma once

#include "core/views/figure/figure_pgfplots.hpp"
#include "ui/print/figure_sheet.hpp"

namespace leadlag {

/// The same layout, ticks, colours and markers, for LaTeX to draw. The data is clipped, since TeX's numbers are small.
[[nodiscard]] PgfFigure pgfFigureOf(const FigureSheet& sheet, double pointsPerUnit);

} // namespace leadlag
