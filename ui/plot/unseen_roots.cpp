#include "ui/plot/unseen_roots.hpp"

#include "core/numerics/number_text.hpp"
#include "ui/plot/polyline.hpp"
#include "ui/plot/traces.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace leadlag {
namespace {

std::string countOfRoots(std::size_t count, const Series& series) {
    return (count == 1 ? "" : std::to_string(count) + " ") + (series.look == Series::Look::rings ? "zero" : "pole") +
           (count == 1 ? "" : "s");
}

Qt::Edge edgeTowards(QPointF point, const QRectF& frame) {
    const QPointF offset = point - frame.center();
    if (std::abs(offset.x()) / frame.width() >= std::abs(offset.y()) / frame.height()) {
        return offset.x() < 0 ? Qt::LeftEdge : Qt::RightEdge;
    }
    return offset.y() < 0 ? Qt::TopEdge : Qt::BottomEdge;
}

void addThoseOutside(std::vector<UnseenRoots>& unseen, const Series& series, const QPolygonF& points,
                     const QRectF& frame, const Theme& theme) {
    std::map<Qt::Edge, std::vector<qsizetype>> beyond;
    for (qsizetype i = 0; i < points.size(); ++i) {
        if (std::isfinite(points[i].x() + points[i].y()) && !frame.contains(points[i])) {
            beyond[edgeTowards(points[i], frame)].push_back(i);
        }
    }
    for (const auto& [edge, roots] : beyond) {
        const qsizetype nearest =
            std::ranges::min(roots, {}, [&](qsizetype i) { return (points[i] - frame.center()).manhattanLength(); });
        const std::vector<QPolygonF> way = clippedTo(frame, QList{frame.center(), points[nearest]});
        if (way.empty()) {
            continue;
        }
        QLineF fromEdge(way.front().back(), frame.center());
        fromEdge.setLength(theme.pixels(8));
        const auto root = static_cast<std::size_t>(nearest);
        const bool loneAndReal = roots.size() == 1 && series.y[root] == 0;
        unseen.push_back(
            {{fromEdge.p2(), fromEdge.p1()},
             countOfRoots(roots.size(), series) + (loneAndReal ? " at " + shortText(series.x[root], 3) : ""),
             series.ink});
    }
}

double gapBetween(QPointF a, QPointF b) {
    return std::max(std::abs(a.x() - b.x()), std::abs(a.y() - b.y()));
}

/// A repeated root has a label of its own, so it takes two places that differ.
bool marksMerge(const QPolygonF& points, const Theme& theme) {
    constexpr double repeated = 1e-3; // pixels
    return std::ranges::any_of(points, [&](QPointF at) {
        return std::ranges::any_of(points, [&](QPointF other) {
            return gapBetween(at, other) > repeated && gapBetween(at, other) <= leastGapOfOutlines(theme);
        });
    });
}

/// Close neighbours are counted with the marks that merge, so that one count serves the whole crowd.
void addClusters(std::vector<UnseenRoots>& unseen, const Series& series, QPolygonF points, const QRectF& frame,
                 const Theme& theme) {
    points.removeIf([&frame](QPointF at) { return !std::isfinite(at.x() + at.y()) || !frame.contains(at); });
    while (!points.isEmpty()) {
        QPolygonF cluster{QList{points.takeLast()}};
        for (qsizetype i = 0; i < cluster.size(); ++i) {
            const auto joining = std::partition(points.begin(), points.end(), [&](QPointF other) {
                return gapBetween(cluster[i], other) > 2 * leastGapOfOutlines(theme);
            });
            std::copy(joining, points.end(), std::back_inserter(cluster));
            points.erase(joining, points.end());
        }
        if (marksMerge(cluster, theme)) {
            const QPointF middle = cluster.boundingRect().center();
            unseen.push_back(
                {{middle, middle}, countOfRoots(static_cast<std::size_t>(cluster.size()), series), series.ink});
        }
    }
}

} // namespace

std::vector<UnseenRoots> unseenRoots(const Panel& panel, const PanelRect& placed, const Theme& theme) {
    std::vector<UnseenRoots> unseen;
    for (const Series& series : panel.series) {
        const bool roots = series.look == Series::Look::rings || series.look == Series::Look::crosses;
        if (panel.holdsRoots && roots && series.ink != Ink::ghost) {
            const QPolygonF points = placed.pixelsOf(series);
            addThoseOutside(unseen, series, points, placed.frame(), theme);
            addClusters(unseen, series, points, placed.frame(), theme);
        }
    }
    return unseen;
}

} // namespace leadlag
