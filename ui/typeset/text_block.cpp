#include "ui/typeset/text_block.hpp"

#include "ui/model/text.hpp"
#include "ui/typeset/prose.hpp"
#include "ui/typeset/text_measure.hpp"

#include <QFontMetrics>
#include <QPainter>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace leadlag {

Label TextBlock::labelOf(const QString& text, Tone tone, double width) const {
    return {inType_ ? text.toStdString() : verbatim(text.toStdString()),
            tone == Tone::strong ? theme_.boldFont() : theme_.font,
            {.width = width}};
}

QColor TextBlock::colourOf(Tone tone) const {
    return std::array{theme_.text, theme_.faintText, theme_.text, theme_.warning, theme_.colour(Ink::firstMethod)}.at(
        static_cast<std::size_t>(tone));
}

int TextBlock::lineHeight() const {
    return inType_ ? qCeil(Label::lineHeight(theme_.font)) : QFontMetrics(theme_.font).height() + theme_.pixels(2);
}

void TextBlock::addParagraph(const QString& text, Tone tone) {
    if (inType_) {
        const int height = qCeil(labelOf(text, tone, width_).height());
        items_.push_back({{0, height_, width_, height}, text, tone, true, 1, true});
        height_ += height + theme_.pixels(3);
        return;
    }
    const int height = wrappedHeight(tone == Tone::strong ? theme_.boldFont() : theme_.font, text, width_);
    items_.push_back({{0, height_, width_, height}, text, tone, true});
    height_ += height + theme_.pixels(3);
}

void TextBlock::addProse(const std::vector<TextPiece>& pieces, Tone tone) {
    if (pieces.empty()) {
        return;
    }
    const auto prose =
        std::make_shared<const Prose>(pieces, tone == Tone::strong ? theme_.boldFont() : theme_.font, width_);
    const QRect box(0, height_, width_, qCeil(prose->height()));
    items_.push_back({.box = box, .text = prose->plainText(), .tone = tone, .wraps = true, .prose = prose});
    height_ += box.height() + theme_.pixels(3);
}

double TextBlock::squeezeOf(const QString& text, Tone tone) const {
    const QFontMetrics metrics(tone == Tone::strong ? theme_.boldFont() : theme_.font);
    return std::min(1.0, static_cast<double>(width_) / std::max(metrics.horizontalAdvance(text), 1));
}

void TextBlock::addLine(const QString& text, Tone tone) {
    const QFontMetrics metrics(tone == Tone::strong ? theme_.boldFont() : theme_.font);
    items_.push_back({{0, height_, width_, metrics.height()}, text, tone, false, squeezeOf(text, tone)});
    height_ += metrics.height() + theme_.pixels(3);
}

void TextBlock::addFacts(const TextTable& facts) {
    const QFontMetrics metrics(theme_.font);
    int indent = 0;
    for (const std::vector<std::string>& fact : facts.rows) {
        indent = std::max(indent, textWidth(theme_.font, qText(fact.at(0))) + theme_.pixels(14));
    }
    for (const std::vector<std::string>& fact : facts.rows) {
        const QString value = qText(fact.at(1));
        const bool wraps = textWidth(theme_.font, value) > width_ - indent;
        QRect box(indent, height_, width_ - indent, metrics.height());
        if (wraps) {
            box.setHeight(wrappedHeight(theme_.font, value, box.width()));
        }
        items_.push_back({{0, height_, indent, metrics.height()}, qText(fact[0]), Tone::faint});
        items_.push_back({box, value, value.startsWith(u'⚠') ? Tone::warning : Tone::plain, wraps});
        height_ += box.height() + theme_.pixels(2);
    }
    height_ += theme_.pixels(4);
}

void TextBlock::addFooter(const Figure& figure, int tallest) {
    const TextBlock before = *this;
    TextTable table = figure.table;
    std::vector<Note> notes = figure.notes;
    for (bool cut = false;; cut = true) {
        addTable(table, figure.rowInks);
        for (const Note& note : notes) {
            addParagraph(qText(note.text), note.warning ? Tone::warning : Tone::plain);
        }
        if (cut) {
            addLine("… and more, which a larger window shows", Tone::faint);
        }
        if (height_ <= tallest || (table.rows.empty() && notes.empty())) {
            return;
        }
        *this = before;
        const auto plain = std::find_if(notes.rbegin(), notes.rend(), [](const Note& note) { return !note.warning; });
        if (plain != notes.rend()) {
            notes.erase(std::prev(plain.base()));
        } else if (!table.rows.empty()) {
            table.rows.pop_back();
        } else {
            notes.pop_back();
        }
    }
}

std::vector<PlacedText> TextBlock::placed(QPointF origin) const {
    std::vector<PlacedText> texts;
    for (const Item& item : items_) {
        Label label = labelOf(item.text, item.tone, item.wraps ? item.box.width() : Label::Room{}.width);
        const QSizeF size = item.asLabel ? label.size() : QSizeF(label.width() * item.squeeze, item.box.height());
        if (!item.text.isEmpty()) {
            texts.push_back({std::move(label), {origin + item.box.topLeft(), size}, colourOf(item.tone)});
        }
    }
    return texts;
}

QString TextBlock::plainText() const {
    QString text;
    int top = 0;
    for (const Item& item : items_) {
        text += (std::exchange(top, item.box.top()) == item.box.top() ? "\t" : "\n") + item.text;
    }
    return text.trimmed();
}

QRect TextBlock::changedSince(const TextBlock& earlier) const {
    if (items_.size() != earlier.items_.size() || markers_ != earlier.markers_) {
        return {0, 0, width_, std::max(height_, earlier.height_)};
    }
    QRect changed;
    for (std::size_t i = 0; i < items_.size(); ++i) {
        changed |= items_[i] == earlier.items_[i] ? QRect() : items_[i].box | earlier.items_[i].box;
    }
    return changed;
}

void TextBlock::paint(QPainter& painter, QPoint origin, const QRect& part) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const int ascent = QFontMetrics(theme_.font).ascent();
    std::optional<Tone> tone;
    for (const Item& item : items_) {
        if (!part.isNull() && !part.intersects(item.box)) {
            continue;
        }
        if (std::exchange(tone, item.tone) != item.tone) {
            painter.setFont(item.tone == Tone::strong ? theme_.boldFont() : theme_.font);
            painter.setPen(colourOf(item.tone));
        }
        if (item.prose) {
            item.prose->paint(painter, item.box.topLeft() + origin, colourOf(item.tone));
        } else if (item.asLabel) {
            labelOf(item.text, item.tone, item.wraps ? item.box.width() : Label::Room{}.width)
                .paint(painter, item.box.topLeft() + origin);
            tone.reset(); // it has changed the font
        } else if (item.wraps) {
            painter.drawText(item.box.translated(origin), Qt::TextWordWrap | Qt::TextDontClip, item.text);
        } else if (item.squeeze < 1) {
            painter.save();
            painter.translate(item.box.topLeft() + origin + QPoint(0, ascent));
            painter.scale(item.squeeze, std::max(item.squeeze, 0.85));
            painter.drawText(0, 0, item.text);
            painter.restore();
        } else if (!item.text.isEmpty()) {
            painter.drawText(item.box.topLeft() + origin + QPoint(0, ascent), item.text);
        }
    }
    for (const auto& [at, ink] : markers_) {
        theme_.paintMarker(painter, at + origin, ink);
    }
    painter.restore();
}

} // namespace leadlag
