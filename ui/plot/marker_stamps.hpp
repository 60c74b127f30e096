#pragma once

#include "ui/model/theme.hpp"

#include <QPolygonF>

namespace leadlag {

/// Theme::paintMarker at each point, on screen. Smoothing each marker's edge afresh would be most of a frame's cost,
/// so this copies from a sheet of markers, drawn once at each quarter of a pixel across and down.
void stampMarkers(QPainter& painter, const Theme& theme, const QPolygonF& points, Ink ink, double shrink);

} // namespace leadlag
