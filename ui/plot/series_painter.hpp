#pragma once

#include "ui/model/theme.hpp"

#include <QPolygonF>

#include <utility>
#include <vector>

namespace leadlag {

/// Whether a line runs through the points.
[[nodiscard]] constexpr bool isJoined(Series::Look look) {
    return look != Series::Look::dots && look != Series::Look::crosses && look != Series::Look::rings;
}

[[nodiscard]] double lineWidthOf(const Theme& theme, const Series& series);

/// Where a series is marked, and with what.
struct SeriesMarks {
    QPolygonF at{};
    double shrink = 0;        ///< of the ink's marker; 0 for none
    double outlineRadius = 0; ///< of a ring or a cross; 0 for none
};

[[nodiscard]] SeriesMarks marksOf(const Theme& theme, const Series& series, const QPolygonF& points, const QRectF& box);

/// Paints a series in its look, given its points in pixels. Nothing is drawn outside `box` but the rim of a marker.
void paintSeries(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points,
                 const QRectF& box);

/// The sample of a series' look that stands beside its name in the legend.
[[nodiscard]] std::vector<std::pair<Series, QPolygonF>> swatchParts(const Series& series, const QRectF& box);
void paintSwatch(QPainter& painter, const Theme& theme, const Series& series, const QRectF& box);

} // namespace leadlag
