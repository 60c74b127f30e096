#pragma once

#include "core/numerics/range.hpp"

#include <QPointF>

#include <optional>

namespace leadlag {

class FigurePlot;

/// A stretch of a plot's horizontal axis, which a drag draws afresh or moves by one of its ends.
class StretchChooser {
public:
    explicit StretchChooser(FigurePlot& plot) : plot_(plot) {}

    /// With none, the plot has no stretch to choose. An end may be infinite.
    void setStretch(const std::optional<Range>& stretch) { stretch_ = stretch; }
    [[nodiscard]] bool isOffered() const { return stretch_.has_value(); }
    [[nodiscard]] bool isNearEnd(QPointF pixel) const { return endOpposite(pixel).has_value(); }

    void drag(QPointF from, QPointF to);
    /// What the drag has chosen; nothing if it was too short to be meant.
    [[nodiscard]] std::optional<Range> finish();

    /// Adds items, which last for one frame, that shade what lies outside.
    void addShade() const;

private:
    /// If the pixel is on one end, the other.
    [[nodiscard]] std::optional<double> endOpposite(QPointF pixel) const;
    [[nodiscard]] double pixelOf(double x) const;

    FigurePlot& plot_;
    std::optional<Range> stretch_;
    std::optional<Range> dragged_;
};

} // namespace leadlag
