#pragma once

#include "ui/plot/panel_rect.hpp"

#include <vector>

namespace leadlag {

/// What is written within the panels: their captions, the labels of points and curves, and arrows to the poles and
/// zeros that lie outside.
struct Annotations {
    struct Arrow {
        QLineF line;
        Ink ink;
    };

    std::vector<PlacedText> texts{};
    std::vector<Arrow> arrows{};
    bool fit = true; ///< whether each text that must be there found a place
};

/// Each text goes to the nearest place that is free of other text, and in print also of data, if there is one.
void annotate(Annotations& all, const Panel& panel, const PanelRect& placed, const Theme& theme);

} // namespace leadlag
