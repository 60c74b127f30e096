#pragma once

#include "ui/plot/legend.hpp"

#include <qcustomplot.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace leadlag {

/// Ranges that replace the fitted ones, by axis label. Stacked panels share a label, and so a range.
using AxisRanges = std::map<std::string, Range>;

/// Draws a Figure, on screen or into a picture.
class FigurePlot : public QCustomPlot {
public:
    explicit FigurePlot(QWidget* parent = nullptr);

    void setFigure(Figure figure);
    void setTheme(const Theme& theme);
    void setRanges(const AxisRanges& ranges);

    [[nodiscard]] const Figure& figure() const { return figure_; }
    [[nodiscard]] const Theme& theme() const { return theme_; }
    [[nodiscard]] AxisRanges shownRanges() const;
    [[nodiscard]] QRect panelBox(std::size_t panel) const { return rects_.at(panel)->rect(); }
    [[nodiscard]] QPointF toPixel(std::size_t panel, double x, double y) const;
    [[nodiscard]] QPointF toValue(std::size_t panel, QPointF pixel) const;

protected:
    /// Adds something that `paint` draws on a layer, unclipped.
    void addDrawing(const QString& layer, std::function<void(QPainter&)> paint);

private:
    void rebuild();
    void applyRanges();
    void fitToLayout();
    void paintPanel(QPainter& painter, std::size_t index) const;
    void paintLabels(QPainter& painter, std::size_t index) const;

    Figure figure_;
    Theme theme_;
    AxisRanges ranges_;
    Legend legend_;
    std::vector<QCPAxisRect*> rects_;
    QCPMarginGroup* sharedMargins_;
};

} // namespace leadlag
