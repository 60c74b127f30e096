#include "ui/plot/plot_layout.hpp"

#include "ui/plot/panel_column.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

AxisScale scaleOf(const Axis& axis, const AxisRanges& ranges) {
    const auto chosen = ranges.find(axis.label);
    Range range = chosen != ranges.end() && canShow(chosen->second, axis.logarithmic) ? chosen->second : axis.fit;
    if (axis.logarithmic && !(range.low > 0 && range.high > range.low && std::isfinite(range.high / range.low))) {
        range = wholeDecades({}, 1);
    } else if (!(range.size() > 0 && std::isfinite(range.size()))) {
        range = withMargin(range);
    }
    constexpr double manyTurns = 1e4;
    const bool angle = axis.label.find("(°)") != std::string::npos;
    return {range, axis.logarithmic, angle && range.size() < manyTurns};
}

PlotLayout arrangePlot(const PlotOutline& outline, const QRectF& room, const Theme& theme, Legend legend,
                       TitlePlace titles) {
    PlotLayout layout{.fits = legend.whole};
    const QRectF below = room.adjusted(0, std::ceil(legend.size.height()), 0, 0);
    if (outline.sideBySide) {
        double weights = 0;
        for (const PlotOutline::Panel& panel : outline.panels) {
            weights += panel.weight;
        }
        // Each panel's labels take the same room, whatever its weight.
        const auto count = static_cast<double>(outline.panels.size());
        const double labels = std::min(6.5 * theme.font.pixelSize(), below.width() / count);
        double left = below.left();
        for (const PlotOutline::Panel& panel : outline.panels) {
            const double width = labels + (below.width() - count * labels) * panel.weight / weights;
            placeColumn(layout, {&panel, 1}, {left, below.top(), width, below.height()}, titles, theme);
            left += width;
        }
    } else {
        placeColumn(layout, outline.panels, below, titles, theme);
    }
    const double slack = room.width() - legend.size.width();
    const double indent = theme.print ? std::min(layout.panels.front().box.left() - room.left(), slack) : 0;
    legend.translate(room.topLeft() + QPointF(indent, 0));
    layout.texts.insert(layout.texts.end(), legend.names.begin(), legend.names.end());
    layout.swatches = std::move(legend.swatches);
    return layout;
}

void dropWhatCollides(PlotLayout& layout, const QRectF& room) {
    std::vector<PlacedText> kept;
    for (PlacedText& text : layout.texts) {
        if (room.adjusted(-1, -1, 1, 1).contains(text.box) && !collides(text.box, kept)) {
            kept.push_back(std::move(text));
        }
    }
    layout.texts = std::move(kept);
}

} // namespace

PlotOutline outlineOf(const Figure& figure, const AxisRanges& ranges) {
    PlotOutline outline{.sideBySide = figure.sideBySide, .legend = legendEntriesOf(figure)};
    for (const Panel& panel : figure.panels) {
        outline.panels.push_back({panel.x.label, panel.y.label, scaleOf(panel.x, ranges), scaleOf(panel.y, ranges),
                                  panel.weight, panel.equalScales});
    }
    return outline;
}

QPolygonF PlacedPanel::pixelsOf(const Series& series) const {
    QPolygonF points(static_cast<qsizetype>(series.x.size()));
    QPointF* next = points.data();
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        next[i] = toPixel(series.x[i], series.y[i]);
    }
    return points;
}

PlotLayout layOutPlot(const PlotOutline& outline, const QRectF& room, const Theme& theme) {
    if (outline.panels.empty()) {
        return {};
    }
    constexpr double legendShare = 0.45;
    const Legend legend = layOutLegend(outline.legend, {room.width(), legendShare * room.height()}, theme);
    for (const TitlePlace titles : {TitlePlace::beside, TitlePlace::above}) {
        if (PlotLayout layout = arrangePlot(outline, room, theme, legend, titles); layout.fits) {
            return layout;
        }
    }
    constexpr double crampedLegendShare = 0.25;
    const Legend brief = layOutLegend(outline.legend, {room.width(), crampedLegendShare * room.height()}, theme);
    PlotLayout layout = arrangePlot(outline, room, theme, brief, TitlePlace::beside);
    layout.fits = false;
    dropWhatCollides(layout, room);
    return layout;
}

} // namespace leadlag
