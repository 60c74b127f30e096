#include "ui/plot/series_painter.hpp"

#include "ui/plot/polyline.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

using Look = Series::Look;

double lengthOf(const std::vector<QPolygonF>& stretches) {
    double length = 0;
    for (const QPolygonF& stretch : stretches) {
        for (qsizetype i = 1; i < stretch.size(); ++i) {
            length += (stretch[i] - stretch[i - 1]).manhattanLength();
        }
    }
    return length;
}

void paintLine(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points,
               const QRectF& box) {
    const std::vector<QPolygonF> stretches = clippedTo(box, points);
    const bool thin = series.look == Look::joinedDots || series.ink == Ink::guide;
    QPen pen(theme.colour(series.ink), thin ? 1 : 1.5 * theme.scale, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
    painter.setBrush(Qt::NoBrush);
    // A wide, smooth pen takes up to a second over a scribble that fills the plot. A hairline shows the same band.
    if (const double length = lengthOf(stretches) / (box.width() + box.height()); length > 5) {
        pen.setWidth(1);
        painter.setPen(pen);
        painter.setRenderHint(QPainter::Antialiasing, length < 25 && painter.device()->devicePixelRatio() == 1);
        for (const QPolygonF& stretch : stretches) {
            QList<QLineF> segments;
            for (qsizetype i = 1; i < stretch.size(); ++i) {
                segments.append({stretch[i - 1], stretch[i]});
            }
            painter.drawLines(segments);
        }
        painter.setRenderHint(QPainter::Antialiasing);
        return;
    }
    if (series.look == Look::dashed) {
        pen.setDashPattern({4, 2.5});
    }
    painter.setPen(pen);
    for (const QPolygonF& stretch : stretches) {
        painter.drawPolyline(simplified(stretch, 0.08));
    }
}

void paintOutlines(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points) {
    const double radius = (series.ink == Ink::accent ? 6.5 : 5) * theme.scale;
    painter.setPen(QPen(theme.colour(series.ink), 1.8 * theme.scale));
    painter.setBrush(Qt::NoBrush);
    for (const QPointF at : points) {
        if (series.look == Look::rings) {
            painter.drawEllipse(at, radius, radius);
        } else {
            painter.drawLine(at - QPointF(radius, radius), at + QPointF(radius, radius));
            painter.drawLine(at - QPointF(radius, -radius), at + QPointF(radius, -radius));
        }
    }
}

/// Far enough apart to leave the line visible, and at other places for each ink, so that none hides another.
QPolygonF nowAndThen(const QPolygonF& points, const Theme& theme, Ink ink, const QRectF& box) {
    const double spacing = 96 * theme.scale;
    double next = box.left() + spacing * std::fmod(0.3 + 0.382 * static_cast<int>(ink), 1.0);
    QPolygonF chosen;
    for (const QPointF at : points) {
        if (at.x() >= next) {
            chosen.append(at);
            next += spacing * std::floor((at.x() - next) / spacing + 1);
        }
    }
    return chosen;
}

} // namespace

void paintSeries(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points,
                 const QRectF& box) {
    painter.setRenderHint(QPainter::Antialiasing);
    if (series.look != Look::dots && series.look != Look::crosses && series.look != Look::rings) {
        paintLine(painter, theme, series, points, box);
    }
    if (series.look == Look::line || series.look == Look::dashed) {
        return;
    }
    QPolygonF inside = points;
    inside.removeIf([&box](QPointF at) { return !std::isfinite(at.x() + at.y()) || !box.contains(at); });
    if (series.look == Look::crosses || series.look == Look::rings) {
        paintOutlines(painter, theme, series, inside);
        return;
    }
    if (series.look == Look::markedLine) {
        inside = nowAndThen(inside, theme, series.ink, box);
    }
    // Markers shrink as they crowd, so that they stay apart.
    const double room =
        inside.size() < 12 ? 100 : (inside.back().x() - inside.front().x()) / static_cast<double>(inside.size());
    const double shrink =
        std::clamp(room / (8 * theme.scale), 0.55, 1.0) * (series.look == Look::joinedDots ? 0.75 : 1);
    for (const QPointF at : inside) {
        theme.paintMarker(painter, at, series.ink, shrink);
    }
}

void paintSwatch(QPainter& painter, const Theme& theme, const Series& series, const QRectF& box) {
    const QPointF centre = box.center();
    const bool point = series.look == Look::dots || series.look == Look::crosses || series.look == Look::rings;
    const Series style{"", series.ink, point || series.look == Look::dashed ? series.look : Look::line};
    paintSeries(painter, theme, style,
                point ? QList<QPointF>{centre} : QList<QPointF>{{box.left(), centre.y()}, {box.right(), centre.y()}},
                box);
    if (series.look == Look::markedLine || series.look == Look::joinedDots) {
        theme.paintMarker(painter, centre, series.ink);
    }
}

} // namespace leadlag
