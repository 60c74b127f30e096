#pragma once

#include "ui/plot/plot_layout.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// What stands above a picture's plot.
struct SheetHeading {
    std::string title{}; ///< the user's
    std::string caption{};
};

/// A figure laid out for print, from the origin: its heading, its plot, its table and its notes.
struct FigureSheet {
    Theme theme;
    QSizeF size;
    PlotLayout plot{};                  ///< with all of the sheet's text
    std::vector<std::string> leftOut{}; ///< the parts that there was no room for

    void paint(QPainter& painter, const Figure& figure) const;
};

/// Of the parts that the settings leave open, each is taken in only if the plot still has most of the room.
[[nodiscard]] FigureSheet layOutSheet(const Figure& figure, const SheetHeading& heading, const FigureSettings& settings,
                                      QSizeF size, const Theme& theme);

/// The figure's plot, with its table and notes beneath if there is room for them.
void paintFigure(QPainter& painter, const QRect& box, const Figure& figure, const AxisRanges& ranges,
                 const Theme& theme);

} // namespace leadlag
