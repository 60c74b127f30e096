#pragma once

#include "core/views/figure/figure_styling.hpp"
#include "ui/plot/typeset_axis.hpp"

#include <string>

namespace leadlag {

/// All of a panel that the layout depends on. During a drag it seldom changes.
struct PanelOutline {
    std::string xTitle;
    std::string yTitle;
    AxisScale x;
    AxisScale y;
    double weight;
    bool equalScales;

    bool operator==(const PanelOutline&) const = default;
};

[[nodiscard]] PanelOutline outlineOf(const Panel& panel, const AxisRanges& ranges);

/// An axis rect with two typeset axes, which the library zooms and pans.
class PanelRect : public QCPAxisRect {
public:
    PanelRect(QCustomPlot& plot, const QSharedPointer<FittingTicker>& xTicker, const Theme& theme);

    [[nodiscard]] TypesetAxis& x() const { return *x_; }
    [[nodiscard]] TypesetAxis& y() const { return *y_; }

    /// For its present size. Where the scales are to be equal, one range widens.
    void setScales(const PanelOutline& outline);

    [[nodiscard]] QRectF frame() const { return frameOf(*this); }
    [[nodiscard]] QPointF toPixel(double atX, double atY) const;
    [[nodiscard]] QPointF toValue(QPointF pixel) const;
    [[nodiscard]] QPolygonF pixelsOf(const Series& series) const;

private:
    TypesetAxis* x_;
    TypesetAxis* y_;
};

} // namespace leadlag
