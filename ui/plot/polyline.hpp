#pragma once

#include <QPolygonF>
#include <QRectF>

#include <vector>

namespace leadlag {

/// The stretches of a line that lie inside `box`. A NaN breaks the line, and an infinity counts as far away.
/// Qt's painter stalls on points far off screen, and its SVG writer does not clip at all.
[[nodiscard]] std::vector<QPolygonF> clippedTo(const QRectF& box, const QPolygonF& line);

/// Without the points that lie within `tolerance` of the line through those that are kept.
[[nodiscard]] QPolygonF simplified(const QPolygonF& line, double tolerance);

} // namespace leadlag
