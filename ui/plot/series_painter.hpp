#pragma once

#include "ui/model/theme.hpp"

#include <QPolygonF>

namespace leadlag {

/// Paints a series in its look, given its points in pixels. Nothing is drawn outside `box` but the rim of a marker.
void paintSeries(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points,
                 const QRectF& box);

/// The sample of a series' look that stands beside its name in the legend.
void paintSwatch(QPainter& painter, const Theme& theme, const Series& series, const QRectF& box);

} // namespace leadlag
