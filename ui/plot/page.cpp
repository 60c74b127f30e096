#include "ui/plot/page.hpp"

#include "core/io/file_io.hpp"
#include "ui/plot/text_block.hpp"

#include <QBuffer>
#include <QPdfWriter>

namespace leadlag {

QByteArray pdfPage(QSize size, const PaintPage& paint) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter writer(&bytes);
    writer.setCreator("LeadLag " LEADLAG_VERSION);
    writer.setResolution(96);
    writer.setPageLayout({QPageSize(QSizeF(size) * 0.75, QPageSize::Point, {}, QPageSize::ExactMatch),
                          QPageLayout::Portrait, QMarginsF()});
    QCPPainter painter(&writer);
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
    painter.fillRect(QRect(QPoint(), size), Qt::white);
    paint(painter);
    painter.end();
    return bytes.data();
}

void paintFigure(QCPPainter& painter, const QRect& box, const Figure& figure, const AxisRanges& ranges,
                 const Theme& theme) {
    const int margin = theme.pixels(10);
    TextBlock footer(theme, box.width() - 2 * margin);
    footer.addFooter(figure);
    const int footerHeight = footer.height() < box.height() / 2 ? footer.height() + margin / 2 : 0;
    if (footerHeight > 0) {
        footer.paint(painter, {box.left() + margin, box.bottom() - footer.height()});
    }
    FigurePlot plot;
    plot.setTheme(theme);
    plot.setRanges(ranges);
    plot.setFigure(figure);
    painter.save();
    painter.translate(box.topLeft());
    plot.toPainter(&painter, box.width(), box.height() - footerHeight);
    painter.restore();
}

void saveBytes(const std::string& path, const QByteArray& bytes) {
    writeFile(path, {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

} // namespace leadlag
