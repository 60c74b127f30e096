#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"
#include "ui/model/text.hpp"
#include "ui/plot/marker_stamps.hpp"
#include "ui/plot/polyline.hpp"
#include "ui/print/picture.hpp"

#include <QPainter>
#include <QSvgRenderer>
#include <QXmlStreamReader>

#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

const std::string headless = "env -u DISPLAY -u QT_QPA_PLATFORM leadlag-explorer ";

TEST(Pictures, EveryViewIsWrittenWithNoDisplay) {
    const Sandbox box;
    for (const View& view : views()) {
        box.output(headless + "--plot " + std::string(view.name) + " --out a --size 640x480");
        const QImage image(qText(box.path("a.png")));
        ASSERT_EQ(image.size(), QSize(640, 480));
        int coloured = 0;
        for (int i = 0; i < 640 * 380; ++i) {
            coloured += image.pixelColor(i % 640, 100 + i / 640).saturation() > 150 ? 1 : 0;
        }
        EXPECT_GT(coloured, 50) << view.name;
    }
    for (const auto& [flags, cause] :
         {std::pair{"", "--out"}, std::pair{"--out a.bmp", ".svg"}, std::pair{"--out a.png --size 5x5", "160x120"},
          std::pair{"--out no/a.pdf", "no/a.pdf"}, std::pair{"--out a.png --dt 0", "positive"}}) {
        const Finished finished = box.run(headless + flags);
        EXPECT_EQ(finished.status, 2) << flags;
        EXPECT_TRUE(contains(finished.err, cause));
    }
}

TEST(Pictures, AZoomedSvgIsVectorClippedAndKeepsTheTitleAsText) {
    const std::string title = "</text><script>&amp; \"";
    PictureRequest picture{.view = &viewNamed("response"), .ranges = {{"time", {10, 30}}, {"signals", {80, 120}}}};
    picture.request.scenario.title = title;
    const QByteArray svg = pictureSvg(picture, figureOf(picture));
    QXmlStreamReader xml(svg);
    QString words;
    while (!xml.atEnd()) {
        xml.readNext();
        EXPECT_TRUE(xml.name() != u"image" && xml.name() != u"script");
        words += xml.isWhitespace() ? QStringView() : xml.text();
    }
    EXPECT_FALSE(xml.hasError());
    for (const std::string& part : {title, std::string("50y″ + 5y′ +y"), std::string("polynomial")}) {
        EXPECT_TRUE(contains(words.toStdString(), part));
    }
    // Unclipped, the input's dashes would run through the right margin.
    QImage image(900, 600, QImage::Format_RGB32);
    QPainter painter(&image);
    QSvgRenderer(svg).render(&painter);
    for (int y = 0; y < image.height(); ++y) {
        ASSERT_EQ(image.pixelColor(image.width() - 6, y), QColor(Qt::white)) << y;
        ASSERT_EQ(image.pixelColor(image.width() - 9, y), QColor(Qt::white)) << y;
    }
}

TEST(PicturesWitness, PdfsAreOnePageOfVectors) {
    const Sandbox box;
    box.output(headless + "--out plot.pdf --size 800x400 --zoom 10,30 && " + headless +
               "--plot report --out report --title Shaft");
    EXPECT_TRUE(contains(box.output("pdfinfo plot.pdf"), "600 x 300 pts"));
    for (const std::string name : {"plot.pdf", "report.pdf"}) {
        EXPECT_EQ(box.output("pdfinfo " + name + " | grep Pages: | tr -d ' '"), "Pages:1\n");
        EXPECT_EQ(box.output("pdfimages -list " + name + " | tail -n +3"), "");
    }
    const std::string report = box.output("pdftotext report.pdf -");
    for (const char* part : {"Shaft", "0.11677872361957749", "underdamped", "gain (dB)"}) {
        EXPECT_TRUE(contains(report, part));
    }
}

TEST(Pictures, WritingOneSaysNothingOfARuntimeFolder) {
    const Finished finished = Sandbox().run("env -u XDG_RUNTIME_DIR " + headless + "--out plot.png");
    EXPECT_EQ(finished.status, 0);
    EXPECT_EQ(finished.err, "");
}

TEST(Markers, AStampLiesWhereItsPointIsAtAnyPixelRatio) {
    const Theme theme = Theme::forPrint();
    for (const double ratio : {1.0, 1.25, 2.0}) {
        for (const QPointF at : {QPointF(10, 12), QPointF(9.3, 11.9), QPointF(13.6, 8.45)}) {
            QPixmap canvas(50, 50);
            canvas.setDevicePixelRatio(ratio);
            canvas.fill(Qt::transparent);
            QPainter painter(&canvas);
            stampMarkers(painter, theme, QList{at}, Ink::firstMethod, 1);
            painter.end();
            const QImage image = canvas.toImage();
            double area = 0;
            QPointF moment;
            for (int y = 0; y < image.height(); ++y) {
                for (int x = 0; x < image.width(); ++x) {
                    const double cover = qAlpha(image.pixel(x, y)) / 255.0;
                    area += cover;
                    moment += cover * QPointF(x + 0.5, y + 0.5);
                }
            }
            const double radius = theme.markerShape(Ink::firstMethod).radius * ratio;
            EXPECT_NEAR(area, pi * radius * radius, 0.05 * area);
            EXPECT_LT(QLineF(moment / area, at * ratio).length(), 0.2); // an eighth of a pixel each way
        }
    }
}

TEST(Polyline, SimplifyingStaysWithinItsTolerance) {
    QPolygonF wave;
    for (int i = 0; i <= 1000; ++i) {
        wave.append({i * 0.5, 100 * std::sin(i / 60.0)});
    }
    const QPolygonF kept = simplified(wave, 0.1);
    EXPECT_LT(kept.size(), 200);
    for (qsizetype i = 0, segment = 1; i < wave.size(); ++i) {
        segment += wave[i].x() > kept.at(segment).x() ? 1 : 0;
        const QLineF normal = QLineF(kept[segment - 1], kept[segment]).normalVector().unitVector();
        ASSERT_LE(std::abs(QPointF::dotProduct(wave[i] - normal.p1(), normal.p2() - normal.p1())), 0.1 + 1e-9) << i;
    }
}

TEST(Polyline, ClippingKeepsWhatIsInsideEvenFromFarAway) {
    const std::vector<QPolygonF> parts =
        clippedTo({0, 0, 10, 10},
                  QList<QPointF>{{-10, 0}, {5, 7.5}, {6, infinity}, {7, -1e300}, {8, notANumber}, {20, 20}, {30, 5}});
    ASSERT_EQ(parts.size(), 2U);
    EXPECT_EQ(parts[0], QPolygonF(QList<QPointF>{{0, 5}, {5, 7.5}, {5, 10}}));
    EXPECT_EQ(parts[1].boundingRect().height(), 10);
    EXPECT_TRUE(clippedTo({0, 0, -4, 10}, QList<QPointF>{{-10, 5}, {10, 5}}).empty()) << "a panel squeezed to nothing";
    EXPECT_EQ(simplified(QList<QPointF>{{0, 0}, {1, 0.01}, {2, 0}, {2, 5}, {2, 1}}, 0.1),
              QPolygonF(QList<QPointF>{{0, 0}, {2, 0}, {2, 5}, {2, 1}}));
}

} // namespace
} // namespace leadlag::test
