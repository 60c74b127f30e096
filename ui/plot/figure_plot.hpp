#pragma once

#include "ui/plot/annotations.hpp"
#include "ui/plot/legend.hpp"
#include "ui/plot/panel_grid.hpp"

#include <qcustomplot.h>

#include <vector>

namespace leadlag {

/// Shows a Figure as the library's axis rects, curves, items and legend: in the window or, unseen, for a picture.
class FigurePlot : public QCustomPlot {
public:
    explicit FigurePlot(QWidget* parent = nullptr);

    void setFigure(Figure figure);
    void setTheme(const Theme& theme);
    void setRanges(const AxisRanges& ranges);
    /// For a picture: the page's size, and the part of it that the plot has.
    void setPage(QSizeF size, const QRectF& room);

    [[nodiscard]] const Figure& figure() const { return figure_; }
    [[nodiscard]] const Theme& theme() const { return theme_; }
    [[nodiscard]] AxisRanges shownRanges() const;
    [[nodiscard]] PanelRect& panel(std::size_t index) const { return *grid_->panels().at(index); }
    [[nodiscard]] QRect panelBox(std::size_t index) const { return panel(index).frame().toRect(); }
    [[nodiscard]] QPointF toPixel(std::size_t index, double x, double y) const { return panel(index).toPixel(x, y); }
    [[nodiscard]] QPointF toValue(std::size_t index, QPointF pixel) const { return panel(index).toValue(pixel); }

    /// What each series shows in a panel, in the order of painting.
    [[nodiscard]] std::vector<std::pair<const Series*, Trace>> traces(std::size_t index) const;
    [[nodiscard]] std::vector<Trace> legendSamples() const { return legend_->samples(); }
    [[nodiscard]] Annotations annotations() const;
    [[nodiscard]] std::vector<PlacedText> texts() const;
    [[nodiscard]] std::vector<TextBox> textBoxes() const;
    /// Whether the axes and the legend are there in full, with nothing cut short.
    [[nodiscard]] bool fits() const { return fits_; }
    /// How much of a height that it shares with its table and notes those may take.
    [[nodiscard]] int roomForFooter(int sharedHeight) const;

    /// Draws the page, with no background.
    void print(QCPPainter& painter);

    // It makes do with any size, so the window need not lay itself out again when the figure changes.
    [[nodiscard]] QSize sizeHint() const override { return {0, 0}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {0, 0}; }

protected:
    /// The library calls it before it draws anything. It makes the curves and the items afresh.
    void updateLayout() override;
    /// Puts the axes back to the ranges that were set, after the library has moved them.
    void restoreAxes();

private:
    /// All that the layout depends on, apart from the theme.
    struct Outline {
        std::vector<PanelOutline> panels{};
        bool sideBySide = false;
        std::vector<Series> legend{};
        QRect room{};

        bool operator==(const Outline&) const = default;
    };

    void refresh();
    void layOutIfChanged();
    bool arrange(double legendShare, TitlePlace titles);

    Figure figure_;
    Theme theme_;
    AxisRanges ranges_;
    Outline outline_;
    FlowingLegend* legend_ = nullptr;
    PanelGrid* grid_ = nullptr;
    bool fits_ = true;
};

} // namespace leadlag
