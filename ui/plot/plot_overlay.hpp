#pragma once

#include <QPointF>
#include <QString>

class QPainter;

namespace leadlag {

class FigurePlot;

/// The values of a panel's series at the pointer, one to a line.
[[nodiscard]] QString readoutAt(const FigurePlot& plot, std::size_t panel, QPointF pointer);

/// A cursor, and those values beside it.
void paintReadout(QPainter& painter, const FigurePlot& plot, std::size_t panel, QPointF pointer);

/// Fades the plot, and says why it is out of date.
void paintStale(QPainter& painter, const FigurePlot& plot, const QString& reason, bool warning);

} // namespace leadlag
