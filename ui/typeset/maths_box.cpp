#include "ui/typeset/maths_box.hpp"

#include "ui/model/text.hpp"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// An opening bracket in a square: x runs from its back (0) to its tips (1), and y from its top (0) to its foot (1).
QList<QPointF> bracketOutline(char bracket) {
    if (bracket == '[' || bracket == ']') {
        return {{1, 0}, {0.2, 0}, {0.2, 1}, {1, 1}};
    }
    if (bracket == '{' || bracket == '}') {
        return {{1, 0}, {0.5, 0.06}, {0.5, 0.44}, {0, 0.5}, {0.5, 0.56}, {0.5, 0.94}, {1, 1}};
    }
    if (bracket == '|') {
        return {{0.5, 0}, {0.5, 1}};
    }
    constexpr int segments = 16;
    QList<QPointF> arc;
    for (int step = 0; step <= segments; ++step) {
        const double along = static_cast<double>(step) / segments;
        arc.append({std::pow(2 * along - 1, 2), along});
    }
    return arc;
}

/// About the middle of its own foot. `halfWidth` is that of what it covers.
QList<QPointF> accentOutline(MathsAccent accent, double halfWidth) {
    switch (accent) {
    case MathsAccent::hat:
        return {{-0.15, 0}, {0, -0.13}, {0.15, 0}};
    case MathsAccent::tilde:
        return {{-0.18, 0}, {-0.12, -0.07}, {-0.06, -0.08}, {0.06, -0.01}, {0.12, -0.02}, {0.18, -0.09}};
    case MathsAccent::arrow:
        return {{-0.2, -0.06}, {0.2, -0.06}, {0.1, -0.13}, {0.2, -0.06}, {0.1, 0.01}};
    case MathsAccent::overline:
        return {{-halfWidth, -0.03}, {halfWidth, -0.03}};
    default:
        return {{-0.18, -0.03}, {0.18, -0.03}};
    }
}

/// How high the ink reaches, which for a small letter is well below the box's ascent.
double inkHeightOf(const MathsBox& box) {
    double height = box.strokes.empty() ? 0 : box.ascent;
    for (const MathsBox::Run& run : box.runs) {
        height = std::max(height, -run.at.y() - QFontMetricsF(run.font).tightBoundingRect(run.text).top());
    }
    return height;
}

} // namespace

void MathsBox::place(const MathsBox& other, QPointF at) {
    for (const Run& run : other.runs) {
        runs.push_back({run.text, run.font, run.at + at});
    }
    for (const QPolygonF& stroke : other.strokes) {
        strokes.push_back(stroke.translated(at));
    }
    width = std::max(width, at.x() + other.width);
    ascent = std::max(ascent, other.ascent - at.y());
    descent = std::max(descent, other.descent + at.y());
}

void MathsBox::append(const MathsBox& other) {
    const double end = width + other.width;
    place(other, {width, 0});
    width = end;
}

void MathsBox::paint(QPainter& painter, QPointF at) const {
    for (const Run& run : runs) {
        painter.setFont(run.font);
        painter.drawText(at + run.at, run.text);
    }
    for (const QPolygonF& stroke : strokes) {
        painter.drawPolyline(stroke.translated(at));
    }
}

MathsBox glyphBox(std::string_view text, double size, MathsFace face) {
    QFont font(QStringList{"STIX", "STIXGeneral", "serif"}, -1, face.bold ? QFont::Bold : -1, face.italic);
    font.setPixelSize(std::max(qRound(size), 1));
    const QString run = qText(text);
    const double overhang = face.italic ? 0.03 * size : 0;
    return {QFontMetricsF(font).horizontalAdvance(run) + overhang, 0.72 * size, 0.22 * size, {{run, font, {}}}};
}

MathsBox fractionBox(const MathsBox& top, const MathsBox& bottom, double size) {
    const double width = std::max(top.width, bottom.width) + 0.4 * size;
    const double axis = -0.26 * size;
    MathsBox box{.width = width, .strokes = {QList<QPointF>{{0.1 * size, axis}, {width - 0.1 * size, axis}}}};
    box.place(top, {(width - top.width) / 2, axis - 0.14 * size - top.descent});
    box.place(bottom, {(width - bottom.width) / 2, axis + 0.16 * size + bottom.ascent});
    return box;
}

MathsBox radicalBox(const MathsBox& inside, double size) {
    const double top = -inside.ascent - 0.14 * size;
    const double knee = inside.descent - 0.55 * size;
    MathsBox box{.ascent = -top,
                 .strokes = {QList<QPointF>{{0, knee + 0.1 * size},
                                            {0.15 * size, knee},
                                            {0.38 * size, inside.descent},
                                            {0.7 * size, top},
                                            {0.8 * size + inside.width, top}}}};
    box.place(inside, {0.76 * size, 0});
    return box;
}

MathsBox accentedBox(MathsBox base, MathsAccent accent, double size) {
    const bool slanted = base.runs.size() == 1 && base.runs[0].font.italic();
    const QPointF foot(base.width / 2 + (slanted ? 0.06 * size : 0), -inkHeightOf(base) - 0.1 * size);
    if (accent <= MathsAccent::threeDots) {
        const std::size_t count = static_cast<std::size_t>(accent) + 1;
        const MathsBox dots = glyphBox(std::string_view("...").substr(0, count), size);
        base.runs.push_back({dots.runs[0].text, dots.runs[0].font, foot - QPointF(dots.width / 2, 0)});
    } else {
        QPolygonF& stroke = base.strokes.emplace_back();
        for (const QPointF point : accentOutline(accent, base.width / 2 / size)) {
            stroke.append(foot + point * size);
        }
    }
    base.ascent = std::max(base.ascent, 0.15 * size - foot.y());
    return base;
}

MathsBox tallBracketBox(char bracket, const MathsBox& inside, double size) {
    if (std::string_view("()[]{}|").find(bracket) == std::string_view::npos) {
        return {};
    }
    const bool closes = bracket == ')' || bracket == ']' || bracket == '}';
    MathsBox box{0.55 * size, inside.ascent, inside.descent};
    QPolygonF& stroke = box.strokes.emplace_back();
    for (const QPointF point : bracketOutline(bracket)) {
        const double fromBack = (0.18 + 0.3 * point.x()) * size;
        stroke.append({closes ? box.width - fromBack : fromBack, std::lerp(-inside.ascent, inside.descent, point.y())});
    }
    return box;
}

} // namespace leadlag
