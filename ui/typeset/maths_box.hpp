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
    std::vector<QPolygonF> strokes{}; ///< fraction bars, radicals, accents and tall brackets

    void place(const MathsBox& other, QPointF at);
    /// At the right end, which a negative space moves back.
    void append(const MathsBox& other);
    void paint(QPainter& painter, QPointF at) const;
};

struct MathsFace {
    bool italic = false;
    bool bold = false;
};

enum class MathsAccent { dot, twoDots, threeDots, hat, tilde, bar, overline, arrow };

// The shapes that formulas are made of. `size` is that of the type, in pixels, and every measure is a share of it.

[[nodiscard]] MathsBox glyphBox(std::string_view text, double size, MathsFace face = {});
[[nodiscard]] MathsBox fractionBox(const MathsBox& top, const MathsBox& bottom, double size);
[[nodiscard]] MathsBox radicalBox(const MathsBox& inside, double size);
[[nodiscard]] MathsBox accentedBox(MathsBox base, MathsAccent accent, double size);
/// One of ( ) [ ] { } |, as tall as what it encloses. Anything else is left blank.
[[nodiscard]] MathsBox tallBracketBox(char bracket, const MathsBox& inside, double size);

} // namespace leadlag
