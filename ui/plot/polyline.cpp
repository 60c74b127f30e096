#include "ui/plot/polyline.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Moves `end` along the segment until it is inside the box. False if the segment misses the box.
/// Working from the other end keeps the digits when this one is 1e300 pixels away.
bool pullInside(QPointF& end, QPointF other, const QRectF& box) {
    if (const double y = std::clamp(end.y(), box.top(), box.bottom()); y != end.y()) {
        if ((other.y() < y) == (end.y() < y) && other.y() != y) {
            return false;
        }
        end = {other.x() + (end.x() - other.x()) * ((y - other.y()) / (end.y() - other.y())), y};
    }
    if (const double x = std::clamp(end.x(), box.left(), box.right()); x != end.x()) {
        if ((other.x() < x) == (end.x() < x) && other.x() != x) {
            return false;
        }
        end = {x, other.y() + (end.y() - other.y()) * ((x - other.x()) / (end.x() - other.x()))};
    }
    return end.y() >= box.top() - 1e-6 && end.y() <= box.bottom() + 1e-6;
}

QPointF withinReach(QPointF point) {
    return {std::clamp(point.x(), -1e12, 1e12), std::clamp(point.y(), -1e12, 1e12)};
}

} // namespace

std::vector<QPolygonF> clippedTo(const QRectF& box, const QPolygonF& line) {
    std::vector<QPolygonF> stretches;
    bool joined = false;
    for (qsizetype i = 1; i < line.size(); ++i) {
        QPointF from = withinReach(line[i - 1]);
        QPointF to = withinReach(line[i]);
        const QPointF whole = to;
        if (std::isnan(from.x() + from.y() + to.x() + to.y()) || !pullInside(from, to, box) ||
            !pullInside(to, from, box)) {
            joined = false;
            continue;
        }
        if (!joined) {
            stretches.emplace_back().append(from);
        }
        stretches.back().append(to);
        joined = to == whole;
    }
    return stretches;
}

// Douglas and Peucker's method.
QPolygonF simplified(const QPolygonF& line, double tolerance) {
    QPolygonF kept{QList<QPointF>{line.front()}};
    std::vector<qsizetype> ends{line.size() - 1};
    for (qsizetype start = 0; !ends.empty();) {
        const QPointF chord = line[ends.back()] - line[start];
        const double squaredLength = std::max(QPointF::dotProduct(chord, chord), 1e-18);
        qsizetype farthest = 0;
        double most = tolerance * tolerance;
        for (qsizetype i = start + 1; i < ends.back(); ++i) {
            const QPointF offset = line[i] - line[start];
            const QPointF miss =
                offset - chord * std::clamp(QPointF::dotProduct(offset, chord) / squaredLength, 0.0, 1.0);
            if (const double squared = QPointF::dotProduct(miss, miss); squared > most) {
                most = squared;
                farthest = i;
            }
        }
        if (farthest != 0) {
            ends.push_back(farthest);
        } else {
            start = ends.back();
            ends.pop_back();
            kept.append(line[start]);
        }
    }
    return kept;
}

} // namespace leadlag
