#include "ui/typeset/label.hpp"

#include "ui/model/text.hpp"
#include "ui/model/theme.hpp"

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

// In ems.
constexpr double labelAscent = 0.93;
constexpr double labelDescent = 0.29;
constexpr double scriptSize = 0.7;
constexpr double subscriptDrop = 0.16;
constexpr double superscriptRise = 0.36;
constexpr double italicOverhang = 0.05;

/// The better places to end a line come first.
enum class LineBreak { clause, word, formula, none };

/// `space` is the first of a run of spaces.
LineBreak breakAt(const QString& text, qsizetype space) {
    if (text[space] != ' ' || text[space - 1] == ' ' || space + 1 == text.size()) {
        return LineBreak::none;
    }
    const QChar before = text[space - 1];
    const QChar after = text[space + 1];
    if (after == ' ') {
        return LineBreak::clause;
    }
    const QStringView operators = u"=+−×·±<>≤≥/";
    const bool sign = (after == u'−' || after == u'±') && space + 2 < text.size() && text[space + 2] != ' ';
    const bool inFormula = operators.contains(before) || (operators.contains(after) && !sign);
    const bool beforeUnit = before.isDigit();
    return inFormula || beforeUnit ? LineBreak::formula : LineBreak::word;
}

} // namespace

/// The text as one string, in which each character knows its span.
class Label::Setter {
public:
    struct Line {
        std::vector<TextSpan> spans{};
        std::vector<Run> runs{};
        double width = 0;
    };

    Setter(std::string_view text, const QFont& font) : spans_(spansOf(text)), font_(font) {
        for (const TextSpan& span : spans_) {
            text_ += qText(span.text);
            ends_.push_back(text_.size());
        }
    }

    [[nodiscard]] qsizetype size() const { return text_.size(); }

    /// Of the line that `from` is in, as the text itself breaks it.
    [[nodiscard]] qsizetype endOfLine(qsizetype from) const {
        const qsizetype end = text_.indexOf('\n', from);
        return end < 0 ? size() : end;
    }

    [[nodiscard]] qsizetype afterSpaces(qsizetype from) const {
        while (from < size() && (text_[from] == ' ' || text_[from] == '\n')) {
            ++from;
        }
        return from;
    }

    [[nodiscard]] Line line(qsizetype from, qsizetype to, bool ellipsis = false) const {
        Line line;
        for (std::size_t i = 0; i < spans_.size() && from < to; ++i) {
            if (const qsizetype end = std::min(ends_[i], to); end > from) {
                append(line, text_.sliced(from, end - from), spans_[i]);
                from = end;
            }
        }
        if (ellipsis) {
            append(line, "…", {});
        }
        return line;
    }

    /// The end of the best line that starts at `from` and splits no word; `from` itself if there is none.
    [[nodiscard]] qsizetype bestEnd(qsizetype from, double width) const {
        qsizetype best = from;
        LineBreak quality = LineBreak::formula;
        const qsizetype last = endOfLine(from);
        if (line(from, last).width <= width) {
            return last;
        }
        for (qsizetype end = from + 1; end <= last; ++end) {
            const LineBreak here = end == last ? LineBreak::clause : breakAt(text_, end);
            if (here != LineBreak::none && line(from, end).width > width) {
                break;
            }
            if (here <= quality) {
                best = end;
                quality = here;
            }
        }
        return best;
    }

    /// The same, anywhere between two characters.
    [[nodiscard]] qsizetype farthestEnd(qsizetype from, double width, bool ellipsis) const {
        qsizetype end = from;
        while (end < endOfLine(from)) {
            const qsizetype next = end + (text_[end].isHighSurrogate() ? 2 : 1);
            if (line(from, next, ellipsis).width > width) {
                break;
            }
            end = next;
        }
        return end;
    }

private:
    /// Spaces at a run's ends become distance, since programs that show SVG disagree about them.
    void append(Line& line, const QString& text, const TextSpan& style) const {
        const double em = font_.pixelSize();
        QFont font = font_;
        double drop = 0;
        if (style.italic) {
            font.setItalic(true);
        }
        if (style.level != TextSpan::Level::base) {
            font.setPixelSize(qRound(scriptSize * em));
            drop = em * (style.level == TextSpan::Level::below ? subscriptDrop : -superscriptRise);
        }
        const QFontMetricsF metrics(font);
        if (const QString ink = text.trimmed(); !ink.isEmpty()) {
            // An italic f reaches far back under what comes before it.
            line.width += style.italic ? std::max(-metrics.leftBearing(ink.front()), 0.0) : 0;
            const qsizetype spaces = text.indexOf(ink.front());
            const double indent = spaces > 0 ? metrics.horizontalAdvance(text.first(spaces)) : 0;
            line.runs.push_back({ink, font, {line.width + indent, labelAscent * em + drop}});
        }
        line.width += metrics.horizontalAdvance(text);
        line.width += style.italic ? std::max(-metrics.rightBearing(text.back()), italicOverhang * em) : 0;
        line.spans.push_back({text.toStdString(), style.italic, style.level});
    }

    std::vector<TextSpan> spans_;
    QFont font_;
    QString text_;
    std::vector<qsizetype> ends_;
};

Label::Label(std::string_view text, const QFont& font) : Label(text, font, Room{}) {}

Label::Label(std::string_view text, const QFont& font, const Room& room) : font_(font), centred_(room.centred) {
    const Setter setter(text, font);
    std::vector<Setter::Line> lines;
    if (Setter::Line all = setter.line(0, setter.size());
        all.width <= room.width && setter.size() > 0 && setter.endOfLine(0) == setter.size()) {
        lines.push_back(std::move(all));
    }
    for (qsizetype from = lines.empty() ? 0 : setter.size(); from < setter.size() && std::ssize(lines) < room.lines;) {
        qsizetype end = setter.bestEnd(from, room.width);
        const bool cut = end < setter.size() && std::ssize(lines) + 1 == room.lines;
        if (cut || end == from) {
            whole_ = false;
            end = setter.farthestEnd(from, room.width, cut);
        }
        if (end == from) {
            break;
        }
        lines.push_back(setter.line(from, end, cut));
        from = setter.afterSpaces(end);
    }
    for (const Setter::Line& line : lines) {
        width_ = std::max(width_, line.width);
    }
    for (Setter::Line& line : lines) {
        for (Run& run : line.runs) {
            run.at += QPointF(centred_ ? (width_ - line.width) / 2 : 0, height());
            runs_.push_back(std::move(run));
        }
        lines_.push_back(std::move(line.spans));
    }
}

double Label::lineHeight(const QFont& font) {
    return (labelAscent + labelDescent) * font.pixelSize();
}

QString Label::plainText() const {
    QString text;
    for (const std::vector<TextSpan>& line : lines_) {
        text += text.isEmpty() ? "" : "\n";
        for (const TextSpan& span : line) {
            text += qText(span.text);
        }
    }
    return text;
}

void Label::paint(QPainter& painter, QPointF topLeft) const {
    const bool onScreen = isOnScreen(painter);
    for (const Run& run : runs_) {
        if (!onScreen) {
            painter.setFont(run.font);
            painter.drawText(topLeft + run.at, run.text);
            continue;
        }
        if (run.glyphs.isEmpty()) { // shaping takes longer than drawing, and a drag draws the same labels many times
            QTextLayout layout(run.text, run.font);
            layout.beginLayout();
            QTextLine line = layout.createLine();
            layout.endLayout();
            run.glyphs = layout.glyphRuns();
            run.glyphsBaseline = line.ascent();
        }
        const QPointF at = (topLeft + run.at).toPoint();
        for (const QGlyphRun& glyphs : run.glyphs) {
            painter.drawGlyphRun(at - QPointF(0, run.glyphsBaseline), glyphs);
        }
    }
}

void PlacedText::paint(QPainter& painter) const {
    painter.setPen(colour);
    if (role != Role::yTitle) {
        label.paint(painter, box.topLeft());
        return;
    }
    painter.save();
    painter.translate(std::round(box.left()), std::round(box.bottom()));
    painter.rotate(-90);
    label.paint(painter, {});
    painter.restore();
}

void addBoxes(std::vector<TextBox>& boxes, const std::vector<PlacedText>& texts) {
    for (const PlacedText& text : texts) {
        boxes.push_back({text.label.plainText(), text.box});
    }
}

bool collides(const QRectF& box, const std::vector<PlacedText>& texts) {
    constexpr double touch = 0.01;
    const QRectF inner = box.adjusted(touch, touch, -touch, -touch);
    return std::ranges::any_of(texts, [&inner](const PlacedText& text) { return text.box.intersects(inner); });
}

} // namespace leadlag
