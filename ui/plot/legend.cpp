#include "ui/plot/legend.hpp"

#include "ui/plot/trace_curve.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace leadlag {

/// A name, after a sample of its series if it has one.
class FlowingLegend::Entry : public QCPAbstractLegendItem {
public:
    Entry(FlowingLegend& legend, const std::string& name, std::optional<Series> series)
        : QCPAbstractLegendItem(&legend), theme_(legend.theme_), series_(std::move(series)),
          sampleWidth_(series_ ? theme_.pixels(isJoined(series_->look) ? 22 : 14) : 0),
          indent_(series_ ? sampleWidth_ + theme_.pixels(4) : 0),
          name_(name, theme_.font, {.width = 1.0 * (legend.roomAcross_ - indent_)}) {
        setAntialiased(true);
        legend.addItem(this);
    }

    [[nodiscard]] QSize size() const { return {indent_ + qCeil(name_.width()), qCeil(name_.height())}; }
    [[nodiscard]] bool whole() const { return series_ && name_.whole(); }

    [[nodiscard]] PlacedText name() const {
        return {name_, {rect().topLeft() + QPointF(indent_, 0), name_.size()}, theme_.text};
    }

    [[nodiscard]] std::vector<Trace> sample() const {
        const QRectF box(rect().topLeft(), QSizeF(sampleWidth_, Label::lineHeight(theme_.font)));
        return series_ ? sampleOf(*series_, box, theme_) : std::vector<Trace>();
    }

protected:
    [[nodiscard]] QRect clipRect() const override { return parentPlot()->viewport(); }

    void draw(QCPPainter* painter) override {
        for (const Trace& trace : sample()) {
            paintSample(*painter, trace, theme_);
        }
        painter->setAntialiasing(false); // which takes back the half pixel that the library adds for smooth lines
        painter->setPen(theme_.text);
        name_.paint(*painter, rect().topLeft() + QPoint(indent_, 0));
    }

private:
    const Theme& theme_;
    std::optional<Series> series_;
    int sampleWidth_;
    int indent_;
    Label name_;
};

std::vector<Series> legendEntriesOf(const Figure& figure) {
    std::vector<Series> entries;
    for (const Panel& panel : figure.panels) {
        for (const Series& series : panel.series) {
            if (!series.label.empty() && series.named == Series::Named::inLegend &&
                std::ranges::count(entries, series.label, &Series::label) == 0) {
                entries.push_back(legendKey(series.name(), series.ink, series.look));
                entries.back().dashes = series.dashes;
            }
        }
    }
    return entries;
}

FlowingLegend::FlowingLegend(QCustomPlot& plot, const Theme& theme) : theme_(theme) {
    plot.plotLayout()->addElement(0, 0, this);
    setLayer("legend");
    setBorderPen(Qt::NoPen);
    setBrush(Qt::NoBrush);
    setRowSpacing(theme.pixels(theme.print ? 0 : 3));
    setColumnSpacing(theme.pixels(theme.print ? 11 : 14));
}

bool FlowingLegend::setEntries(const std::vector<Series>& entries, QSize room) {
    roomAcross_ = room.width();
    setMargins({});
    for (std::size_t count = entries.size();; --count) {
        clearItems();
        entries_.clear();
        for (std::size_t i = 0; i < count; ++i) {
            entries_.push_back(new Entry(*this, entries[i].label, entries[i]));
        }
        if (count > 0 && count < entries.size()) {
            entries_.push_back(new Entry(*this, "and " + std::to_string(entries.size() - count) + " more", {}));
        }
        flow({});
        if (count == 0 || size_.height() <= room.height()) {
            return count == entries.size() && std::ranges::all_of(entries_, &Entry::whole);
        }
    }
}

void FlowingLegend::flow(QPoint corner) {
    size_ = {0, 0};
    QPoint next;
    for (Entry* entry : entries_) {
        const QSize size = entry->size();
        if (next.x() > 0 && next.x() + size.width() > roomAcross_) {
            next = {0, size_.height() + rowSpacing()};
        }
        entry->setOuterRect({corner + next, size});
        size_ = size_.expandedTo({next.x() + size.width(), next.y() + size.height()});
        next.rx() += size.width() + columnSpacing();
    }
}

void FlowingLegend::alignWith(int left) {
    setMargins({std::max(0, std::min(left - outerRect().left(), roomAcross_ - size_.width())), 0, 0, 0});
    updateLayout();
}

std::vector<PlacedText> FlowingLegend::names() const {
    std::vector<PlacedText> names;
    std::ranges::transform(entries_, std::back_inserter(names), &Entry::name);
    return names;
}

std::vector<Trace> FlowingLegend::samples() const {
    std::vector<Trace> samples;
    for (const Entry* entry : entries_) {
        std::ranges::move(entry->sample(), std::back_inserter(samples));
    }
    return samples;
}

} // namespace leadlag
