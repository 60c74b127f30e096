#pragma once

#include "core/views/figure_styling.hpp"
#include "ui/plot/legend.hpp"
#include "ui/plot/ticks.hpp"

#include <QPolygonF>

#include <string>
#include <vector>

namespace leadlag {

/// All of a figure that its layout depends on. During a drag it seldom changes.
struct PlotOutline {
    struct Panel {
        std::string xTitle;
        std::string yTitle;
        AxisScale x;
        AxisScale y;
        double weight;
        bool equalScales;

        bool operator==(const Panel&) const = default;
    };

    std::vector<Panel> panels{};
    bool sideBySide = false;
    std::vector<LegendEntry> legend{};

    bool operator==(const PlotOutline&) const = default;
};

[[nodiscard]] PlotOutline outlineOf(const Figure& figure, const AxisRanges& ranges);

struct PlacedPanel {
    QRectF box{}; ///< on whole pixels
    AxisScale x{};
    AxisScale y{};
    Ticks xTicks{};
    Ticks yTicks{};

    [[nodiscard]] QPointF toPixel(double atX, double atY) const {
        return {box.left() + x.shareOf(atX) * box.width(), box.bottom() - y.shareOf(atY) * box.height()};
    }
    [[nodiscard]] QPointF toValue(QPointF pixel) const {
        return {x.valueAt((pixel.x() - box.left()) / box.width()),
                y.valueAt((box.bottom() - pixel.y()) / box.height())};
    }
    [[nodiscard]] QPolygonF pixelsOf(const Series& series) const;
};

struct PlotLayout {
    std::vector<PlacedPanel> panels{};
    std::vector<PlacedText> texts{};
    std::vector<Swatch> swatches{};
    /// Whether every word is there, and every panel can be read. Even if not, no text overlaps or is cut off.
    bool fits = true;
};

/// The one rule for the window, the projector and print. When room is short, ticks are dropped, then titles wrap, then
/// they move above their panels. Beyond that the figure does not fit, and the legend and the titles are cut short.
[[nodiscard]] PlotLayout layOutPlot(const PlotOutline& outline, const QRectF& room, const Theme& theme);

} // namespace leadlag
