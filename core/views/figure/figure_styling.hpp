#pragma once

#include "core/scenario/figure_settings.hpp"
#include "core/views/figure/figure.hpp"

#include <map>
#include <string>
#include <vector>

namespace leadlag {

/// Ranges that replace the fitted ones, by the axes' identifiers. Stacked panels share one, and so a range.
using AxisRanges = std::map<std::string, Range>;

/// The figure as a picture shows it: framed, with the chosen panels only, and in the user's words. Throws Error if no
/// panel is left, or for a range that its axis cannot show.
[[nodiscard]] Figure styledFigure(Figure figure, const FigureSettings& settings, const AxisRanges& ranges);

/// For the window, which fits an axis whose range cannot be shown, and must say so.
void warnOfUnusableRanges(Figure& figure, const AxisRanges& ranges);

/// Without the series that have these identifiers, nor their labels, their rows of the table or the notes on
/// them. An unnamed series goes with the name that stands for its ink and look, or else with its whole ink.
[[nodiscard]] Figure withoutSeries(Figure figure, const std::vector<std::string>& ids);

[[nodiscard]] bool showsPanel(const FigureSettings& settings, const Panel& panel);
void setPanelShown(FigureSettings& settings, const Panel& panel, bool shown);

// What the user can give another name, each once and in order.
[[nodiscard]] std::vector<PartName> axisNamesOf(const std::vector<Panel>& panels, Axis Panel::*axis);
[[nodiscard]] std::vector<PartName> seriesNamesOf(const std::vector<Panel>& panels);

[[nodiscard]] std::vector<std::string> labelsOf(const std::vector<PartName>& parts);

/// As flags number them. Scripts count on gain, phase and error being 1, 2 and 3, so a spectrum above them comes last.
[[nodiscard]] std::vector<Panel> inCountingOrder(std::vector<Panel> panels);

} // namespace leadlag
