#include "ui/plot/plot_painter.hpp"

#include "ui/plot/series_painter.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

QColor between(const QColor& a, const QColor& b) {
    return {(a.red() + b.red()) / 2, (a.green() + b.green()) / 2, (a.blue() + b.blue()) / 2};
}

/// Level and upright lines. On pixels each is a whole number of them wide, so that all are sharp and alike.
void paintRules(QPainter& painter, const QList<QLineF>& lines, const QColor& colour, const Theme& theme) {
    constexpr double printWidth = 0.8;
    double width = theme.print ? printWidth * theme.scale : 0;
    if (painter.device()->devType() == QInternal::Image) {
        const double pixels = painter.transform().m11();
        width = std::max(std::round(width * pixels), 1.0) / pixels;
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
    if (!lines.isEmpty()) {
        painter.drawLines(lines);
    }
}

double tickX(const PlacedPanel& panel, double value) {
    return panel.box.left() + panel.x.shareOf(value) * panel.box.width();
}

double tickY(const PlacedPanel& panel, double value) {
    return panel.box.bottom() - panel.y.shareOf(value) * panel.box.height();
}

void paintGrid(QPainter& painter, const PlacedPanel& panel, const Theme& theme) {
    const QRectF& box = panel.box;
    QList<QLineF> minor;
    QList<QLineF> major;
    QList<QLineF> zero;
    for (const double value : panel.xTicks.minor) {
        minor.append({tickX(panel, value), box.top(), tickX(panel, value), box.bottom()});
    }
    for (const Ticks::Tick& tick : panel.xTicks.major) {
        const double x = tickX(panel, tick.value);
        major.append({x, box.top(), x, box.bottom()});
    }
    for (const Ticks::Tick& tick : panel.yTicks.major) {
        const double y = tickY(panel, tick.value);
        major.append({box.left(), y, box.right(), y});
    }
    if (panel.x.range.contains(0)) {
        zero.append({tickX(panel, 0), box.top(), tickX(panel, 0), box.bottom()});
    }
    if (panel.y.range.contains(0)) {
        zero.append({box.left(), tickY(panel, 0), box.right(), tickY(panel, 0)});
    }
    paintRules(painter, minor, between(theme.grid, theme.paper), theme);
    paintRules(painter, major, theme.grid, theme);
    paintRules(painter, zero, between(theme.grid, theme.colour(Ink::guide)), theme);
}

void paintAxes(QPainter& painter, const PlacedPanel& panel, const Theme& theme) {
    const QRectF& box = panel.box;
    const double major = theme.pixels(3);
    const double minor = theme.pixels(2) * (theme.print ? 0.7 : 1);
    QList<QLineF> lines{{box.topLeft(), box.bottomLeft()}, {box.bottomLeft(), box.bottomRight()}};
    for (const double value : panel.xTicks.minor) {
        lines.append({tickX(panel, value), box.bottom(), tickX(panel, value), box.bottom() + minor});
    }
    for (const Ticks::Tick& tick : panel.xTicks.major) {
        lines.append({tickX(panel, tick.value), box.bottom(), tickX(panel, tick.value), box.bottom() + major});
    }
    for (const Ticks::Tick& tick : panel.yTicks.major) {
        lines.append({box.left() - major, tickY(panel, tick.value), box.left(), tickY(panel, tick.value)});
    }
    paintRules(painter, lines, theme.print ? theme.text : theme.colour(Ink::guide), theme);
}

} // namespace

std::vector<std::reference_wrapper<const Series>> inPaintingOrder(const Figure& figure, const Panel& panel) {
    std::vector<std::reference_wrapper<const Series>> ordered(panel.series.begin(), panel.series.end());
    std::stable_partition(ordered.begin(), ordered.end(), [&figure](const Series& series) {
        return series.ink != figure.foremost && series.ink != Ink::accent;
    });
    return ordered;
}

void paintPlot(QPainter& painter, const Figure& figure, const PlotLayout& layout, const Theme& theme) {
    for (std::size_t i = 0; i < layout.panels.size(); ++i) {
        PlacedPanel frame{layout.panels[i].box, layout.panels[i].x, layout.panels[i].y};
        if (!theme.print) {
            frame.box.translate(0.5, 0.5); // centres the data on the grid's pixels
        }
        paintGrid(painter, layout.panels[i], theme);
        paintAxes(painter, layout.panels[i], theme);
        for (const Series& series : inPaintingOrder(figure, figure.panels[i])) {
            paintSeries(painter, theme, series, frame.pixelsOf(series), frame.box);
        }
    }
    for (const Swatch& swatch : layout.swatches) {
        paintSwatch(painter, theme, {"", swatch.ink, swatch.look}, swatch.box);
    }
    paintTexts(painter, layout.texts);
}

void paintTexts(QPainter& painter, const std::vector<PlacedText>& texts) {
    for (const PlacedText& text : texts) {
        text.paint(painter);
    }
}

} // namespace leadlag
