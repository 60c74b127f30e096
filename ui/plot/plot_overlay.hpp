#pragma once

#include <QPointF>
#include <QString>

namespace leadlag {

class FigurePlot;

/// The values of a panel's series at the pointer, one to a line.
[[nodiscard]] QString readoutAt(const FigurePlot& plot, std::size_t panel, QPointF pointer);

// These add items to the plot, which last for one frame.

/// A cursor, and those values beside it.
void addReadout(FigurePlot& plot, std::size_t panel, QPointF pointer);

/// Fades the plot, and says why it is out of date.
void addStaleNotice(FigurePlot& plot, const QString& reason, bool warning);

void addFocusFrame(FigurePlot& plot);

} // namespace leadlag
