#include "ui/teaching/typesetter.hpp"

#include "core/text/catalogue.hpp"
#include "core/text/strings.hpp"
#include "ui/model/text.hpp"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag {
namespace {

enum class Role { variable, upright, binary, relation, space };

struct MathsSymbol {
    std::string_view name;
    std::string_view text;
    Role role = Role::variable;
};

constexpr auto mathsSymbols = std::to_array<MathsSymbol>({
    {"alpha", "α"},
    {"beta", "β"},
    {"gamma", "γ"},
    {"delta", "δ"},
    {"varepsilon", "ε"},
    {"theta", "θ"},
    {"mu", "μ"},
    {"sigma", "σ"},
    {"sum", "∑", Role::upright},
    {"prod", "\u2009∏", Role::upright},
    {"ln", "ln", Role::upright},
    {"Delta", "Δ", Role::upright},
    {"infty", "∞", Role::upright},
    {"cos", "\u2009cos", Role::upright},
    {"sin", "\u2009sin", Role::upright},
    {"cosh", "\u2009cosh", Role::upright},
    {"pm", "±", Role::binary},
    {"cdot", "⋅", Role::binary},
    {"times", "\u2009×\u2009", Role::upright},
    {"le", "≤", Role::relation},
    {",", "\u2009", Role::upright},
    {"qquad", "", Role::space},
});

struct Atom {
    MathsBox box;
    Role role = Role::upright;
};

class MathsParser {
public:
    explicit MathsParser(std::string_view latex) : rest_(latex) {}

    /// Up to the end, a closing brace or \right.
    std::vector<Atom> atoms(double size, bool script) {
        std::vector<Atom> list;
        while (!(rest_ = trimmed(rest_)).empty() && rest_[0] != '}' && !rest_.starts_with("\\right")) {
            Atom next = atom(size, script);
            if (next.role == Role::binary && (list.empty() || list.back().role >= Role::binary)) {
                next.role = Role::upright; // a sign, not an operation
            }
            if (next.role >= Role::binary && !script) {
                const double gap = size * std::array{0.22, 0.28, 1.0}.at(static_cast<std::size_t>(next.role) - 2);
                MathsBox spaced;
                spaced.place(next.box, {gap, 0});
                spaced.width += gap;
                next.box = std::move(spaced);
            }
            attachScripts(next.box, size);
            list.push_back(std::move(next));
        }
        return list;
    }

private:
    bool accept(std::string_view text) {
        const bool found = rest_.starts_with(text);
        rest_.remove_prefix(found ? text.size() : 0);
        return found;
    }

    std::string_view takeWhile(bool (*belongs)(char)) {
        const std::size_t length = std::max<std::size_t>(
            static_cast<std::size_t>(std::ranges::find_if_not(rest_, belongs) - rest_.begin()), 1);
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    static MathsBox glyphs(std::string_view text, double size, bool italic) {
        QFont font(QStringList{"STIX", "STIXGeneral", "serif"}, -1, -1, italic);
        font.setPixelSize(qRound(size));
        const QString run = qText(text);
        return {QFontMetricsF(font).horizontalAdvance(run) + (italic ? 0.03 * size : 0),
                0.72 * size,
                0.22 * size,
                {{run, font, {}}}};
    }

    MathsBox row(double size, bool script) {
        MathsBox box;
        for (const Atom& each : atoms(size, script)) {
            box.place(each.box, {box.width, 0});
        }
        return box;
    }

    MathsBox argument(double size, bool script) {
        if (!accept("{")) {
            const std::string_view one = takeWhile([](char) { return false; });
            return glyphs(one, size, !one.empty() && isLetter(one[0]));
        }
        MathsBox box = row(size, script);
        accept("}");
        return box;
    }

    void attachScripts(MathsBox& box, double size) {
        const double end = box.width;
        for (bool below = accept("_"); below || accept("^"); below = accept("_")) {
            box.place(argument(size * 0.72, true), {end, below ? 0.2 * size : -0.4 * size});
        }
    }

    MathsBox fraction(double size, bool script) {
        const MathsBox top = argument(size, script);
        const MathsBox bottom = argument(size, script);
        const double width = std::max(top.width, bottom.width) + 0.4 * size;
        const double axis = -0.26 * size;
        MathsBox box{.width = width, .strokes = {QList<QPointF>{{0.1 * size, axis}, {width - 0.1 * size, axis}}}};
        box.place(top, {(width - top.width) / 2, axis - 0.14 * size - top.descent});
        box.place(bottom, {(width - bottom.width) / 2, axis + 0.16 * size + bottom.ascent});
        return box;
    }

    MathsBox radical(double size, bool script) {
        const MathsBox inside = argument(size, script);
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

    MathsBox bracketed(double size, bool script) {
        const MathsBox inside = row(size, script);
        accept("\\right)");
        MathsBox box;
        box.place(inside, {0.55 * size, 0});
        box.width += 0.55 * size;
        for (const double side : {-1.0, 1.0}) {
            QPolygonF& arc = box.strokes.emplace_back();
            for (int step = -8; step <= 8; ++step) {
                const double along = step / 8.0;
                arc.append({box.width / 2 + side * (inside.width / 2 + 0.34 * size * (1 - along * along)),
                            std::lerp(-inside.ascent, inside.descent, (along + 1) / 2)});
            }
        }
        return box;
    }

    Atom atom(double size, bool script) {
        if (accept("\\frac")) {
            return {fraction(size, script)};
        }
        if (accept("\\sqrt")) {
            return {radical(size, script)};
        }
        if (accept("\\left(")) {
            return {bracketed(size, script)};
        }
        if (accept("\\mathrm{")) {
            Atom word{glyphs(takeWhile([](char c) { return c != '}'; }), size, false)};
            accept("}");
            return word;
        }
        if (accept("\\")) {
            const MathsSymbol& symbol =
                findNamed(mathsSymbols, takeWhile([](char c) { return isLetter(c); }), "LaTeX command");
            return {glyphs(symbol.text, size, symbol.role == Role::variable), symbol.role};
        }
        if (isLetter(rest_[0])) {
            return {glyphs(takeWhile([](char c) { return isLetter(c); }), size, true)};
        }
        if (rest_[0] == '\'') {
            return {glyphs(takeWhile([](char c) { return c == '\''; }).size() > 1 ? "″" : "′", size, false)};
        }
        const std::string_view text = takeWhile([](char c) { return isDigit(c) || c == '.'; });
        const Role plain = text == "=" || text == "<" ? Role::relation : Role::upright;
        return {glyphs(text == "-" ? "−" : text, size, false), text == "+" || text == "-" ? Role::binary : plain};
    }

    std::string_view rest_;
};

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

void MathsBox::paint(QPainter& painter, QPointF at) const {
    for (const Run& run : runs) {
        painter.setFont(run.font);
        painter.drawText(at + run.at, run.text);
    }
    for (const QPolygonF& stroke : strokes) {
        painter.drawPolyline(stroke.translated(at));
    }
}

MathsBox typeset(std::string_view latex, int pixelSize, double width) {
    std::vector<MathsBox> pieces;
    for (const Atom& atom : MathsParser(latex).atoms(pixelSize, false)) {
        if (pieces.empty() || atom.role >= Role::binary) {
            pieces.emplace_back();
        }
        pieces.back().place(atom.box, {pieces.back().width, 0});
    }
    std::vector<MathsBox> lines(1);
    for (const MathsBox& piece : pieces) {
        if (!lines.back().runs.empty() && lines.back().width + piece.width > width) {
            lines.push_back({.width = 1.5 * pixelSize});
        }
        lines.back().place(piece, {lines.back().width, 0});
    }
    MathsBox all;
    for (const MathsBox& line : lines) {
        all.place(line, {0, all.runs.empty() ? 0 : all.descent + 0.35 * pixelSize + line.ascent});
    }
    return all;
}

} // namespace leadlag
