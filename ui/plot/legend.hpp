#pragma once

#include "ui/model/theme.hpp"

#include <QRectF>
#include <QString>

#include <vector>

namespace leadlag {

/// The labelled series of a figure, each once, flowing in rows above the plot so that no data is covered.
class Legend {
public:
    Legend() = default;
    Legend(const Figure& figure, const Theme& theme);

    [[nodiscard]] int heightFor(int width) const;
    void paint(QPainter& painter, const QRect& box) const;

private:
    struct Entry {
        Series style;
        QString label;
        int width;
    };

    /// Where each entry starts.
    [[nodiscard]] std::vector<QPoint> flow(int width) const;

    Theme theme_;
    int rowHeight_ = 0;
    std::vector<Entry> entries_;
};

} // namespace leadlag
