#pragma once

#include "ui/plot/plot_layout.hpp"

#include <span>

namespace leadlag {

/// Of the vertical axes' titles.
enum class TitlePlace { beside, above };

/// Adds panels that are stacked on one horizontal axis, with their ticks and titles, all within `cell`.
void placeColumn(PlotLayout& layout, std::span<const PlotOutline::Panel> panels, const QRectF& cell, TitlePlace titles,
                 const Theme& theme);

} // namespace leadlag
