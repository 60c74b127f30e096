#include "ui/plot/picture.hpp"

#include "core/text/strings.hpp"
#include "core/views/figure_csv.hpp"
#include "leadlag/error.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/page.hpp"
#include "ui/plot/text_block.hpp"

#include <QBuffer>
#include <QSvgGenerator>

#include <algorithm>

namespace leadlag {
namespace {

/// Checks the size now, so that nothing throws while a painter is open.
PaintPage painterOf(const PictureRequest& picture, const Figure& figure) {
    const QSize size = picture.size;
    if (size.expandedTo(smallestPicture).boundedTo(largestPicture) != size) {
        throw Error("A picture must be from 160x120 to 8000x8000 pixels.");
    }
    return [&picture, &figure, size](QCPPainter& painter) {
        // Only between these two sizes does the layout change. Beyond them the picture is scaled, type and all.
        const auto scaleFrom = [size](double width, double height) {
            return std::min(size.width() / width, size.height() / height);
        };
        const double zoom = std::max(std::min(1.0, scaleFrom(400, 300)), scaleFrom(900, 600));
        const QSize room = size / zoom;
        const Theme theme = Theme::forPrint(room.width() < 600 || room.height() < 400 ? 10 : 13);
        const Scenario& scenario = picture.request.scenario;
        const int margin = theme.pixels(10);
        TextBlock heading(theme, room.width() - 2 * margin);
        if (!scenario.title.empty()) {
            heading.addParagraph(
                QFontMetrics(theme.boldFont())
                    .elidedText(qText(singleLine(scenario.title)), Qt::ElideRight, 2 * room.width() - 12 * margin),
                TextBlock::Tone::strong);
        }
        heading.addParagraph(qText(parametersText(scenario, *picture.view)).left(400));
        painter.scale(zoom, zoom);
        heading.paint(painter, {margin, margin});
        paintFigure(painter, QRect(QPoint(), room).adjusted(0, margin + heading.height(), 0, -margin / 2), figure,
                    picture.ranges, theme);
    };
}

} // namespace

Figure figureOf(const PictureRequest& picture, Cancellation cancellation) {
    ViewRequest request = picture.request;
    request.columns = 900;
    ViewContext context;
    context.cancellation = cancellation;
    Figure figure = picture.view->draw(request, context);
    if (request.window) {
        figure.panels.at(0).x.fit = *request.window;
        for (Panel& panel : figure.panels) {
            panel.x.fit = figure.sideBySide ? panel.x.fit : *request.window;
        }
    }
    return figure;
}

QImage pictureImage(const PictureRequest& picture, const Figure& figure) {
    const PaintPage paint = painterOf(picture, figure);
    QImage image(picture.size, QImage::Format_ARGB32_Premultiplied); // with alpha, text gets no colour fringes
    image.fill(Qt::white);
    QCPPainter painter(&image);
    painter.setMode(QCPPainter::pmNonCosmetic);
    paint(painter);
    painter.end();
    return image;
}

QByteArray pictureSvg(const PictureRequest& picture, const Figure& figure) {
    const PaintPage paint = painterOf(picture, figure);
    QBuffer bytes;
    QSvgGenerator generator;
    generator.setOutputDevice(&bytes);
    generator.setResolution(96);
    generator.setSize(picture.size);
    generator.setViewBox(QRect(QPoint(), picture.size));
    generator.setTitle(qText(picture.view->label));
    generator.setDescription("Made with LeadLag");
    QCPPainter painter(&generator);
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
    painter.fillRect(QRect(QPoint(), picture.size), Qt::white);
    paint(painter);
    painter.end();
    return bytes.data();
}

bool asksForSeries(const std::string& path) {
    return lowered(path).ends_with(".csv");
}

void saveSeries(PictureRequest picture, const std::string& path, Cancellation cancellation) {
    picture.request.everySample = true;
    writeFigureCsv(figureOf(picture, cancellation), path, cancellation);
}

void savePicture(const PictureRequest& picture, const Figure& figure, const std::string& path) {
    const QString suffix = QFileInfo(qText(path)).suffix().toLower();
    if (asksForSeries(path)) {
        saveSeries(picture, path);
    } else if (suffix == "svg") {
        saveBytes(path, pictureSvg(picture, figure));
    } else if (suffix == "pdf") {
        saveBytes(path, pdfPage(picture.size, painterOf(picture, figure)));
    } else if (suffix == "png" || suffix.isEmpty()) {
        QBuffer bytes;
        pictureImage(picture, figure).convertToFormat(QImage::Format_RGB32).save(&bytes, "PNG");
        saveBytes(path, bytes.data());
    } else {
        throw Error("A plot cannot be written as " + inQuotes("." + suffix.toStdString()) +
                    ". End the name in .png, .svg, .pdf or .csv.");
    }
}

} // namespace leadlag
