#include "ui/plot/trace_curve.hpp"

#include "core/jobs/vector_state.hpp"
#include "ui/plot/marker_stamps.hpp"
#include "ui/plot/polyline.hpp"

namespace leadlag {
namespace {

QCPScatterStyle scatterStyleOf(const Trace& trace) {
    const auto shape = trace.kind == Trace::Kind::crosses ? QCPScatterStyle::ssCross : QCPScatterStyle::ssCircle;
    return {shape, trace.pen, Qt::NoBrush, 2 * trace.size};
}

void paintMarkers(QPainter& painter, const QPolygonF& points, Ink ink, double size, const Theme& theme) {
    if (isOnScreen(painter)) {
        stampMarkers(painter, theme, points, ink, size);
        return;
    }
    for (const QPointF at : points) {
        theme.paintMarker(painter, at, ink, size);
    }
}

} // namespace

TraceCurve::TraceCurve(QCPAxis& x, QCPAxis& y, const Trace& trace, const Theme& theme)
    : QCPCurve(&x, &y), theme_(theme), ink_(trace.ink),
      markerSize_(trace.kind == Trace::Kind::markers ? trace.size : 0) {
    if (trace.kind != Trace::Kind::line) {
        setLineStyle(lsNone);
        setScatterStyle(scatterStyleOf(trace));
        addStretch(trace.stretches.front());
        return;
    }
    // Qt draws separate segments several times as quickly as a line whose joins it must work out. The library uses
    // that for solid lines on screen only, so dashes on screen and scribbles in pictures are handed over in pieces.
    const bool inDashes = trace.pen.style() != Qt::SolidLine;
    const bool cutDashes = inDashes && parentPlot()->plottingHints().testFlag(QCP::phFastPolylines);
    QPen pen = trace.pen;
    pen.setStyle(cutDashes ? Qt::SolidLine : pen.style());
    setPen(pen);
    constexpr double crossingsOfSolidBand = 25; // which smoothing no longer improves
    setAntialiased(theme.print || trace.crossings < crossingsOfSolidBand);
    for (const QPolygonF& stretch : trace.stretches) {
        if (cutDashes) {
            addStretch(dashesOf(stretch, trace.pen.dashPattern(), pen.widthF()));
        } else {
            addStretch(trace.isScribble() && theme.print ? segmentsOf(stretch) : stretch);
        }
    }
}

void TraceCurve::addStretch(const QPolygonF& pixels) {
    QVector<QCPCurveData> points;
    points.reserve(pixels.size() + 1);
    double order = dataCount();
    for (const QPointF at : pixels) {
        points.append({order++, keyAxis()->pixelToCoord(at.x()), valueAxis()->pixelToCoord(at.y())});
    }
    points.append({order, qQNaN(), qQNaN()});
    data()->add(points, true);
}

void TraceCurve::draw(QCPPainter* painter) {
    clearVectorState(); // on a log axis the library takes two logarithms for each point
    QCPCurve::draw(painter);
}

void TraceCurve::drawScatterPlot(QCPPainter* painter, const QVector<QPointF>& points,
                                 const QCPScatterStyle& style) const {
    if (markerSize_ > 0) {
        paintMarkers(*painter, points, ink_, markerSize_, theme_);
    } else {
        QCPCurve::drawScatterPlot(painter, points, style);
    }
}

void paintSample(QCPPainter& painter, const Trace& trace, const Theme& theme) {
    painter.setPen(trace.pen);
    painter.setBrush(Qt::NoBrush);
    const QPolygonF& points = trace.stretches.front();
    if (trace.kind == Trace::Kind::line) {
        painter.drawLine(points.front(), points.back());
    } else if (trace.kind == Trace::Kind::markers) {
        paintMarkers(painter, points, trace.ink, trace.size, theme);
    } else {
        scatterStyleOf(trace).drawShape(&painter, points.front());
    }
}

} // namespace leadlag
