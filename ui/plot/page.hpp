#pragma once

#include "ui/plot/figure_plot.hpp"
#include "ui/plot/picture.hpp"

#include <functional>
#include <string>

namespace leadlag {

using PaintPage = std::function<void(QCPPainter&)>;

/// The bytes of a one-page PDF. The page's size is in pixels of 1/96 inch.
[[nodiscard]] QByteArray pdfPage(QSize size, const PaintPage& paint);

/// The figure's plot, with its table and notes beneath if there is room for them.
void paintFigure(QCPPainter& painter, const QRect& box, const Figure& figure, const AxisRanges& ranges,
                 const Theme& theme);

void saveBytes(const std::string& path, const QByteArray& bytes);

} // namespace leadlag
