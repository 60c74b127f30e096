#include "ui/plot/plot_overlay.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/spans.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/figure_plot.hpp"
#include "ui/plot/label_item.hpp"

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
    if (line && !series.discrete && series.x[before] < x && x <= series.x[after]) {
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

/// Over the whole plot.
void addCover(FigurePlot& plot, const QPen& pen, const QBrush& brush) {
    if (plot.figure().panels.empty()) { // the library complains of an item that has no axis rect
        return;
    }
    auto* cover = new QCPItemRect(&plot);
    cover->setLayer("overlay");
    cover->setClipToAxisRect(false);
    cover->setAntialiased(false);
    cover->setPen(pen);
    cover->setBrush(brush);
    cover->topLeft->setType(QCPItemPosition::ptAbsolute);
    cover->topLeft->setCoords(0, 0);
    cover->bottomRight->setType(QCPItemPosition::ptAbsolute);
    cover->bottomRight->setCoords(plot.width(), plot.height() - 1); // the library clips off the last row
}

/// Plain text, with its line breaks.
Label cardText(const QString& text, const Theme& theme, const Label::Room& room) {
    return {verbatimLines(text.toStdString()), theme.font, room};
}

} // namespace

QString readoutAt(const FigurePlot& plot, std::size_t panel, QPointF pointer) {
    const Panel& shown = plot.figure().panels.at(panel);
    if (shown.equalScales) {
        const QPointF at = plot.toValue(panel, pointer);
        return qText(
            unmarked(shown.x.label + ": " + shortText(at.x()) + '\n' + shown.y.label + ": " + shortText(at.y())));
    }
    const double x = cursorAt(plot, panel, pointer);
    std::string text = unmarked(shown.x.label) + ": " + shortText(x, 6);
    for (const Series& series : shown.series) {
        const std::optional<Reading> reading = readSeries(series, x);
        if (reading &&
            std::abs(plot.toPixel(panel, reading->x, 1).x() - plot.toPixel(panel, x, 1).x()) < snapDistance) {
            text += '\n' + unmarked(series.label) + ": " + shortText(reading->y, 5);
        }
    }
    return qText(text);
}

void addReadout(FigurePlot& plot, std::size_t panel, QPointF pointer) {
    const Theme& theme = plot.theme();
    if (!plot.figure().panels[panel].equalScales) {
        auto* cursor = new QCPItemStraightLine(&plot); // the plot owns its items
        cursor->setClipAxisRect(&plot.panel(panel));
        cursor->setAntialiased(false);
        cursor->setPen(QPen(theme.colour(Ink::guide), 0));
        const double x = plot.toPixel(panel, cursorAt(plot, panel, pointer), 1).x();
        for (const auto& [point, y] : {std::pair{cursor->point1, 0}, std::pair{cursor->point2, 1}}) {
            point->setType(QCPItemPosition::ptAbsolute);
            point->setCoords(x, y);
        }
    }
    const Label text = cardText(readoutAt(plot, panel, pointer), theme, {});
    const bool onRight = pointer.x() + 22 + text.width() < plot.width() - 8;
    const QPointF corner(onRight ? pointer.x() + 22 : pointer.x() - 22 - text.width(),
                         std::max(6.0, std::min(pointer.y() + 14, plot.height() - text.height() - 8)));
    (new LabelItem(plot, {text, {corner, text.size()}, theme.text}))->setCard(theme.paper, theme.colour(Ink::guide));
}

void addStaleNotice(FigurePlot& plot, const QString& reason, bool warning) {
    const Theme& theme = plot.theme();
    QColor wash = theme.paper;
    wash.setAlpha(warning ? 175 : 90);
    addCover(plot, Qt::NoPen, wash);
    const Label text = cardText(reason, theme, {.width = plot.width() * 0.75, .centred = true});
    const QPointF corner((plot.width() - text.width()) / 2, theme.pixels(48));
    (new LabelItem(plot, {text, {corner, text.size()}, warning ? theme.warning : theme.text}))
        ->setCard(theme.paper, warning ? theme.warning : theme.colour(Ink::guide));
}

void addFocusFrame(FigurePlot& plot) {
    addCover(plot, QPen(plot.palette().color(QPalette::Highlight), 4), Qt::NoBrush); // half of it is outside the plot
}

} // namespace leadlag
