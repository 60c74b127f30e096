#include "ui/model/text.hpp"
#include "ui/typeset/text_block.hpp"
#include "ui/typeset/text_measure.hpp"

#include <QFontMetrics>

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>

namespace leadlag {
namespace {

/// Takes from the columns that have the most to spare until all fit, and only then from the widest.
void narrowColumns(std::vector<int>& widths, const std::vector<int>& least, int room) {
    std::vector<int> spare(widths.size());
    std::ranges::transform(widths, least, spare.begin(), std::minus());
    for (int excess = std::accumulate(widths.begin(), widths.end(), -std::max(room, 0)); excess > 0; --excess) {
        const auto most = std::ranges::max_element(spare);
        --*(*most > 0 ? widths.begin() + (most - spare.begin()) : std::ranges::max_element(widths));
        --*most;
    }
}

/// Its first column, and those from `from` up to `to`.
TextTable partOfTable(const TextTable& table, std::size_t from, std::size_t to) {
    const auto partOf = [=](const std::vector<std::string>& cells) {
        std::vector<std::string> kept;
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (column == 0 || (column >= from && column < to)) {
                kept.push_back(cells[column]);
            }
        }
        return kept;
    };
    TextTable part{partOf(table.headings)};
    std::ranges::transform(table.rows, std::back_inserter(part.rows), partOf);
    return part;
}

} // namespace

std::vector<int> TextBlock::columnWidths(const TextTable& table) const {
    std::vector<int> widths(table.rows.front().size());
    for (std::size_t column = 0; column < widths.size(); ++column) {
        // Plain text is measured only if it is about as long as the longest so far: measuring is what takes the time.
        qsizetype longest = 0;
        for (std::size_t row = 0; row <= table.rows.size(); ++row) {
            const std::vector<std::string>& cells = row == 0 ? table.headings : table.rows[row - 1];
            const QString text = column < cells.size() ? qText(cells[column]) : "";
            if (inType_) {
                widths[column] =
                    std::max(widths[column], qCeil(labelOf(text, Tone::plain, Label::Room{}.width).width()));
            } else if (!text.isEmpty() && 4 * text.size() >= 3 * longest) {
                longest = std::max(longest, text.size());
                widths[column] = std::max(widths[column], textWidth(theme_.font, text));
            }
        }
    }
    return widths;
}

std::vector<int> TextBlock::leastColumnWidths(const TextTable& table) const {
    constexpr qsizetype longestNumber = 14; // with its unit
    std::vector<int> widths(table.rows.front().size());
    for (std::size_t row = 0; row <= table.rows.size(); ++row) {
        const std::vector<std::string>& cells = row == 0 ? table.headings : table.rows[row - 1];
        for (std::size_t column = 0; column < std::min(cells.size(), widths.size()); ++column) {
            const QString text = qText(cells[column]);
            const bool whole = row > 0 && column > 0 && text.size() <= longestNumber;
            for (const QString& piece : whole ? QStringList{text} : text.split(' ')) {
                const int width = qCeil(labelOf(piece, Tone::plain, Label::Room{}.width).width());
                widths[column] = std::max(widths[column], width);
            }
        }
    }
    return widths;
}

int TextBlock::addRow(const std::vector<std::string>& cells, QPoint at, const std::vector<int>& widths, int gap,
                      bool wraps, std::size_t faintCells) {
    const int line = lineHeight();
    int tallest = cells.empty() ? 0 : line;
    for (std::size_t column = 0; column < cells.size(); ++column) {
        const QString text = qText(cells[column]);
        const Tone usual = column < faintCells ? Tone::faint : Tone::plain;
        const int width = widths.at(column) + (wraps ? 1 : gap); // the one is for rounding
        const int height = wraps ? std::max(line, qCeil(labelOf(text, usual, width).height())) : line;
        items_.push_back({{at, QSize(width, height)},
                          text,
                          text.startsWith(u'⚠') ? Tone::warning : usual,
                          wraps,
                          1,
                          wraps || inType_});
        tallest = std::max(tallest, height);
        at.rx() += widths[column] + (widths[column] > 0 ? gap : 0);
    }
    return tallest;
}

void TextBlock::addTable(const TextTable& table, const std::vector<Ink>& inks) {
    if (table.rows.empty()) {
        return;
    }
    const int usualGap = theme_.pixels(14);
    const int indent = inks.empty() ? 0 : usualGap;
    std::vector<int> widths = columnWidths(table);
    const int gaps = static_cast<int>(std::ranges::count_if(widths, [](int width) { return width > 0; })) - 1;
    const int textWidth = std::accumulate(widths.begin(), widths.end(), indent);
    const int gap = std::clamp((width_ - textWidth) / std::max(gaps, 1), usualGap / 2, usualGap);
    const bool wraps = textWidth + gaps * gap > width_;
    if (wraps) {
        const int room = width_ - indent - gaps * gap - 1;
        const std::vector<int> least = leastColumnWidths(table);
        if (widths.size() > 3 && std::accumulate(least.begin(), least.end(), 0) > room) {
            const std::size_t middle = 1 + widths.size() / 2;
            addTable(partOfTable(table, 1, middle), inks);
            addTable(partOfTable(table, middle, widths.size()), inks);
            return;
        }
        narrowColumns(widths, least, room);
    }
    const int blockWidth = textWidth + (gaps + 1) * gap;
    const auto blocks = static_cast<std::size_t>(
        table.rows.size() > 5 && !inks.empty() ? std::clamp((width_ + gap) / blockWidth, 1, 3) : 1);
    const std::size_t rowsPerBlock = (table.rows.size() + blocks - 1) / blocks;
    const int blockPitch = std::min(std::max(blockWidth, width_ / static_cast<int>(blocks)), blockWidth + 2 * gap);
    const double markerDrop = (inType_ ? lineHeight() : QFontMetrics(theme_.font).height()) / 2.0;
    const int top = height_;
    QPoint at;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        if (row % rowsPerBlock == 0) {
            at = {static_cast<int>(row / rowsPerBlock) * blockPitch + indent, top};
            at.ry() += addRow(table.headings, at, widths, gap, wraps, table.headings.size());
        }
        if (row < inks.size()) {
            markers_.emplace_back(QPointF(at.x() - 0.65 * indent, at.y() + markerDrop), inks[row]);
        }
        at.ry() += addRow(table.rows[row], at, widths, gap, wraps, table.headings.empty() ? 1 : 0);
        height_ = std::max(height_, at.y());
    }
    height_ += theme_.pixels(4);
}

} // namespace leadlag
