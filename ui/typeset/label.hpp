#pragma once

#include "core/text/spans.hpp"

#include <QColor>
#include <QFont>
#include <QGlyphRun>
#include <QRectF>
#include <QString>

#include <limits>
#include <string_view>
#include <vector>

class QPainter;

namespace leadlag {

/// Text set in type as spansOf describes. It knows its size, and never exceeds the room that it is given.
class Label {
public:
    struct Room {
        double width = std::numeric_limits<double>::infinity();
        int lines = std::numeric_limits<int>::max();
        bool centred = false;
    };

    Label() = default;
    Label(std::string_view text, const QFont& font);
    /// Lines break where the text does, then between clauses, then between words, and only then within a formula.
    Label(std::string_view text, const QFont& font, const Room& room);

    /// It follows the type size and not the font's own spacing, which is very wide in a font for mathematics.
    [[nodiscard]] static double lineHeight(const QFont& font);

    [[nodiscard]] double width() const { return width_; }
    [[nodiscard]] double height() const { return static_cast<double>(lines_.size()) * lineHeight(font_); }
    [[nodiscard]] QSizeF size() const { return {width(), height()}; }
    /// False if a word had to be broken, or the end left off.
    [[nodiscard]] bool whole() const { return whole_; }
    [[nodiscard]] bool centred() const { return centred_; }
    [[nodiscard]] const QFont& font() const { return font_; }
    [[nodiscard]] const std::vector<std::vector<TextSpan>>& lines() const { return lines_; }
    [[nodiscard]] QString plainText() const;

    void paint(QPainter& painter, QPointF topLeft) const;

private:
    class Setter;

    struct Run {
        QString text;
        QFont font;
        QPointF at; ///< the left end of its baseline
        mutable QList<QGlyphRun> glyphs{};
        mutable double glyphsBaseline = 0;
    };

    QFont font_;
    double width_ = 0;
    bool whole_ = true;
    bool centred_ = false;
    std::vector<std::vector<TextSpan>> lines_;
    std::vector<Run> runs_;
};

/// Where a piece of text is.
struct TextBox {
    QString text;
    QRectF box;
};

struct PlacedText {
    enum class Role { other, tick, xTitle, yTitle }; ///< a yTitle reads upwards

    Label label;
    QRectF box;
    QColor colour;
    Role role = Role::other;
    std::size_t panel = 0;

    void paint(QPainter& painter) const;
};

void addBoxes(std::vector<TextBox>& boxes, const std::vector<PlacedText>& texts);

/// Whether the box runs into any of the texts. Touching does not count.
[[nodiscard]] bool collides(const QRectF& box, const std::vector<PlacedText>& texts);

} // namespace leadlag
