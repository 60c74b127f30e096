#pragma once

#include "ui/plot/plot_layout.hpp"

#include <functional>
#include <vector>

namespace leadlag {

/// The grid, the series, the axes and the legend.
void paintPlot(QPainter& painter, const Figure& figure, const PlotLayout& layout, const Theme& theme);

void paintTexts(QPainter& painter, const std::vector<PlacedText>& texts);

/// The chosen method and the accents last, so that they lie on top.
[[nodiscard]] std::vector<std::reference_wrapper<const Series>> inPaintingOrder(const Figure& figure,
                                                                                const Panel& panel);

} // namespace leadlag
