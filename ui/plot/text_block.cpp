#include "ui/plot/text_block.hpp"

#include "ui/model/text.hpp"

#include <QFontMetrics>
#include <QPainter>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace leadlag {

void TextBlock::addParagraph(const QString& text, Tone tone) {
    const QFontMetrics metrics(tone == Tone::strong ? theme_.boldFont() : theme_.font);
    const int height = metrics.boundingRect(QRect(0, 0, width_, 10000), Qt::TextWordWrap, text).height();
    items_.push_back({{0, height_, width_, height}, text, tone, true});
    height_ += height + theme_.pixels(3);
}

void TextBlock::addLine(const QString& text, Tone tone) {
    const QFontMetrics metrics(tone == Tone::strong ? theme_.boldFont() : theme_.font);
    const double squeeze = std::min(1.0, static_cast<double>(width_) / std::max(metrics.horizontalAdvance(text), 1));
    items_.push_back({{0, height_, width_, metrics.height()}, text, tone, false, squeeze});
    height_ += metrics.height() + theme_.pixels(3);
}

void TextBlock::addTable(const TextTable& table, const std::vector<Ink>& inks) {
    if (table.rows.empty()) {
        return;
    }
    const QFontMetrics metrics(theme_.font);
    const int gap = theme_.pixels(14);
    const int line = metrics.height() + theme_.pixels(2);
    const int indent = inks.empty() ? 0 : gap;
    std::vector<int> widths(table.rows.front().size());
    for (std::size_t column = 0; column < widths.size(); ++column) {
        // Text is measured only if it is about as long as the longest so far: measuring is what takes the time.
        std::size_t longest = 0;
        for (std::size_t row = 0; row <= table.rows.size(); ++row) {
            const std::vector<std::string>& cells = row == 0 ? table.headings : table.rows[row - 1];
            if (const QString text = column < cells.size() ? qText(cells[column]) : "";
                !text.isEmpty() && 4 * static_cast<std::size_t>(text.size()) >= 3 * longest) {
                longest = std::max(longest, static_cast<std::size_t>(text.size()));
                widths[column] = std::max(widths[column], metrics.horizontalAdvance(text) + gap);
            }
        }
    }
    const int blockWidth = std::accumulate(widths.begin(), widths.end(), indent);
    const auto blocks = static_cast<std::size_t>(
        table.rows.size() > 5 && !inks.empty() ? std::clamp((width_ + gap) / blockWidth, 1, 3) : 1);
    const std::size_t rowsPerBlock = (table.rows.size() + blocks - 1) / blocks;
    const int blockPitch = std::min(std::max(blockWidth, width_ / static_cast<int>(blocks)), blockWidth + 2 * gap);
    const auto addRow = [&](const std::vector<std::string>& cells, QPoint at, bool heading) {
        for (std::size_t column = 0; column < cells.size(); ++column) {
            const QString text = qText(cells[column]);
            const bool faint = heading || (column == 0 && table.headings.empty());
            const Tone usual = faint ? Tone::faint : Tone::plain;
            items_.push_back(
                {{at, QSize(widths.at(column), line)}, text, text.startsWith(u'⚠') ? Tone::warning : usual});
            at.rx() += widths[column];
        }
    };
    const int top = height_ + (table.headings.empty() ? 0 : line);
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const QPoint at(static_cast<int>(row / rowsPerBlock) * blockPitch + indent,
                        top + static_cast<int>(row % rowsPerBlock) * line);
        if (row % rowsPerBlock == 0) {
            addRow(table.headings, at - QPoint(0, line), true);
        }
        addRow(table.rows[row], at, false);
        if (row < inks.size()) {
            markers_.emplace_back(QPointF(at.x() - 0.65 * indent, at.y() + metrics.height() / 2.0), inks[row]);
        }
    }
    height_ = top + static_cast<int>(rowsPerBlock) * line + theme_.pixels(4);
}

void TextBlock::addFacts(const TextTable& facts) {
    const QFontMetrics metrics(theme_.font);
    int indent = 0;
    for (const std::vector<std::string>& fact : facts.rows) {
        indent = std::max(indent, metrics.horizontalAdvance(qText(fact.at(0))) + theme_.pixels(14));
    }
    for (const std::vector<std::string>& fact : facts.rows) {
        const QString value = qText(fact.at(1));
        const bool wraps = metrics.horizontalAdvance(value) > width_ - indent;
        QRect box(indent, height_, width_ - indent, metrics.height());
        if (wraps) {
            box.setHeight(metrics.boundingRect(box, Qt::TextWordWrap, value).height());
        }
        items_.push_back({{0, height_, indent, metrics.height()}, qText(fact[0]), Tone::faint});
        items_.push_back({box, value, value.startsWith(u'⚠') ? Tone::warning : Tone::plain, wraps});
        height_ += box.height() + theme_.pixels(2);
    }
    height_ += theme_.pixels(4);
}

void TextBlock::addFooter(const Figure& figure) {
    addTable(figure.table, figure.rowInks);
    for (const Note& note : figure.notes) {
        addParagraph(qText(note.text), note.warning ? Tone::warning : Tone::plain);
    }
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
            painter.setPen(
                std::array{theme_.text, theme_.faintText, theme_.text, theme_.warning, theme_.colour(Ink::firstMethod)}
                    .at(static_cast<std::size_t>(item.tone)));
        }
        if (item.wraps) {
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
