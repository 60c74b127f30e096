#include "ui/plot/panel_rect.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace leadlag {
namespace {

AxisScale scaleOf(const Axis& axis, const AxisRanges& ranges) {
    const auto chosen = ranges.find(axis.id);
    Range range = chosen != ranges.end() && canShow(chosen->second, axis.logarithmic) ? chosen->second : axis.fit;
    const bool usable = range.size() > 0 && QCPRange::validRange(range.low, range.high);
    if (axis.logarithmic && !(usable && range.low > 0)) {
        range = wholeDecades({}, 1);
    } else if (!usable) {
        range = withMargin(range);
    }
    constexpr double manyTurns = 1e4;
    return {range, axis.logarithmic, axis.unit == AxisUnit::degrees && range.size() < manyTurns};
}

/// The library puts the zero of a log axis just outside the panel, so that a line to it would slant.
double pixelOn(const QCPAxis& axis, double value) {
    const bool bottomless = value == 0 && axis.scaleType() == QCPAxis::stLogarithmic;
    return axis.coordToPixel(bottomless ? std::numeric_limits<double>::denorm_min() : value);
}

} // namespace

PanelOutline outlineOf(const Panel& panel, const AxisRanges& ranges) {
    return {panel.x.label, panel.y.label,    scaleOf(panel.x, ranges), scaleOf(panel.y, ranges),
            panel.weight,  panel.equalScales};
}

PanelRect::PanelRect(QCustomPlot& plot, const QSharedPointer<FittingTicker>& xTicker, const Theme& theme)
    : QCPAxisRect(&plot, false), x_(new TypesetAxis(*this, QCPAxis::atBottom, xTicker, theme)),
      y_(new TypesetAxis(*this, QCPAxis::atLeft, QSharedPointer<FittingTicker>::create(theme), theme)) {
    setLayer("background");
    setAutoMargins(QCP::msLeft);
    setRangeDragAxes(x_, y_);
    setRangeZoomAxes(x_, y_);
}

void PanelRect::setScales(const PanelOutline& outline) {
    x_->setScale(outline.x);
    y_->setScale(outline.y);
    if (outline.equalScales && !rect().isEmpty()) {
        const bool wide = outline.x.range.size() / width() > outline.y.range.size() / height();
        (wide ? y_ : x_)->setScaleRatio(wide ? x_ : y_);
    }
    for (TypesetAxis* each : {x_, y_}) {
        each->setZoomsAlone(!outline.equalScales);
        each->fitTicks();
    }
}

QPointF PanelRect::toPixel(double atX, double atY) const {
    return {pixelOn(*x_, atX), pixelOn(*y_, atY)};
}

QPointF PanelRect::toValue(QPointF pixel) const {
    return {x_->pixelToCoord(pixel.x()), y_->pixelToCoord(pixel.y())};
}

QPolygonF PanelRect::pixelsOf(const Series& series) const {
    QPolygonF points(static_cast<qsizetype>(series.x.size()));
    std::ranges::transform(series.x, series.y, points.begin(),
                           [this](double atX, double atY) { return toPixel(atX, atY); });
    return points;
}

} // namespace leadlag
