#include "ui/plot/figure_plot.hpp"

#include "ui/model/text.hpp"
#include "ui/plot/axis_style.hpp"
#include "ui/plot/series_painter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

class Drawing : public QCPLayerable {
public:
    Drawing(QCustomPlot* plot, const QString& layer, std::function<void(QPainter&)> paint)
        : QCPLayerable(plot, layer), paint_(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    std::function<void(QPainter&)> paint_;
};

bool sameLayout(const Figure& a, const Figure& b) {
    return a.sideBySide == b.sideBySide && std::ranges::equal(a.panels, b.panels, [](const Panel& p, const Panel& q) {
               return p.x.label == q.x.label && p.y.label == q.y.label;
           });
}

/// Where a value falls along an axis: 0 at its low end, 1 at its high end.
double shareOf(const QCPAxis& axis, double value) {
    const QCPRange range = axis.range();
    if (axis.scaleType() == QCPAxis::stLinear) {
        return (value - range.lower) / range.size();
    }
    return std::log(value / range.lower) / std::log(range.upper / range.lower);
}

int legendMargin(const Theme& theme) {
    return theme.pixels(10);
}

} // namespace

FigurePlot::FigurePlot(QWidget* parent)
    : QCustomPlot(parent), theme_(Theme::of(*this)), sharedMargins_(new QCPMarginGroup(this)) {
    setPlottingHint(QCP::phImmediateRefresh, false); // so that the plot and the tables reach the screen together
    plotLayout()->clear();
    plotLayout()->setAutoMargins(QCP::msNone);
    setBackground(theme_.paper);
    connect(this, &QCustomPlot::afterLayout, this, [this] { fitToLayout(); });
    addDrawing("main", [this](QPainter& painter) {
        for (std::size_t i = 0; i < rects_.size(); ++i) {
            paintPanel(painter, i);
        }
    });
    addDrawing("legend", [this](QPainter& painter) {
        const int margin = legendMargin(theme_);
        legend_.paint(painter, viewport().adjusted(margin, margin / 2, -margin, 0));
        for (std::size_t i = 0; i < rects_.size(); ++i) {
            paintLabels(painter, i);
        }
    });
}

void FigurePlot::addDrawing(const QString& layer, std::function<void(QPainter&)> paint) {
    new Drawing(this, layer, std::move(paint)); // the plot owns it
}

void FigurePlot::setFigure(Figure figure) {
    const bool same = sameLayout(figure, figure_);
    figure_ = std::move(figure);
    legend_ = Legend(figure_, theme_);
    if (!same) {
        rebuild();
    }
    applyRanges();
}

void FigurePlot::setTheme(const Theme& theme) {
    if (theme != theme_) {
        theme_ = theme;
        setBackground(theme_.paper);
        legend_ = Legend(figure_, theme_);
        rebuild();
        applyRanges();
    }
}

void FigurePlot::setRanges(const AxisRanges& ranges) {
    ranges_ = ranges;
    applyRanges();
}

void FigurePlot::rebuild() {
    QCPLayoutGrid& grid = *plotLayout();
    grid.clear();
    grid.setRowSpacing(0);
    rects_.clear();
    const int roomForTicks = QFontMetrics(theme_.font).horizontalAdvance("−0.05") + theme_.pixels(34);
    for (const Panel& panel : figure_.panels) {
        const int index = static_cast<int>(rects_.size());
        auto* rect = rects_.emplace_back(new QCPAxisRect(this));
        const bool last = figure_.sideBySide || &panel == &figure_.panels.back();
        styleAxis(*rect->axis(QCPAxis::atBottom), panel.x, last, theme_);
        styleAxis(*rect->axis(QCPAxis::atLeft), panel.y, true, theme_);
        rect->setMinimumMargins({roomForTicks, theme_.pixels(6), theme_.pixels(20), theme_.pixels(6)});
        rect->setMinimumSize(1, 1);
        if (figure_.sideBySide) {
            grid.addElement(0, index, rect);
            grid.setColumnStretchFactor(index, panel.weight);
        } else {
            grid.addElement(index, 0, rect);
            grid.setRowStretchFactor(index, panel.weight + (last ? 0.35 : 0)); // its tick labels take room
            rect->setMarginGroup(QCP::msLeft | QCP::msRight, sharedMargins_);
        }
    }
}

void FigurePlot::applyRanges() {
    for (std::size_t i = 0; i < rects_.size(); ++i) {
        for (const auto& [axis, side] :
             {std::pair{&figure_.panels[i].x, QCPAxis::atBottom}, std::pair{&figure_.panels[i].y, QCPAxis::atLeft}}) {
            const auto chosen = ranges_.find(axis->label);
            const Range range = chosen == ranges_.end() ? axis->fit : chosen->second;
            rects_[i]->axis(side)->setRange(range.low, range.high);
        }
    }
    replot(rpQueuedReplot);
}

// The legend's height, the number of ticks and equal scales all depend on the room that the layout has given.
void FigurePlot::fitToLayout() {
    const int margin = legendMargin(theme_);
    const QMargins margins(0, legend_.heightFor(viewport().width() - 2 * margin) + margin / 2, 0, 0);
    bool changed = plotLayout()->margins() != margins;
    const auto layOut = [this] {
        for (const auto phase :
             {QCPLayoutElement::upPreparation, QCPLayoutElement::upMargins, QCPLayoutElement::upLayout}) {
            plotLayout()->update(phase);
        }
    };
    plotLayout()->setMargins(margins);
    for (QCPAxisRect* rect : rects_) {
        for (const auto& [side, count] : {std::pair{QCPAxis::atBottom, rect->outerRect().width() / theme_.pixels(95)},
                                          std::pair{QCPAxis::atLeft, rect->outerRect().height() / theme_.pixels(70)}}) {
            QCPAxisTicker& ticker = *rect->axis(side)->ticker();
            const int wanted =
                std::max(count, rect->outerRect().height() < theme_.pixels(110) && side == QCPAxis::atLeft ? 2 : 3);
            changed = changed || ticker.tickCount() != wanted;
            ticker.setTickCount(wanted);
        }
    }
    if (changed) {
        layOut();
    }
    for (std::size_t i = 0; i < rects_.size(); ++i) {
        if (figure_.panels[i].equalScales && !rects_[i]->rect().isEmpty()) {
            const auto wanted = [this](const Axis& axis) {
                return ranges_.contains(axis.label) ? ranges_.at(axis.label) : axis.fit;
            };
            const Range x = wanted(figure_.panels[i].x);
            const Range y = wanted(figure_.panels[i].y);
            const double perPixel = std::max(x.size() / rects_[i]->width(), y.size() / rects_[i]->height());
            rects_[i]
                ->axis(QCPAxis::atBottom)
                ->setRange(x.low + x.size() / 2, perPixel * rects_[i]->width(), Qt::AlignCenter);
            rects_[i]
                ->axis(QCPAxis::atLeft)
                ->setRange(y.low + y.size() / 2, perPixel * rects_[i]->height(), Qt::AlignCenter);
            rects_[i]->update(QCPLayoutElement::upPreparation);
        }
    }
}

AxisRanges FigurePlot::shownRanges() const {
    AxisRanges shown;
    for (std::size_t i = 0; i < rects_.size(); ++i) {
        const QCPRange x = rects_[i]->axis(QCPAxis::atBottom)->range();
        const QCPRange y = rects_[i]->axis(QCPAxis::atLeft)->range();
        shown[figure_.panels[i].x.label] = {x.lower, x.upper};
        shown[figure_.panels[i].y.label] = {y.lower, y.upper};
    }
    return shown;
}

QPointF FigurePlot::toPixel(std::size_t panel, double x, double y) const {
    const QCPAxisRect& rect = *rects_.at(panel);
    return {rect.left() + shareOf(*rect.axis(QCPAxis::atBottom), x) * rect.width(),
            rect.bottom() - shareOf(*rect.axis(QCPAxis::atLeft), y) * rect.height()};
}

QPointF FigurePlot::toValue(std::size_t panel, QPointF pixel) const {
    return {rects_.at(panel)->axis(QCPAxis::atBottom)->pixelToCoord(pixel.x()),
            rects_[panel]->axis(QCPAxis::atLeft)->pixelToCoord(pixel.y())};
}

void FigurePlot::paintPanel(QPainter& painter, std::size_t index) const {
    const QCPAxisRect& rect = *rects_[index];
    const QCPAxis& across = *rect.axis(QCPAxis::atBottom);
    const QCPAxis& up = *rect.axis(QCPAxis::atLeft);
    const QRectF box(rect.left() + 0.5, rect.bottom() + 0.5 - rect.height(), rect.width(),
                     rect.height()); // the half pixel centres data on the grid's lines
    std::vector<std::reference_wrapper<const Series>> ordered(figure_.panels[index].series.begin(),
                                                              figure_.panels[index].series.end());
    std::stable_partition(ordered.begin(), ordered.end(), [this](const Series& series) {
        return series.ink != figure_.foremost && series.ink != Ink::accent;
    });
    for (const Series& series : ordered) {
        QPolygonF points(static_cast<qsizetype>(series.x.size()));
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            points[static_cast<qsizetype>(i)] = {box.left() + shareOf(across, series.x[i]) * box.width(),
                                                 box.bottom() - shareOf(up, series.y[i]) * box.height()};
        }
        paintSeries(painter, theme_, series, points, box);
    }
}

void FigurePlot::paintLabels(QPainter& painter, std::size_t index) const {
    const Panel& panel = figure_.panels[index];
    const QRectF box = panelBox(index);
    const QFontMetricsF metrics(theme_.font);
    if (!panel.caption.empty()) {
        painter.setPen(theme_.text);
        painter.drawText(box.adjusted(4, 0, -4, -box.height() / 2 - theme_.pixels(5)),
                         Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap | Qt::TextDontClip,
                         qText(panel.caption));
    }
    for (const PointLabel& label : panel.labels) {
        const QPointF at = toPixel(index, label.x, label.y);
        if (!std::isfinite(at.x() + at.y()) || !box.adjusted(-2, -2, 2, 2).contains(at)) {
            continue;
        }
        const QString text = qText(label.text);
        const double width = metrics.horizontalAdvance(text);
        painter.setPen(theme_.colour(label.ink));
        painter.drawText(
            QPointF(std::max(box.left() + 2, std::min(at.x() - width / 2, box.right() - width)),
                    label.below ? at.y() + theme_.pixels(8) + metrics.ascent() : at.y() - theme_.pixels(11)),
            text);
    }
}

} // namespace leadlag
