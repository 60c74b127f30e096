#include "ui/plot/plot_overlay.hpp"

#include "core/numerics/number_text.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/figure_plot.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// A readout snaps to a sample that is within this many pixels.
constexpr double snapDistance = 10;

struct Reading {
    const Series* series;
    double x;
    double y;
};

/// On a line, the value between its two points about x. Otherwise the nearest marker.
std::optional<Reading> readSeries(const Series& series, double x) {
    if (series.label.empty() || series.x.empty() || !std::ranges::is_sorted(series.x)) {
        return std::nullopt;
    }
    const auto after = std::min(static_cast<std::size_t>(std::ranges::lower_bound(series.x, x) - series.x.begin()),
                                series.x.size() - 1);
    const std::size_t before = after == 0 ? 0 : after - 1;
    const bool line = series.look == Series::Look::line || series.look == Series::Look::dashed;
    if (line && series.x[before] < x && x <= series.x[after]) {
        return Reading{&series, x,
                       std::lerp(series.y[before], series.y[after],
                                 (x - series.x[before]) / (series.x[after] - series.x[before]))};
    }
    const std::size_t nearest = x - series.x[before] < series.x[after] - x ? before : after;
    return Reading{&series, series.x[nearest], series.y[nearest]};
}

/// The pointer's x, or that of the topmost samples near it.
double cursorAt(const FigurePlot& plot, std::size_t panel, QPointF pointer) {
    double x = plot.toValue(panel, pointer).x();
    const double free = x;
    for (const Series& series : plot.figure().panels[panel].series) {
        const std::optional<Reading> reading = readSeries(series, free);
        if (reading && reading->x != free &&
            std::abs(plot.toPixel(panel, reading->x, 1).x() - pointer.x()) < snapDistance) {
            x = reading->x;
        }
    }
    return x;
}

void paintCard(QPainter& painter, const Theme& theme, const QRectF& box, const QColor& rim) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(rim);
    painter.setBrush(theme.paper);
    painter.drawRoundedRect(box.adjusted(-7.5, -4.5, 7.5, 4.5), 4, 4);
}

} // namespace

QString readoutAt(const FigurePlot& plot, std::size_t panel, QPointF pointer) {
    const Panel& shown = plot.figure().panels.at(panel);
    if (shown.equalScales) {
        const QPointF at = plot.toValue(panel, pointer);
        return qText(shown.x.label + ": " + shortText(at.x()) + '\n' + shown.y.label + ": " + shortText(at.y()));
    }
    const double x = cursorAt(plot, panel, pointer);
    std::string text = shown.x.label + ": " + shortText(x, 6);
    for (const Series& series : shown.series) {
        const std::optional<Reading> reading = readSeries(series, x);
        if (reading &&
            std::abs(plot.toPixel(panel, reading->x, 1).x() - plot.toPixel(panel, x, 1).x()) < snapDistance) {
            text += '\n' + series.label + ": " + shortText(reading->y, 5);
        }
    }
    return qText(text);
}

void paintReadout(QPainter& painter, const FigurePlot& plot, std::size_t panel, QPointF pointer) {
    const Theme& theme = plot.theme();
    const QRectF room = plot.panelBox(panel);
    if (!plot.figure().panels[panel].equalScales) {
        const double x = plot.toPixel(panel, cursorAt(plot, panel, pointer), 1).x();
        painter.setPen(QPen(theme.colour(Ink::guide), 0));
        painter.drawLine(QPointF(x, room.top()), QPointF(x, room.bottom()));
    }
    const QString text = readoutAt(plot, panel, pointer);
    QRectF box = QFontMetrics(theme.font).boundingRect(QRect(), 0, text);
    const double left =
        pointer.x() + 22 + box.width() < plot.width() - 8 ? pointer.x() + 22 : pointer.x() - 22 - box.width();
    box.moveTo(std::round(left),
               std::round(std::max(6.0, std::min(pointer.y() + 14, plot.height() - box.height() - 8))));
    paintCard(painter, theme, box, theme.colour(Ink::guide));
    painter.setFont(theme.font);
    painter.setPen(theme.text);
    painter.drawText(box, Qt::TextDontClip, text);
}

void paintStale(QPainter& painter, const FigurePlot& plot, const QString& reason, bool warning) {
    const Theme& theme = plot.theme();
    QColor wash = theme.paper;
    wash.setAlpha(warning ? 175 : 90);
    painter.fillRect(plot.viewport(), wash);
    constexpr int flags = Qt::AlignHCenter | Qt::TextWordWrap;
    const int margin = plot.width() / 8;
    const QRect box = QFontMetrics(theme.font)
                          .boundingRect(plot.viewport().adjusted(margin, theme.pixels(48), -margin, 0), flags, reason);
    paintCard(painter, theme, box, warning ? theme.warning : theme.colour(Ink::guide));
    painter.setFont(theme.font);
    painter.setPen(warning ? theme.warning : theme.text);
    painter.drawText(box, flags | Qt::TextDontClip, reason);
}

} // namespace leadlag
