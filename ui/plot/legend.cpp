#include "ui/plot/legend.hpp"

#include "ui/plot/series_painter.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// The first `count` entries, and then how many more there are.
Legend flowEntries(const std::vector<LegendEntry>& entries, std::size_t count, double width, const Theme& theme) {
    const double line = Label::lineHeight(theme.font);
    const double rowGap = theme.pixels(theme.print ? 0 : 3);
    const double entryGap = theme.pixels(theme.print ? 11 : 14);
    Legend legend;
    QPointF next;
    const auto place = [&](const std::string& name, double indent) {
        Label label(name, theme.font, {.width = width - indent});
        if (next.x() > 0 && next.x() + indent + label.width() > width) {
            next = {0, legend.size.height() + rowGap};
        }
        const QRectF box(next + QPointF(indent, 0), label.size());
        legend.whole = legend.whole && label.whole();
        legend.size = legend.size.expandedTo({box.right(), box.bottom()});
        legend.names.push_back({std::move(label), box, theme.text});
        return std::exchange(next, box.topRight() + QPointF(entryGap, 0));
    };
    for (std::size_t i = 0; i < count; ++i) {
        const LegendEntry& entry = entries[i];
        const double swatch = theme.pixels(isJoined(entry.look) ? 22 : 14);
        const QPointF at = place(entry.name, swatch + theme.pixels(4));
        legend.swatches.push_back({{at, QSizeF(swatch, line)}, entry.ink, entry.look});
    }
    if (count < entries.size()) {
        place("and " + std::to_string(entries.size() - count) + " more", 0);
        legend.whole = false;
    }
    return legend;
}

} // namespace

std::vector<LegendEntry> legendEntriesOf(const Figure& figure) {
    std::vector<LegendEntry> entries;
    for (const Panel& panel : figure.panels) {
        for (const Series& series : panel.series) {
            if (!series.label.empty() && std::ranges::count(entries, series.label, &LegendEntry::name) == 0) {
                entries.push_back({series.label, series.ink, series.look});
            }
        }
    }
    return entries;
}

void Legend::translate(QPointF by) {
    for (PlacedText& name : names) {
        name.box.translate(by);
    }
    for (Swatch& swatch : swatches) {
        swatch.box.translate(by);
    }
}

Legend layOutLegend(const std::vector<LegendEntry>& entries, QSizeF room, const Theme& theme) {
    for (std::size_t count = entries.size(); count > 0; --count) {
        if (Legend legend = flowEntries(entries, count, room.width(), theme); legend.size.height() <= room.height()) {
            return legend;
        }
    }
    return {.whole = entries.empty()};
}

} // namespace leadlag
