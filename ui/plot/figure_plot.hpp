#pragma once

#include "ui/plot/plot_layout.hpp"

#include <qcustomplot.h>

#include <functional>
#include <vector>

namespace leadlag {

/// Shows a Figure on screen. The library buffers the frames, and folds several changes into one.
class FigurePlot : public QCustomPlot {
public:
    explicit FigurePlot(QWidget* parent = nullptr);

    void setFigure(Figure figure);
    void setTheme(const Theme& theme);
    void setRanges(const AxisRanges& ranges);

    [[nodiscard]] const Figure& figure() const { return figure_; }
    [[nodiscard]] const Theme& theme() const { return theme_; }
    [[nodiscard]] AxisRanges shownRanges() const;
    [[nodiscard]] QRect panelBox(std::size_t panel) const { return laidOut().panels.at(panel).box.toRect(); }
    [[nodiscard]] QPointF toPixel(std::size_t panel, double x, double y) const;
    [[nodiscard]] QPointF toValue(std::size_t panel, QPointF pixel) const;
    [[nodiscard]] std::vector<TextBox> textBoxes() const;
    /// Whether the figure is there in full, with nothing cut short.
    [[nodiscard]] bool fits() const { return laidOut().fits; }
    /// How much of a height that it shares with its table and notes those may take.
    [[nodiscard]] int roomForFooter(int sharedHeight) const;

protected:
    /// Adds something that `paint` draws on a layer, unclipped.
    void addDrawing(const QString& layer, std::function<void(QPainter&)> paint);

private:
    /// Lays the figure out again only if its outline, the theme or the size has changed.
    [[nodiscard]] const PlotLayout& laidOut() const;
    void refresh();

    Figure figure_;
    Theme theme_;
    AxisRanges ranges_;
    PlotOutline outline_;
    mutable PlotLayout layout_;
    mutable QSize laidOutFor_; ///< invalid when the layout is out of date
};

} // namespace leadlag
