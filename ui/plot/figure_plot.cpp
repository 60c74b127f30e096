#include "ui/plot/figure_plot.hpp"

#include "core/jobs/vector_state.hpp"
#include "core/views/figure/figure_dashes.hpp"
#include "ui/plot/label_item.hpp"
#include "ui/plot/paper_buffer.hpp"
#include "ui/plot/trace_curve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

void addArrow(QCustomPlot& plot, const Annotations::Arrow& arrow, const Theme& theme) {
    auto* item = new QCPItemLine(&plot); // the plot owns it
    item->setClipToAxisRect(false);
    for (const auto& [end, at] : {std::pair{item->start, arrow.line.p1()}, std::pair{item->end, arrow.line.p2()}}) {
        end->setType(QCPItemPosition::ptAbsolute);
        end->setCoords(at);
    }
    item->setPen(QPen(theme.colour(arrow.ink), 1.2 * theme.scale));
    item->setHead({QCPLineEnding::esFlatArrow, 4 * theme.scale, 5 * theme.scale});
}

} // namespace

FigurePlot::FigurePlot(QWidget* parent) : QCustomPlot(parent) {
    setPlottingHint(QCP::phImmediateRefresh, false); // so that the plot and the tables reach the screen together
    setAutoAddPlottableToLegend(false);
    moveLayer(layer("axes"), layer("main"), limBelow);
    // A buffer of its own would cost every frame more than it saves a hover.
    layer("overlay")->setMode(QCPLayer::lmLogical);
    mPaintBuffers = {QSharedPointer<PaperBuffer>::create(bufferDevicePixelRatio(), theme_)};
    setBackground(QBrush());
    plotLayout()->setRowSpacing(0);
    setTheme(Theme::of(*this));
}

void FigurePlot::setFigure(Figure figure) {
    figure_ = std::move(figure);
    refresh();
}

void FigurePlot::setTheme(const Theme& theme) {
    if (std::exchange(theme_, theme) == theme) {
        return;
    }
    // Joins show only on a thick line, or in a picture that may be magnified.
    setPlottingHint(QCP::phFastPolylines, !theme_.print && theme_.scale <= 1);
    const int margin = theme_.pixels(8);
    plotLayout()->setMargins({margin, margin * 3 / 4, margin, margin / 2});
    grid_ = nullptr;
    refresh();
}

void FigurePlot::setRanges(const AxisRanges& ranges) {
    if (std::exchange(ranges_, ranges) != ranges) {
        refresh();
    }
}

void FigurePlot::setPage(QSizeF size, const QRectF& room) {
    const QSize page(qCeil(size.width()), qCeil(size.height()));
    setViewport({{}, page});
    plotLayout()->setMargins({qCeil(room.left()), qCeil(room.top()), page.width() - qFloor(room.right()),
                              page.height() - qFloor(room.bottom())});
    layOutIfChanged();
}

void FigurePlot::refresh() {
    dashCoincidentCurves(figure_, ranges_);
    layOutIfChanged();
    replot(rpQueuedReplot);
}

void FigurePlot::restoreAxes() {
    outline_ = {};
    refresh();
}

void FigurePlot::layOutIfChanged() {
    Outline outline{{}, figure_.sideBySide, legendEntriesOf(figure_), plotLayout()->rect()};
    for (const Panel& shown : figure_.panels) {
        outline.panels.push_back(outlineOf(shown, ranges_));
    }
    if (grid_ == nullptr || grid_->panels().size() != outline.panels.size() ||
        grid_->sideBySide() != outline.sideBySide) {
        clearPlottables();
        clearItems();
        plotLayout()->clear();
        legend_ = new FlowingLegend(*this, theme_);
        grid_ = new PanelGrid(*this, outline.panels.size(), outline.sideBySide, theme_);
    } else if (outline == outline_) {
        return;
    }
    outline_ = std::move(outline);
    // The one rule for the window, the projector and print. When room is short, ticks are dropped, then titles wrap,
    // then they move above their panels. Beyond that the figure does not fit, and its legend and titles are cut short.
    constexpr double legendShare = 0.45;
    constexpr double crampedLegendShare = 0.25;
    fits_ =
        outline_.panels.empty() || arrange(legendShare, TitlePlace::beside) || arrange(legendShare, TitlePlace::above);
    if (!fits_) {
        arrange(crampedLegendShare, TitlePlace::beside);
    }
}

bool FigurePlot::arrange(double legendShare, TitlePlace titles) {
    const QSize room = outline_.room.size();
    const bool legendIsWhole =
        legend_->setEntries(outline_.legend, {room.width(), qFloor(legendShare * room.height())});
    plotLayout()->updateLayout();
    const bool panelsAreWhole = grid_->arrange(outline_.panels, titles);
    legend_->alignWith(theme_.print ? panel(0).left() : 0);
    return legendIsWhole && panelsAreWhole;
}

void FigurePlot::updateLayout() {
    clearVectorState();
    layOutIfChanged();
    clearPlottables();
    clearItems();
    for (std::size_t i = 0; i < figure_.panels.size(); ++i) {
        for (const auto& [series, trace] : traces(i)) {
            new TraceCurve(panel(i).x(), panel(i).y(), trace, theme_);
        }
    }
    Annotations within = annotations();
    for (const Annotations::Arrow& arrow : within.arrows) {
        addArrow(*this, arrow, theme_);
    }
    for (PlacedText& text : within.texts) {
        new LabelItem(*this, std::move(text));
    }
}

std::vector<std::pair<const Series*, Trace>> FigurePlot::traces(std::size_t index) const {
    std::vector<std::pair<const Series*, Trace>> all;
    const Panel& shown = figure_.panels.at(index);
    for (const std::size_t place : paintingOrder(figure_, shown)) {
        const Series& series = shown.series[place];
        for (Trace& trace : tracesOf(series, panel(index).pixelsOf(series), panel(index).frame(), theme_)) {
            all.emplace_back(&series, std::move(trace));
        }
    }
    return all;
}

Annotations FigurePlot::annotations() const {
    Annotations all;
    for (std::size_t i = 0; i < figure_.panels.size(); ++i) {
        annotate(all, figure_.panels[i], panel(i), theme_);
    }
    return all;
}

void FigurePlot::print(QCPPainter& painter) {
    // In an image each level or upright line is a whole number of pixels wide, so that all are sharp and alike.
    double width = 0.8 * theme_.scale;
    if (painter.device()->devType() == QInternal::Image) {
        const double pixels = painter.transform().m11();
        width = std::max(std::round(width * pixels), 1.0) / pixels;
    }
    for (const PanelRect* each : grid_->panels()) {
        each->x().setLineWidth(width);
        each->y().setLineWidth(width);
    }
    painter.setMode(QCPPainter::pmVectorized); // even for an image, since the library would round to unscaled pixels
    toPainter(&painter, viewport().width(), viewport().height());
}

AxisRanges FigurePlot::shownRanges() const {
    AxisRanges shown;
    for (std::size_t i = 0; i < figure_.panels.size(); ++i) {
        shown[figure_.panels[i].x.id] = panel(i).x().scale().range;
        shown[figure_.panels[i].y.id] = panel(i).y().scale().range;
    }
    return shown;
}

int FigurePlot::roomForFooter(int sharedHeight) const {
    constexpr double linesAroundPanels = 7; // the legend and the horizontal axis
    constexpr double linesPerPanel = 3.3;
    const double rows = figure_.sideBySide ? 1 : static_cast<double>(figure_.panels.size());
    const int needed = qCeil((linesAroundPanels + rows * linesPerPanel) * Label::lineHeight(theme_.font));
    return std::clamp(sharedHeight - needed, sharedHeight / 4, sharedHeight * 2 / 5);
}

std::vector<PlacedText> FigurePlot::texts() const {
    std::vector<PlacedText> all = grid_->texts();
    std::ranges::move(legend_->names(), std::back_inserter(all));
    std::ranges::move(annotations().texts, std::back_inserter(all));
    return all;
}

std::vector<TextBox> FigurePlot::textBoxes() const {
    std::vector<TextBox> boxes;
    addBoxes(boxes, texts());
    return boxes;
}

} // namespace leadlag
