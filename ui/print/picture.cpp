#include "ui/print/picture.hpp"

#include "core/io/file_io.hpp"
#include "core/scenario/figure_rules.hpp"
#include "core/text/strings.hpp"
#include "core/views/figure/figure_csv.hpp"
#include "ui/model/text.hpp"
#include "ui/print/composition.hpp"

#include <QBuffer>
#include <QFileInfo>

namespace leadlag {
namespace {

QString titleOf(const PictureRequest& picture) {
    return picture.working ? "Working" : qText(picture.view->label);
}

QByteArray pngOf(const Pages& pages, const FigureSettings& settings) {
    QBuffer bytes;
    imageOf(pages, measuresOf(settings).dpi).convertToFormat(QImage::Format_RGB32).save(&bytes, "PNG");
    return bytes.data();
}

} // namespace

Figure figureOf(const PictureRequest& picture, Cancellation cancellation) {
    if (picture.working) {
        return {};
    }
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
    return imageOf(pagesOf(picture, figure), measuresOf(picture.request.scenario.figure).dpi);
}

QByteArray pictureSvg(const PictureRequest& picture, const Figure& figure) {
    return svgOf(pagesOf(picture, figure), titleOf(picture));
}

bool asksForSeries(const std::string& path) {
    return lowered(path).ends_with(".csv");
}

void saveSeries(PictureRequest picture, const std::string& path, Cancellation cancellation) {
    picture.request.everySample = true;
    picture.working = false;
    writeFigureCsv(figureOf(picture, cancellation), path, cancellation);
}

std::string leftOutText(const std::vector<std::string>& parts) {
    if (parts.empty()) {
        return {};
    }
    const std::string others = joined({parts.begin(), parts.end() - 1}, ", the ");
    return "At this size there is no room for the " + others + (others.empty() ? "" : " or the ") + parts.back() + ".";
}

std::vector<std::string> savePicture(const PictureRequest& picture, const Figure& figure, const std::string& path) {
    const QString suffix = QFileInfo(qText(path)).suffix().toLower();
    if (asksForSeries(path)) {
        saveSeries(picture, path);
        return {};
    }
    if (suffix == "tex") {
        const PgfplotsFile file = pgfplotsOf(picture, figure);
        writeFile(path, file.text);
        return file.leftOut;
    }
    if (suffix != "svg" && suffix != "pdf" && suffix != "png" && !suffix.isEmpty()) {
        throw Error("A plot cannot be written as " + inQuotes("." + suffix.toStdString()) +
                    ". End the name in .png, .svg, .pdf, .tex or .csv.");
    }
    const Paging ofFixedHeight = suffix == "pdf" ? Paging::asManyPages : Paging::onePage;
    const Pages pages = pagesOf(picture, figure, picture.heightIsFixed ? ofFixedHeight : Paging::heightFollows);
    if (suffix == "svg") {
        saveBytes(path, svgOf(pages, titleOf(picture)));
    } else if (suffix == "pdf") {
        saveBytes(path, pdfOf(pages));
    } else {
        saveBytes(path, pngOf(pages, picture.request.scenario.figure));
    }
    return pages.leftOut;
}

} // namespace leadlag
