#pragma once

#include "core/scenario/figure_settings.hpp"
#include "core/views/figure/figure.hpp"

#include <map>
#include <string>
#include <vector>

namespace leadlag {

/// Ranges that replace the fitted ones, by axis label. Stacked panels share a label, and so a range.
using AxisRanges = std::map<std::string, Range>;

/// The label of the rings that mark the table's entries on a curve. A picture with no table leaves them out.
inline constexpr auto marksOfTable = "in the table";

/// The figure as a picture shows it: framed, with the chosen panels only, and in the user's words. Throws Error if no
/// panel is left, or for a range that its axis cannot show.
[[nodiscard]] Figure styledFigure(Figure figure, const FigureSettings& settings, const AxisRanges& ranges);

/// For the window, which fits an axis whose range cannot be shown, and must say so.
void warnOfUnusableRanges(Figure& figure, const AxisRanges& ranges);

/// Without the series that the legend calls by these names, nor their labels, their rows of the table or the notes on
/// them. An unlabelled series goes with the name that stands for its ink and look, or else with its whole ink.
[[nodiscard]] Figure withoutSeries(Figure figure, const std::vector<std::string>& names);

[[nodiscard]] bool showsPanel(const FigureSettings& settings, const Panel& panel);
void setPanelShown(FigureSettings& settings, const Panel& panel, bool shown);

// What the user can give another name, each once and in order.
[[nodiscard]] std::vector<std::string> axisLabelsOf(const std::vector<Panel>& panels, Axis Panel::*axis);
[[nodiscard]] std::vector<std::string> seriesNamesOf(const std::vector<Panel>& panels);

} // namespace leadlag
