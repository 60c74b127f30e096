#include "ui/print/page.hpp"

#include "core/io/file_io.hpp"
#include "leadlag/error.hpp"

#include <QBuffer>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>
#include <qcustomplot.h>

#include <cmath>

namespace leadlag {
namespace {

constexpr double pointsInAnInch = 72;
constexpr double millimetresInAnInch = 25.4;

/// Qt gives a page whole points only. Each box is rewritten in as many bytes, which keeps the file's offsets true.
void setMediaBoxes(QByteArray& pdf, QSizeF points) {
    const QByteArray key = "\n/MediaBox [0 0 ";
    const QByteArray exact =
        QByteArray::number(points.width(), 'f', 4) + ' ' + QByteArray::number(points.height(), 'f', 4);
    for (qsizetype at = pdf.indexOf(key); at >= 0; at = pdf.indexOf(key, at + 1)) {
        const qsizetype start = at + key.size();
        if (const qsizetype length = pdf.indexOf(']', start) - start; length >= exact.size()) {
            pdf.replace(start, length, exact.leftJustified(length));
        }
    }
}

/// Qt opens a group at each change of the painter's state, and QCustomPlot changes it for every part of a plot.
QByteArray withoutEmptyGroups(const QByteArray& svg) {
    static const QRegularExpression empty(R"(<g [^>]*>\s*</g>\s*)");
    return QString::fromUtf8(svg).remove(empty).toUtf8();
}

/// Qt names one family only. Where that is missing, a viewer should take one of the same kind.
QByteArray withGenericFamilies(const QByteArray& svg) {
    static const QRegularExpression serif("font-family=\"((?![^\"]*Sans)[^\"]*(?:Serif|STIX|Roman|Times)[^\"]*)\"");
    static const QRegularExpression other("font-family=\"([^\"'][^\"]*)\"");
    QString text = QString::fromUtf8(svg);
    QStringList tags = text.split('<');
    for (QString& tag : tags) { // the user's words follow the tag's end, and are left alone
        const qsizetype end = tag.indexOf('>') + 1;
        tag.replace(0, end,
                    tag.first(end)
                        .replace(serif, "font-family=\"'\\1', 'Times New Roman', serif\"")
                        .replace(other, "font-family=\"'\\1', sans-serif\""));
    }
    return tags.join('<').toUtf8();
}

} // namespace

QImage imageOf(const Pages& pages, double dpi) {
    constexpr double mostPixels = 8000.0 * 8000;
    constexpr double longestSide = 32767; // of what Qt can paint on
    const QSizeF pixels = (pages.points() * dpi / pointsInAnInch).expandedTo({1, 1});
    if (pixels.width() * pixels.height() > mostPixels + 1 || std::max(pixels.width(), pixels.height()) > longestSide) {
        throw Error(QString("An image of %1x%2 pixels is too large. Lower the resolution, or use PDF or SVG.")
                        .arg(pixels.width(), 0, 'f', 0)
                        .arg(pixels.height(), 0, 'f', 0)
                        .toStdString());
    }
    QImage image(pixels.toSize(), QImage::Format_ARGB32_Premultiplied); // with alpha, text gets no colour fringes
    image.fill(Qt::white);
    QCPPainter painter(&image);
    const double zoom = pages.pointsPerUnit * dpi / pointsInAnInch;
    painter.scale(zoom, zoom);
    pages.paint.front()(painter);
    painter.end();
    const int perMetre = qRound(dpi * 1000 / millimetresInAnInch);
    image.setDotsPerMeterX(perMetre);
    image.setDotsPerMeterY(perMetre);
    return image;
}

QByteArray svgOf(const Pages& pages, const QString& title) {
    constexpr int perInch = 25400; // the generator takes the size in whole dots, and states it in millimetres
    QBuffer bytes;
    QSvgGenerator generator;
    generator.setOutputDevice(&bytes);
    generator.setResolution(perInch);
    generator.setSize((pages.points() * perInch / pointsInAnInch).toSize());
    generator.setViewBox(QRectF({}, pages.size));
    generator.setTitle(title);
    generator.setDescription("Made with LeadLag");
    QCPPainter painter(&generator);
    QFont plain = painter.font();
    plain.setPixelSize(qRound(pointsInAnInch / 6)); // a size in points would be multiplied by that resolution
    painter.setFont(plain);
    painter.fillRect(QRectF({}, pages.size), Qt::white);
    pages.paint.front()(painter);
    painter.end();
    return withGenericFamilies(withoutEmptyGroups(bytes.data()));
}

QByteArray pdfOf(const Pages& pages) {
    constexpr int resolution = 96;
    const QSizeF points = pages.points();
    const QSizeF wholePoints(std::ceil(points.width()), std::ceil(points.height()));
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter writer(&bytes);
    writer.setCreator("LeadLag " LEADLAG_VERSION);
    writer.setResolution(resolution);
    writer.setPageLayout(
        {QPageSize(wholePoints, QPageSize::Point, {}, QPageSize::ExactMatch), QPageLayout::Portrait, QMarginsF()});
    QCPPainter painter(&writer);
    painter.scale(resolution / pointsInAnInch, resolution / pointsInAnInch);
    painter.translate(0, wholePoints.height() - points.height()); // a PDF's origin is at the bottom
    painter.scale(pages.pointsPerUnit, pages.pointsPerUnit);
    for (const PaintPage& paint : pages.paint) {
        if (&paint != &pages.paint.front()) {
            writer.newPage();
        }
        painter.fillRect(QRectF({}, pages.size), Qt::white);
        paint(painter);
    }
    painter.end();
    QByteArray pdf = bytes.data();
    setMediaBoxes(pdf, points);
    return pdf;
}

QByteArray pdfPage(QSize size, const PaintPage& paint) {
    return pdfOf({size, pointsInAnInch / 96, {paint}});
}

void saveBytes(const std::string& path, const QByteArray& bytes) {
    writeFile(path, {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

} // namespace leadlag
