#pragma once

#include "ui/plot/traces.hpp"

#include <qcustomplot.h>

namespace leadlag {

/// A trace as one of the library's curves. Only the inks' markers are not the library's: it would take most of a frame
/// to smooth each one afresh, and would wrap each in a transformation of its own in SVG.
class TraceCurve : public QCPCurve {
public:
    /// The plot owns it.
    TraceCurve(QCPAxis& x, QCPAxis& y, const Trace& trace, const Theme& theme);

protected:
    /// The trace is clipped already, and a marker on the panel's edge keeps its rim.
    [[nodiscard]] QRect clipRect() const override { return parentPlot()->viewport(); }
    void draw(QCPPainter* painter) override;
    void drawScatterPlot(QCPPainter* painter, const QVector<QPointF>& points,
                         const QCPScatterStyle& style) const override;

private:
    void addStretch(const QPolygonF& pixels);

    const Theme& theme_;
    Ink ink_;
    double markerSize_; ///< 0 unless it shows the ink's marker
};

/// With no axes, for the legend: a straight line, or one mark.
void paintSample(QCPPainter& painter, const Trace& trace, const Theme& theme);

} // namespace leadlag
