#pragma once

#include "ui/plot/plot_layout.hpp"

#include <vector>

namespace leadlag {

/// The text within the panels: their captions, and the labels of points.
struct Annotations {
    std::vector<PlacedText> texts{};
    bool fit = true; ///< whether each found a place
};

/// Each goes to the nearest place that is free of other text, and in print also of data, if there is one.
[[nodiscard]] Annotations annotate(const Figure& figure, const PlotLayout& layout, const Theme& theme);

} // namespace leadlag
