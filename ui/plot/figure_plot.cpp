#include "ui/plot/figure_plot.hpp"

#include "ui/plot/annotations.hpp"
#include "ui/plot/plot_painter.hpp"

#include <algorithm>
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

} // namespace

FigurePlot::FigurePlot(QWidget* parent) : QCustomPlot(parent), theme_(Theme::of(*this)) {
    setPlottingHint(QCP::phImmediateRefresh, false); // so that the plot and the tables reach the screen together
    plotLayout()->clear();
    setAttribute(Qt::WA_OpaquePaintEvent);
    setBackground(theme_.paper);
    addDrawing("main", [this](QPainter& painter) {
        paintPlot(painter, figure_, laidOut(), theme_);
        paintTexts(painter, annotate(figure_, laidOut(), theme_).texts);
    });
}

void FigurePlot::addDrawing(const QString& layer, std::function<void(QPainter&)> paint) {
    new Drawing(this, layer, std::move(paint)); // the plot owns it
}

void FigurePlot::setFigure(Figure figure) {
    figure_ = std::move(figure);
    refresh();
}

void FigurePlot::setTheme(const Theme& theme) {
    if (theme != theme_) {
        theme_ = theme;
        setBackground(theme_.paper);
        laidOutFor_ = {};
        refresh();
    }
}

void FigurePlot::setRanges(const AxisRanges& ranges) {
    ranges_ = ranges;
    refresh();
}

void FigurePlot::refresh() {
    if (PlotOutline outline = outlineOf(figure_, ranges_); outline != outline_) {
        outline_ = std::move(outline);
        laidOutFor_ = {};
    }
    replot(rpQueuedReplot);
}

const PlotLayout& FigurePlot::laidOut() const {
    if (std::exchange(laidOutFor_, viewport().size()) != viewport().size()) {
        const int margin = theme_.pixels(8);
        layout_ = layOutPlot(outline_, viewport().adjusted(margin, margin * 3 / 4, -margin, -margin / 2), theme_);
    }
    return layout_;
}

AxisRanges FigurePlot::shownRanges() const {
    AxisRanges shown;
    for (std::size_t i = 0; i < figure_.panels.size(); ++i) {
        shown[figure_.panels[i].x.label] = laidOut().panels[i].x.range;
        shown[figure_.panels[i].y.label] = laidOut().panels[i].y.range;
    }
    return shown;
}

QPointF FigurePlot::toPixel(std::size_t panel, double x, double y) const {
    return laidOut().panels.at(panel).toPixel(x, y);
}

QPointF FigurePlot::toValue(std::size_t panel, QPointF pixel) const {
    return laidOut().panels.at(panel).toValue(pixel);
}

int FigurePlot::roomForFooter(int sharedHeight) const {
    constexpr double linesAroundPanels = 7; // the legend and the horizontal axis
    constexpr double linesPerPanel = 3.3;
    const double rows = figure_.sideBySide ? 1 : static_cast<double>(figure_.panels.size());
    const int needed = qCeil((linesAroundPanels + rows * linesPerPanel) * Label::lineHeight(theme_.font));
    return std::clamp(sharedHeight - needed, sharedHeight / 4, sharedHeight * 2 / 5);
}

std::vector<TextBox> FigurePlot::textBoxes() const {
    std::vector<TextBox> boxes;
    addBoxes(boxes, laidOut().texts);
    addBoxes(boxes, annotate(figure_, laidOut(), theme_).texts);
    return boxes;
}

} // namespace leadlag
