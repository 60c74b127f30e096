#include "ui/plot/annotations.hpp"

#include "ui/plot/polyline.hpp"
#include "ui/plot/unseen_roots.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

bool coversData(const QRectF& box, const Panel& panel, const PanelRect& placed, const Theme& theme, bool guidesCount) {
    const double marker = theme.pixels(5);
    const QRectF nearby = box.adjusted(-marker, -marker, marker, marker);
    return std::ranges::any_of(panel.series, [&](const Series& series) {
        const QPolygonF points = placed.pixelsOf(series);
        if (isJoined(series.look)) {
            return (guidesCount || !isGuide(series.ink)) && !clippedTo(box, points).empty();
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

/// Places for a label about its point, the best first. The first `nearPlaces` are beside it, or one row away.
constexpr std::size_t nearPlaces = 14;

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

/// Early on what shows of a line, where the curves of a view have not yet met the marks; or else at the first point.
std::optional<QPointF> placeForName(const Series& series, const Panel& panel, const PanelRect& placed) {
    // A key has no points of its own, and stands for the series that looks like it.
    const auto drawn = std::ranges::find_if(panel.series, [&series](const Series& other) {
        return series.x.empty() ? !other.x.empty() && other.ink == series.ink && other.look == series.look
                                : &other == &series;
    });
    if (drawn == panel.series.end()) {
        return std::nullopt;
    }
    const QPolygonF points = placed.pixelsOf(*drawn);
    if (!isJoined(series.look)) {
        return points.front();
    }
    constexpr double shareOfWay = 0.2;
    QPainterPath path;
    for (const QPolygonF& stretch : clippedTo(placed.frame(), points)) {
        path.addPolygon(stretch);
    }
    return path.isEmpty() ? std::nullopt : std::optional(path.pointAtPercent(shareOfWay));
}

class Annotator {
public:
    Annotator(Annotations& all, const Panel& panel, const PanelRect& placed, const Theme& theme)
        : all_(all), panel_(panel), placed_(placed), theme_(theme),
          bounds_(placed.frame().adjusted(theme.pixels(3), 0, 0, 0)),
          room_{bounds_.width(), static_cast<int>(bounds_.height() / Label::lineHeight(theme.font)), true} {}

    [[nodiscard]] bool hasRoom() const { return room_.lines > 0; }

    // Each returns whether the text is there in full, or need not be.

    bool addCaption(const std::string& text) {
        Label caption(text, theme_.font, room_);
        const QRectF aboveMiddle(bounds_.center() - QPointF(caption.width() / 2, caption.height() + theme_.pixels(4)),
                                 caption.size());
        return add(std::move(caption), {aboveMiddle}, theme_.text);
    }

    bool addLabel(const std::string& text, QPointF at, Ink ink, bool below) {
        if (!std::isfinite(at.x() + at.y()) || !placed_.frame().adjusted(-2, -2, 2, 2).contains(at)) {
            return true;
        }
        Label label(text, theme_.font, room_);
        std::vector<QRectF> places = placesAbout(at, label.size(), below, theme_);
        return add(std::move(label), std::move(places), theme_.colour(ink));
    }

    /// It is left out unless it can stand near the marks that it speaks of, and cover none.
    void addRemark(const std::string& text, QPointF at, Ink ink) {
        Label label(text, theme_.font, room_);
        std::vector<QRectF> places = placesAbout(at, label.size(), true, theme_);
        places.resize(nearPlaces);
        for (const bool ofGuides : {true, false}) {
            for (const QRectF& place : places) {
                if (const QRectF box = movedInto(place, bounds_); label.whole() && isClear(box, ofGuides)) {
                    all_.texts.push_back({std::move(label), box, theme_.colour(ink)});
                    return;
                }
            }
        }
    }

    /// Beside its line it could be taken for the next line's, so it stands on it, or else is left out.
    void addOnGuide(const std::string& text, QPointF at, Ink ink) {
        Label label(text, theme_.font, room_);
        QRectF box({}, label.size());
        box.moveCenter(at);
        if (bounds_.contains(box) && isClear(box, false)) {
            all_.texts.push_back({std::move(label), box, theme_.colour(ink)});
        }
    }

private:
    [[nodiscard]] bool isFree(const QRectF& box) const {
        const double space = theme_.pixels(4);
        return !collides(box.adjusted(-space, 0, space, 0), all_.texts);
    }

    [[nodiscard]] bool isClear(const QRectF& box, bool ofGuides = true) const {
        const auto holdsArrow = [&box](const Annotations::Arrow& arrow) { return box.contains(arrow.line.center()); };
        return isFree(box) && std::ranges::none_of(all_.arrows, holdsArrow) &&
               !coversData(box, panel_, placed_, theme_, ofGuides);
    }

    bool add(Label label, std::vector<QRectF> places, const QColor& colour) {
        const auto free = [this](const QRectF& box) { return isFree(box); };
        const auto clear = [this](const QRectF& box) { return isClear(box); };
        std::ranges::transform(places, places.begin(), [this](const QRectF& box) { return movedInto(box, bounds_); });
        // A label that dodges the data jumps about during a drag. That is worth it only for large type, among poles
        // and zeros, which it could hide, or where the label must move anyway.
        const bool dodges = theme_.print || theme_.scale > 1 || panel_.holdsRoots || !free(places.front());
        const auto nearEnd =
            places.begin() + static_cast<std::ptrdiff_t>(dodges ? std::min(nearPlaces, places.size()) : 0);
        auto found = std::find_if(places.begin(), nearEnd, clear);
        found = found == nearEnd ? std::ranges::find_if(places, free) : found;
        const bool whole = found != places.end() && label.whole();
        if (found != places.end() && label.width() > 0) {
            all_.texts.push_back({std::move(label), *found, colour});
        }
        return whole;
    }

    Annotations& all_;
    const Panel& panel_;
    const PanelRect& placed_;
    const Theme& theme_;
    QRectF bounds_;
    Label::Room room_;
};

} // namespace

void annotate(Annotations& all, const Panel& panel, const PanelRect& placed, const Theme& theme) {
    Annotator annotator(all, panel, placed, theme);
    if (!annotator.hasRoom()) {
        return;
    }
    if (!panel.caption.empty()) {
        all.fit &= annotator.addCaption(panel.caption);
    }
    for (const PointLabel& point : panel.labels) {
        const bool atFoot = std::isinf(point.y) && point.y < 0; // wherever a zoom has put that
        const QPointF at = placed.toPixel(point.x, atFoot ? placed.y().range().lower : point.y);
        if (isGuide(point.ink)) {
            annotator.addOnGuide(point.text, at, point.ink);
        } else {
            all.fit &= annotator.addLabel(point.text, at, point.ink, point.below);
        }
    }
    for (const Series& series : panel.series) {
        const bool below = series.named == Series::Named::below;
        if (series.label.empty() || !(below || series.named == Series::Named::above)) {
            continue;
        }
        if (const std::optional<QPointF> at = placeForName(series, panel, placed)) {
            all.fit &= annotator.addLabel(series.label, *at, series.ink, below);
        }
    }
    for (const UnseenRoots& roots : unseenRoots(panel, placed, theme)) {
        if (!roots.arrow.isNull()) {
            all.arrows.push_back({roots.arrow, roots.ink});
        }
        annotator.addRemark(roots.words, roots.arrow.p1(), roots.ink);
    }
}

} // namespace leadlag
