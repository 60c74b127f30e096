#include "ui/plot/traces.hpp"

#include "core/numerics/wide.hpp"
#include "ui/plot/polyline.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

using Look = Series::Look;

/// In pen widths. No two have the same period, so each curve of several that coincide shows through the others' gaps.
QList<qreal> dashPatternOf(const Series& series) {
    if (series.look == Look::dashed) {
        return {4, 2.5};
    }
    static const std::array<QList<qreal>, 6> patterns{
        {{4, 3.5}, {1.3, 2}, {5, 2.8, 1.3, 2.8}, {6.3, 2}, {2.3, 3.6}, {9, 2.5, 1.3, 2, 1.3, 2.5}}};
    return series.dashes == 0 ? QList<qreal>() : patterns.at((series.dashes - 1) % patterns.size());
}

Trace lineOf(const Series& series, const QPolygonF& points, const QRectF& box, const Theme& theme) {
    Trace line{Trace::Kind::line, series.ink, clippedTo(box, points)};
    for (QPolygonF& stretch : line.stretches) {
        for (qsizetype i = 1; i < stretch.size(); ++i) {
            line.crossings += (stretch[i] - stretch[i - 1]).manhattanLength() / (box.width() + box.height());
        }
        stretch = simplified(stretch, theme.print ? 0.05 : 0.15);
    }
    // On screen the library would turn a pen of exactly 1 into one pixel of the device, which is too faint at 200 %.
    const double hairline = theme.print ? theme.scale : 0.999;
    const bool thin = line.isScribble() || series.look == Look::joinedDots || series.ink == Ink::guide;
    line.pen =
        QPen(theme.colour(series.ink), thin ? hairline : 1.5 * theme.scale, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
    if (const QList<qreal> dashes = dashPatternOf(series); !dashes.isEmpty() && !line.isScribble()) {
        line.pen.setDashPattern(dashes);
    }
    return line;
}

/// Far enough apart to leave the line visible, and at other places for each ink, so that none hides another.
QPolygonF spacedOut(const QPolygonF& points, Ink ink, const QRectF& box, const Theme& theme) {
    const double spacing = (theme.print ? 64 : 96) * theme.scale;
    double next = box.left() + spacing * std::fmod(0.3 + 0.382 * static_cast<int>(ink), 1.0);
    QPolygonF chosen;
    for (const QPointF at : points) {
        if (at.x() >= next) {
            chosen.append(at);
            next += spacing * std::floor((at.x() - next) / spacing + 1);
        }
    }
    return chosen;
}

/// Markers shrink as they crowd, so that they stay apart.
Trace markersOf(const Series& series, const QPolygonF& points, const Theme& theme) {
    constexpr qsizetype fewestInCrowd = 12;
    constexpr double roomForFullSize = 8; // pixels
    constexpr double smallestShare = 0.55;
    Trace markers{Trace::Kind::markers, series.ink, {points}, Qt::NoPen, series.look == Look::joinedDots ? 0.75 : 1};
    if (points.size() >= fewestInCrowd) {
        const double room = (points.back().x() - points.front().x()) / static_cast<double>(points.size());
        markers.size *= std::clamp(room / (roomForFullSize * theme.scale), smallestShare, 1.0);
    }
    return markers;
}

/// From each point to the nearest other, across or up. Points that no mark could tell apart count as one.
double gapAround(QPointF point, const QPolygonF& points, double unresolved) {
    double gap = infinity;
    for (const QPointF other : points) {
        const double distance = std::max(std::abs(other.x() - point.x()), std::abs(other.y() - point.y()));
        gap = distance > unresolved ? std::min(gap, distance) : gap;
    }
    return gap;
}

/// Rings or crosses. Each shrinks until it stands clear of its neighbours. At its full size, a method's has that
/// method's marker at its centre, which tells it apart in grey print.
void addOutlines(std::vector<Trace>& traces, const Series& series, const QPolygonF& points, const Theme& theme) {
    const bool marked = series.ink < Ink::reference;
    const double size = theme.print ? 0.8 : 1;
    const double fullRadius = (marked || series.ink == Ink::accent ? 6.5 : 5) * size * theme.scale;
    const Trace::Kind kind = series.look == Look::rings ? Trace::Kind::rings : Trace::Kind::crosses;
    for (const QPointF at : points) {
        constexpr double shareOfGap = 0.42;
        const double radius = std::min(shareOfGap * gapAround(at, points, leastGapOfOutlines(theme)), fullRadius);
        const double width = std::min((marked ? 1.2 : 1.8) * theme.scale, radius / 2.2);
        const std::vector<QPolygonF> alone{QList{at}};
        traces.push_back({kind, series.ink, alone, QPen(theme.colour(series.ink), width), radius});
        if (marked && radius > 0.7 * fullRadius) {
            traces.push_back({Trace::Kind::markers, series.ink, alone, Qt::NoPen, size});
        }
    }
}

/// The library pays for each curve, however short.
void mergeLikeMarks(std::vector<Trace>& traces) {
    std::vector<Trace> merged;
    for (Trace& trace : traces) {
        const auto like = std::ranges::find_if(
            merged, [&trace](const Trace& other) { return other.kind == trace.kind && other.size == trace.size; });
        if (like == merged.end()) {
            merged.push_back(std::move(trace));
        } else {
            like->stretches.front().append(trace.stretches.front());
        }
    }
    traces = std::move(merged);
}

} // namespace

std::vector<Trace> tracesOf(const Series& series, const QPolygonF& points, const QRectF& box, const Theme& theme) {
    std::vector<Trace> traces;
    if (isJoined(series.look)) {
        traces.push_back(lineOf(series, points, box, theme));
    }
    if (series.look != Look::line && series.look != Look::dashed) {
        QPolygonF inside = points;
        inside.removeIf([&box](QPointF at) { return !std::isfinite(at.x() + at.y()) || !box.contains(at); });
        if (series.look == Look::crosses || series.look == Look::rings) {
            addOutlines(traces, series, inside, theme);
            mergeLikeMarks(traces);
        } else {
            const bool few = series.look == Look::markedLine;
            traces.push_back(markersOf(series, few ? spacedOut(inside, series.ink, box, theme) : inside, theme));
        }
    }
    std::erase_if(traces, [](const Trace& trace) { return trace.stretches.empty() || trace.stretches[0].isEmpty(); });
    return traces;
}

std::vector<Trace> sampleOf(const Series& series, const QRectF& box, const Theme& theme) {
    const QPolygonF centre(QList{box.center()});
    const QPolygonF across(QList<QPointF>{{box.left(), box.center().y()}, {box.right(), box.center().y()}});
    if (series.look != Look::markedLine && series.look != Look::joinedDots) {
        return tracesOf(series, isJoined(series.look) ? across : centre, box, theme);
    }
    Series line = series;
    line.look = Look::line;
    return {lineOf(line, across, box, theme), markersOf(line, centre, theme)};
}

} // namespace leadlag
