#include "ui/plot/polyline.hpp"

#include "core/numerics/wide.hpp"

#include <QLineF>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr QPointF lineBreak(notANumber, notANumber);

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
    for (qsizetype i = 1; i < line.size() && !box.isEmpty(); ++i) {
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

// One pass. Each point narrows the fan of slopes, seen from the last point kept, along which the line may go on.
QPolygonF simplified(const QPolygonF& line, double tolerance) {
    QPolygonF kept{QList<QPointF>{line.front()}};
    QPointF direction;
    double reach = 0;
    double lowest = 0;
    double highest = 0;
    for (qsizetype i = 1; i < line.size(); ++i) {
        QPointF offset = line[i] - kept.back();
        const double along = QPointF::dotProduct(offset, direction);
        const double across = direction.x() * offset.y() - direction.y() * offset.x();
        if (reach > 0 && along >= reach && across >= lowest * along && across <= highest * along) {
            reach = along;
            lowest = std::max(lowest, (across - tolerance) / along);
            highest = std::min(highest, (across + tolerance) / along);
            continue;
        }
        if (reach > 0) {
            kept.append(line[i - 1]);
            offset = line[i] - line[i - 1];
        }
        reach = std::sqrt(QPointF::dotProduct(offset, offset));
        if (reach > 0) {
            direction = offset / reach;
            highest = tolerance / reach;
            lowest = -highest;
        }
    }
    kept.append(line.back());
    return kept;
}

QPolygonF dashesOf(const QPolygonF& line, const QList<qreal>& pattern, double unit) {
    QPolygonF dashes{QList{line.front()}};
    qsizetype part = 0; // the even ones are drawn
    double toEndOfPart = pattern.front() * unit;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QLineF segment(line[i - 1], line[i]);
        const double length = segment.length();
        for (; toEndOfPart < length; toEndOfPart += pattern[++part % pattern.size()] * unit) {
            dashes.append(segment.pointAt(toEndOfPart / length));
            if (part % 2 == 0) {
                dashes.append(lineBreak);
            }
        }
        toEndOfPart -= length;
        if (part % 2 == 0) {
            dashes.append(line[i]);
        }
    }
    return dashes;
}

QPolygonF segmentsOf(const QPolygonF& line) {
    QPolygonF segments;
    for (qsizetype i = 1; i < line.size(); ++i) {
        segments << line[i - 1] << line[i] << lineBreak;
    }
    return segments;
}

} // namespace leadlag
