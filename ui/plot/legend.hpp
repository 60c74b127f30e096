#pragma once

#include "ui/plot/traces.hpp"
#include "ui/typeset/label.hpp"

#include <qcustomplot.h>

#include <vector>

namespace leadlag {

/// The series that the legend names, each once and without its points.
[[nodiscard]] std::vector<Series> legendEntriesOf(const Figure& figure);

/// A legend with typeset names. They flow in rows, which takes less room than the library's columns.
class FlowingLegend : public QCPLegend {
public:
    /// It joins the plot's layout above the panels, where it covers no data.
    FlowingLegend(QCustomPlot& plot, const Theme& theme);

    /// The entries that do not fit the room are counted in its last row. Returns whether all are there in full.
    bool setEntries(const std::vector<Series>& entries, QSize room);
    /// Moves it to the right, as far towards `left` as it has room.
    void alignWith(int left);

    [[nodiscard]] std::vector<PlacedText> names() const;
    [[nodiscard]] std::vector<Trace> samples() const;

    void updateLayout() override { flow(rect().topLeft()); }
    [[nodiscard]] QSize minimumOuterSizeHint() const override { return {1, size_.height()}; }
    [[nodiscard]] QSize maximumOuterSizeHint() const override { return {QWIDGETSIZE_MAX, size_.height()}; }

private:
    class Entry;

    void flow(QPoint corner);

    const Theme& theme_;
    std::vector<Entry*> entries_;
    int roomAcross_ = 0;
    QSize size_{0, 0};
};

} // namespace leadlag
