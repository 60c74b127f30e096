#pragma once

#include "ui/plot/figure_plot.hpp"

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace leadlag {

/// What stands above a picture's plot.
struct SheetHeading {
    std::string title{}; ///< the user's
    std::string caption{};
};

/// A figure laid out for print, from the origin: its heading, its plot, its table and its notes.
struct FigureSheet {
    QSizeF size{};
    std::shared_ptr<FigurePlot> plot{};             ///< a widget that is never shown
    std::vector<PlacedText> texts{};                ///< above and beneath the plot
    std::vector<std::pair<QPointF, Ink>> markers{}; ///< beside the table's rows
    bool fits = false;
    std::vector<std::string> leftOut{}; ///< the parts that there was no room for

    void paint(QCPPainter& painter) const;
};

/// Of the parts that the settings leave open, each is taken in only if the plot still has most of the room.
[[nodiscard]] FigureSheet layOutSheet(const Figure& figure, const SheetHeading& heading, const FigureSettings& settings,
                                      QSizeF size, const Theme& theme);

/// The figure's plot, with its table and notes beneath if there is room for them.
void paintFigure(QCPPainter& painter, const QRect& box, const Figure& figure, const AxisRanges& ranges,
                 const Theme& theme);

} // namespace leadlag
