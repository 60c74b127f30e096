#include "ui/plot/legend.hpp"

#include "ui/model/text.hpp"
#include "ui/plot/series_painter.hpp"

#include <QFontMetrics>
#include <QPainter>

#include <algorithm>

namespace leadlag {
namespace {

constexpr int swatchWidth = 22;
constexpr int labelIndent = 27;

} // namespace

Legend::Legend(const Figure& figure, const Theme& theme) : theme_(theme) {
    const QFontMetrics metrics(theme.font);
    rowHeight_ = metrics.height() + theme.pixels(3);
    for (const Panel& panel : figure.panels) {
        for (const Series& series : panel.series) {
            const QString label = qText(series.label);
            if (!label.isEmpty() && std::ranges::count(entries_, label, &Entry::label) == 0) {
                entries_.push_back({{"", series.ink, series.look},
                                    label,
                                    metrics.horizontalAdvance(label) + theme.pixels(labelIndent)});
            }
        }
    }
}

std::vector<QPoint> Legend::flow(int width) const {
    std::vector<QPoint> places;
    QPoint next;
    for (const Entry& entry : entries_) {
        if (next.x() > 0 && next.x() + entry.width > width) {
            next = {0, next.y() + rowHeight_};
        }
        places.push_back(next);
        next.rx() += entry.width + theme_.pixels(14);
    }
    return places;
}

int Legend::heightFor(int width) const {
    return rowHeight_ + (entries_.empty() ? 0 : flow(width).back().y());
}

void Legend::paint(QPainter& painter, const QRect& box) const {
    const std::vector<QPoint> places = flow(box.width());
    painter.setFont(theme_.font);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const QPoint at = box.topLeft() + places[i];
        paintSwatch(painter, theme_, entries_[i].style, QRect(at, QSize(theme_.pixels(swatchWidth), rowHeight_)));
        painter.setPen(theme_.text);
        painter.drawText(QRect(at + QPoint(theme_.pixels(labelIndent), 0), QSize(entries_[i].width, rowHeight_)),
                         Qt::AlignVCenter | Qt::TextDontClip, entries_[i].label);
    }
}

} // namespace leadlag
