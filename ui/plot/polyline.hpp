#pragma once

#include <QPolygonF>
#include <QRectF>

#include <vector>

namespace leadlag {

/// The stretches of a line that lie inside `box`. A NaN breaks the line, and an infinity counts as far away.
/// The library's own clipping fails on both, and leaves lines round the panel for the painter to hide, which Qt's SVG
/// writer does not do.
[[nodiscard]] std::vector<QPolygonF> clippedTo(const QRectF& box, const QPolygonF& line);

/// Without the points that lie within `tolerance` of the line through those that are kept.
[[nodiscard]] QPolygonF simplified(const QPolygonF& line, double tolerance);

// In these two, a NaN stands between the pieces.

/// `pattern` holds the lengths of dashes and gaps in turn, in units of `unit`.
[[nodiscard]] QPolygonF dashesOf(const QPolygonF& line, const QList<qreal>& pattern, double unit);
[[nodiscard]] QPolygonF segmentsOf(const QPolygonF& line);

} // namespace leadlag
