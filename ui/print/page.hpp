#pragma once

#include "ui/typeset/label.hpp"

#include <QByteArray>
#include <QImage>

#include <functional>
#include <string>
#include <vector>

class QCPPainter;

namespace leadlag {

using PaintPage = std::function<void(QCPPainter&)>;

/// A picture that is ready for any format. Only a PDF can have more than one page.
struct Pages {
    QSizeF size; ///< in the units that `paint` works in
    double pointsPerUnit;
    std::vector<PaintPage> paint{};
    std::vector<TextBox> texts{};       ///< on the first page
    std::vector<std::string> leftOut{}; ///< the parts that there was no room for

    [[nodiscard]] QSizeF points() const { return size * pointsPerUnit; }
};

/// It records the resolution. Throws Error if it would have too many pixels.
[[nodiscard]] QImage imageOf(const Pages& pages, double dpi);
[[nodiscard]] QByteArray svgOf(const Pages& pages, const QString& title);
[[nodiscard]] QByteArray pdfOf(const Pages& pages);

/// A PDF whose page size is in pixels of 1/96 inch.
[[nodiscard]] QByteArray pdfPage(QSize size, const PaintPage& paint);

void saveBytes(const std::string& path, const QByteArray& bytes);

} // namespace leadlag
