#include "ui/plot/series_painter.hpp"

#include "ui/plot/marker_stamps.hpp"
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

constexpr double dashLength = 4; // in pen widths
constexpr double gapLength = 2.5;

/// Several times quicker than a polyline, whose joins Qt must work out and fill as one shape. Qt would start a dash
/// pattern afresh on each segment, so dashes are cut here.
void paintSegments(QPainter& painter, const QPolygonF& line, bool dashed) {
    const double dash = dashLength * painter.pen().widthF();
    const double period = dash + gapLength * painter.pen().widthF();
    double phase = 0;
    QList<QLineF> segments;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QLineF whole(line[i - 1], line[i]);
        const double length = dashed ? whole.length() : 0;
        if (!dashed) {
            segments.append(whole);
        }
        for (int count = 0; length > 0 && count * period - phase < length; ++count) {
            if (const double start = count * period - phase; start + dash > 0) {
                segments.append({whole.pointAt(std::max(start, 0.0) / length),
                                 whole.pointAt(std::min(start + dash, length) / length)});
            }
        }
        phase = std::fmod(phase + length, period);
    }
    painter.drawLines(segments);
}

double hairlineOf(const Theme& theme) {
    return theme.print ? theme.scale : 1;
}

void paintLine(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points,
               const QRectF& box) {
    const std::vector<QPolygonF> stretches = clippedTo(box, points);
    // A wide, smooth pen takes up to a second over a scribble that fills the plot. A hairline shows the same band.
    const double crossings = lengthOf(stretches) / (box.width() + box.height());
    constexpr double crossingsOfScribble = 5;
    constexpr double crossingsOfSolidBand = 25; // which smoothing no longer improves
    const bool scribble = crossings > crossingsOfScribble;
    const bool dashed = series.look == Look::dashed && !scribble;
    const bool onScreen = isOnScreen(painter);
    QPen pen(theme.colour(series.ink), scribble ? hairlineOf(theme) : lineWidthOf(theme, series), Qt::SolidLine,
             Qt::FlatCap, Qt::BevelJoin);
    // Joins show only on a thick line, or in a picture that may be magnified.
    const bool joined = !scribble && (!onScreen || theme.scale > 1);
    if (dashed && joined) {
        pen.setDashPattern({dashLength, gapLength});
    }
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    painter.setRenderHint(QPainter::Antialiasing, !scribble || !onScreen || crossings < crossingsOfSolidBand);
    for (const QPolygonF& stretch : stretches) {
        const QPolygonF line = scribble ? stretch : simplified(stretch, onScreen ? 0.15 : 0.05);
        if (joined) {
            painter.drawPolyline(line);
        } else {
            paintSegments(painter, line, dashed);
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

void paintOutlines(QPainter& painter, const Theme& theme, const Series& series, const SeriesMarks& marks) {
    const double radius = marks.outlineRadius;
    painter.setPen(QPen(theme.colour(series.ink), (marks.shrink > 0 ? 1.2 : 1.8) * theme.scale));
    painter.setBrush(Qt::NoBrush);
    for (const QPointF at : marks.at) {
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
    const double spacing = (theme.print ? 64 : 96) * theme.scale;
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

double lineWidthOf(const Theme& theme, const Series& series) {
    return series.look == Look::joinedDots || series.ink == Ink::guide ? hairlineOf(theme) : 1.5 * theme.scale;
}

SeriesMarks marksOf(const Theme& theme, const Series& series, const QPolygonF& points, const QRectF& box) {
    if (series.look == Look::line || series.look == Look::dashed) {
        return {};
    }
    QPolygonF inside = points;
    inside.removeIf([&box](QPointF at) { return !std::isfinite(at.x() + at.y()) || !box.contains(at); });
    if (series.look == Look::crosses || series.look == Look::rings) {
        const bool marked = series.ink < Ink::reference; // its marker at the centre tells a method apart in grey print
        const double size = theme.print ? 0.8 : 1;
        return {inside, marked ? size : 0, (marked || series.ink == Ink::accent ? 6.5 : 5) * size * theme.scale};
    }
    if (series.look == Look::markedLine) {
        inside = nowAndThen(inside, theme, series.ink, box);
    }
    // Markers shrink as they crowd, so that they stay apart.
    constexpr qsizetype fewestInCrowd = 12;
    constexpr double roomForFullSize = 8; // pixels
    constexpr double smallestShare = 0.55;
    double shrink = series.look == Look::joinedDots ? 0.75 : 1;
    if (inside.size() >= fewestInCrowd) {
        const double room = (inside.back().x() - inside.front().x()) / static_cast<double>(inside.size());
        shrink *= std::clamp(room / (roomForFullSize * theme.scale), smallestShare, 1.0);
    }
    return {inside, shrink};
}

void paintSeries(QPainter& painter, const Theme& theme, const Series& series, const QPolygonF& points,
                 const QRectF& box) {
    painter.setRenderHint(QPainter::Antialiasing);
    if (isJoined(series.look)) {
        paintLine(painter, theme, series, points, box);
    }
    const SeriesMarks marks = marksOf(theme, series, points, box);
    if (marks.outlineRadius > 0) {
        paintOutlines(painter, theme, series, marks);
    }
    if (marks.shrink > 0 && isOnScreen(painter)) {
        stampMarkers(painter, theme, marks.at, series.ink, marks.shrink);
    } else if (marks.shrink > 0) {
        for (const QPointF at : marks.at) {
            theme.paintMarker(painter, at, series.ink, marks.shrink);
        }
    }
}

std::vector<std::pair<Series, QPolygonF>> swatchParts(const Series& series, const QRectF& box) {
    const QPolygonF centre(QList<QPointF>{box.center()});
    const QPolygonF across(QList<QPointF>{{box.left(), box.center().y()}, {box.right(), box.center().y()}});
    if (series.look == Look::markedLine || series.look == Look::joinedDots) {
        return {{{"", series.ink, Look::line}, across}, {{"", series.ink, Look::dots}, centre}};
    }
    return {{{"", series.ink, series.look}, isJoined(series.look) ? across : centre}};
}

void paintSwatch(QPainter& painter, const Theme& theme, const Series& series, const QRectF& box) {
    for (const auto& [style, points] : swatchParts(series, box)) {
        paintSeries(painter, theme, style, points, box);
    }
}

} // namespace leadlag
