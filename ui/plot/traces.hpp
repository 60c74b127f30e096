#pragma once

#include "ui/model/theme.hpp"

#include <QPen>
#include <QPolygonF>

#include <vector>

namespace leadlag {

/// A line, or a set of like marks, that shows a series or a part of it. QCustomPlot and pgfplots both draw from these.
struct Trace {
    enum class Kind { line, markers, rings, crosses };

    Kind kind;
    Ink ink;
    std::vector<QPolygonF> stretches; ///< in pixels, and all within the panel; marks have one stretch
    QPen pen{Qt::NoPen};              ///< of a line, a ring or a cross
    double size = 0;                  ///< the radius of a ring or a cross; for markers, a share of their usual size
    double crossings = 0;             ///< a line's length, over the panel's width and height together

    /// A wide, smooth pen takes up to a second over a line that fills the panel. A hairline shows the same band.
    [[nodiscard]] bool isScribble() const { return crossings > 5; }
};

/// The least distance at which two rings or crosses stand apart. Any that are closer are marked as if they were one.
[[nodiscard]] inline double leastGapOfOutlines(const Theme& theme) {
    return 4 * theme.scale;
}

/// What shows of a series within `box`, given its points in pixels.
[[nodiscard]] std::vector<Trace> tracesOf(const Series& series, const QPolygonF& points, const QRectF& box,
                                          const Theme& theme);

/// The sample of a series' look that stands beside its name, filling `box`. The series needs no points.
[[nodiscard]] std::vector<Trace> sampleOf(const Series& series, const QRectF& box, const Theme& theme);

} // namespace leadlag
