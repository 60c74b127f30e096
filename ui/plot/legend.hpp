#pragma once

#include "ui/model/theme.hpp"
#include "ui/typeset/label.hpp"

#include <string>
#include <vector>

namespace leadlag {

struct LegendEntry {
    std::string name;
    Ink ink;
    Series::Look look;

    bool operator==(const LegendEntry&) const = default;
};

/// The labelled series of a figure, each once.
[[nodiscard]] std::vector<LegendEntry> legendEntriesOf(const Figure& figure);

/// A sample of a series' look.
struct Swatch {
    QRectF box;
    Ink ink;
    Series::Look look;
};

/// Entries flowing in rows from the origin. It stands above the plot, so that no data is covered.
struct Legend {
    std::vector<PlacedText> names{};
    std::vector<Swatch> swatches{};
    QSizeF size{0, 0};
    bool whole = true;

    void translate(QPointF by);
};

/// The entries that do not fit the room are counted in its last row.
[[nodiscard]] Legend layOutLegend(const std::vector<LegendEntry>& entries, QSizeF room, const Theme& theme);

} // namespace leadlag
