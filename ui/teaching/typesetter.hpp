#pragma once

#include <QFont>
#include <QPolygonF>
#include <QString>

#include <string_view>
#include <vector>

class QPainter;

namespace leadlag {

/// Typeset mathematics, placed about the left end of its baseline.
struct MathsBox {
    struct Run {
        QString text;
        QFont font;
        QPointF at;
    };

    double width = 0;
    double ascent = 0;
    double descent = 0;
    std::vector<Run> runs{};
    std::vector<QPolygonF> strokes{}; ///< fraction bars, radicals and tall brackets

    void place(const MathsBox& other, QPointF at);
    void paint(QPainter& painter, QPointF at) const;
};

/// Sets the LaTeX that the working page writes: scripts, \frac, \sqrt, \left( \right), \mathrm, Greek letters and
/// a few operators. Lines wider than `width` break before a relation or a sign. Throws Error for any other command.
[[nodiscard]] MathsBox typeset(std::string_view latex, int pixelSize, double width);

} // namespace leadlag
