#include "ui/plot/annotations.hpp"

#include "ui/plot/polyline.hpp"
#include "ui/plot/series_painter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

bool coversData(const QRectF& box, const Panel& panel, const PlacedPanel& placed, const Theme& theme) {
    const double marker = theme.pixels(5);
    const QRectF nearby = box.adjusted(-marker, -marker, marker, marker);
    return std::ranges::any_of(panel.series, [&](const Series& series) {
        const QPolygonF points = placed.pixelsOf(series);
        if (isJoined(series.look)) {
            return !clippedTo(box, points).empty();
        }
        return std::ranges::any_of(points,
                                   [&](QPointF at) { return std::isfinite(at.x() + at.y()) && nearby.contains(at); });
    });
}

QRectF movedInto(QRectF box, const QRectF& bounds) {
    box.moveLeft(std::max(bounds.left(), std::min(box.left(), bounds.right() - box.width())));
    box.moveTop(std::max(bounds.top(), std::min(box.top(), bounds.bottom() - box.height())));
    return box;
}

/// Places for a label about its point, the best first. The first `nearPlaces` are right beside it.
constexpr std::size_t nearPlaces = 8;

std::vector<QRectF> placesAbout(QPointF point, QSizeF size, bool below, const Theme& theme) {
    constexpr int mostRows = 8;
    const double clearance = theme.pixels(8);
    const double across = size.width() / 2 + clearance;
    const double down = (size.height() / 2 + clearance) * (below ? 1 : -1);
    std::vector<QPointF> offsets{{0, down},    {across, down}, {-across, down}, {across, 0},
                                 {-across, 0}, {0, -down},     {across, -down}, {-across, -down}};
    for (int row = 1; row <= mostRows; ++row) {
        const double farther = down + std::copysign(row * size.height(), down);
        for (const double x : {0.0, across, -across, 2 * across, -2 * across}) {
            offsets.insert(offsets.end(), {{x, farther}, {x, -farther}});
        }
    }
    std::vector<QRectF> places(offsets.size(), QRectF({}, size));
    for (std::size_t i = 0; i < places.size(); ++i) {
        places[i].moveCenter(point + offsets[i]);
    }
    return places;
}

void annotatePanel(Annotations& all, const Panel& panel, const PlacedPanel& placed, const Theme& theme) {
    const QRectF bounds = placed.box.adjusted(theme.pixels(3), 0, 0, 0);
    const auto add = [&](Label label, std::vector<QRectF> places, const QColor& colour) {
        const auto free = [&](const QRectF& box) { return !collides(box, all.texts); };
        const auto clear = [&](const QRectF& box) { return free(box) && !coversData(box, panel, placed, theme); };
        std::ranges::transform(places, places.begin(), [&](const QRectF& box) { return movedInto(box, bounds); });
        // A label that dodges the data jumps about during a drag. Only large type covers enough to be worth that.
        const bool dodges = theme.print || theme.scale > 1;
        const auto nearEnd =
            places.begin() + static_cast<std::ptrdiff_t>(dodges ? std::min(nearPlaces, places.size()) : 0);
        auto found = std::find_if(places.begin(), nearEnd, clear);
        found = found == nearEnd ? std::ranges::find_if(places, free) : found;
        all.fit = all.fit && found != places.end() && label.whole();
        if (found != places.end() && label.width() > 0) {
            all.texts.push_back({std::move(label), *found, colour});
        }
    };
    const int lines = static_cast<int>(bounds.height() / Label::lineHeight(theme.font));
    if (lines == 0) {
        return;
    }
    if (!panel.caption.empty()) {
        Label caption(panel.caption, theme.font, {bounds.width(), lines, true});
        const QRectF aboveMiddle(bounds.center() - QPointF(caption.width() / 2, caption.height() + theme.pixels(4)),
                                 caption.size());
        add(std::move(caption), {aboveMiddle}, theme.text);
    }
    for (const PointLabel& point : panel.labels) {
        const bool atFoot = std::isinf(point.y) && point.y < 0; // wherever a zoom has put that
        const QPointF at = placed.toPixel(point.x, atFoot ? placed.y.range.low : point.y);
        if (std::isfinite(at.x() + at.y()) && placed.box.adjusted(-2, -2, 2, 2).contains(at)) {
            Label label(point.text, theme.font, {bounds.width(), lines, true});
            std::vector<QRectF> places = placesAbout(at, label.size(), point.below, theme);
            add(std::move(label), std::move(places), theme.colour(point.ink));
        }
    }
}

} // namespace

Annotations annotate(const Figure& figure, const PlotLayout& layout, const Theme& theme) {
    Annotations all;
    for (std::size_t i = 0; i < layout.panels.size(); ++i) {
        annotatePanel(all, figure.panels[i], layout.panels[i], theme);
    }
    return all;
}

} // namespace leadlag
