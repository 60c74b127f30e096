// A figure as QCustomPlot's own parts, and what keeps its curves and marks apart.
#include "core/defaults/following.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/plot/plot_overlay.hpp"
#include "ui/plot/polyline.hpp"
#include "ui/print/composition.hpp"
#include "ui/print/figure_sheet.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Scenario plottedScenario(std::string_view system, double dt, Method method) {
    Scenario scenario;
    scenario.entry = entryFromText(system);
    scenario.sampling = {dt, method};
    return scenario;
}

FigureSheet columnSheet(const Figure& figure) {
    FigureSettings bare;
    bare.caption = bare.table = bare.notes = false;
    return layOutSheet(figure, {}, bare, QSizeF(3.5, 2.5) * 72 * 13 / 8, Theme::forPrint());
}

Figure drawnView(const char* view, const Scenario& scenario) {
    return figureOf({&viewNamed(view), {.scenario = scenario}});
}

bool isWritten(const FigurePlot& plot, const QString& words) {
    return std::ranges::count(plot.textBoxes(), words, &TextBox::text) > 0;
}

int pixelsInColour(const QImage& image, const QRect& part, const QColor& colour) {
    int count = 0;
    for (int y = part.top(); y <= part.bottom(); ++y) {
        for (int x = part.left(); x <= part.right(); ++x) {
            count += image.pixelColor(x, y) == colour ? 1 : 0;
        }
    }
    return count;
}

TEST_F(Window, ThePlotIsMadeOfTheLibrarysAxisRectsCurvesAndLegend) {
    window->stage().setView("frequency");
    settle();
    plot().replot();
    ASSERT_EQ(plot().axisRectCount(), 3);
    for (QCPAxisRect* panel : plot().axisRects()) {
        EXPECT_NE(panel->marginGroup(QCP::msLeft), nullptr);
        EXPECT_EQ(panel->left(), plot().axisRect()->left());
        EXPECT_FALSE(panel->plottables().isEmpty());
        EXPECT_EQ(panel->axis(QCPAxis::atBottom)->scaleType(), QCPAxis::stLogarithmic);
        EXPECT_GE(panel->axis(QCPAxis::atLeft)->tickVector().size(), 2);
    }
    EXPECT_EQ(plot().legend->itemCount(), std::ssize(seriesNamesOf(plot().figure().panels)));
}

TEST_F(Window, TheWheelOverAnAxisZoomsItAlone) {
    for (const bool horizontal : {true, false}) {
        const AxisRanges before = plot().shownRanges();
        const QPointF at = horizontal ? QPointF(plot().panelBox(1).center().x(), plot().panelBox(1).bottom() + 12)
                                      : QPointF(plot().panelBox(0).left() - 12, plot().toPixel(0, 0, 100).y());
        QWheelEvent wheel(at, plot().mapToGlobal(at), {}, {0, 120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&plot(), &wheel);
        const AxisRanges after = plot().shownRanges();
        EXPECT_NEAR(after.at("time").size() / before.at("time").size(), horizontal ? 0.8 : 1, 1e-9);
        EXPECT_NEAR(after.at("signals").size() / before.at("signals").size(), horizontal ? 1 : 0.8, 1e-9);
        settle();
    }
}

TEST_F(Window, PrecisionIsReadAtItsSamplesOnly) {
    window->stage().setView("precision");
    settle();
    const QString readout = readoutAt(plot(), 1, plot().toPixel(1, 20.4, 1e-3));
    EXPECT_TRUE(readout.startsWith("t (s): 20\n")) << readout.toStdString();
}

TEST_F(Window, ThePlotShowsThatTheKeyboardHasReachedIt) {
    const auto edge = [this] { return plot().grab().toImage().pixelColor(0, plot().height() / 2); };
    EXPECT_EQ(edge(), plot().theme().paper);
    QFocusEvent tab(QEvent::FocusIn, Qt::TabFocusReason);
    QApplication::sendEvent(&plot(), &tab);
    plot().replot();
    EXPECT_EQ(edge(), plot().palette().color(QPalette::Highlight));
}

TEST(Plot, EachOfTheCurvesThatCoincideShows) {
    Scenario compared = openingScenario();
    compared.sampling.dt = 0.05;
    compared.compare = {Method::tustin, Method::linear};
    for (const char* view : {"frequency", "precision"}) {
        const Figure figure = drawnView(view, view == std::string("frequency") ? compared : openingScenario());
        const FigureSheet sheet = columnSheet(figure);
        constexpr int zoom = 4;
        const QImage image = imageOf({sheet.size, zoom, {[&sheet](QCPPainter& painter) { sheet.paint(painter); }}}, 72);
        const QRect box = sheet.plot->panelBox(0);
        const QRect whereTheyCoincide(box.topLeft() * zoom + QPoint(zoom, 0),
                                      QSize(box.width() / 2, box.height()) * zoom);
        int curves = 0;
        for (const Series& series : figure.panels[0].series) {
            if (series.ink <= Ink::reference && isJoined(series.look)) {
                // A hundredth of the line's area. A curve that is covered has none.
                EXPECT_GT(pixelsInColour(image, whereTheyCoincide, sheet.plot->theme().colour(series.ink)),
                          whereTheyCoincide.width() * 1.5 * zoom / 100)
                    << view << ", " << series.label;
                ++curves;
            }
        }
        EXPECT_GE(curves, 4);
    }
}

TEST(Plot, CurvesThatOnlyCrossStaySolid) {
    Figure figure{.panels = {{{{"across", "t"}, false, {0, 100}}, {{"up", "y"}, false, {0, 100}}}}};
    figure.panels[0].series = {{PartName("a", "rising")},
                               {PartName("b", "falling"), Ink::firstMethod},
                               {PartName("c", "rising too"), inkOf(Method::zoh)}};
    for (int i = 0; i <= 100; ++i) {
        figure.panels[0].series[0].add(i, i);
        figure.panels[0].series[1].add(i, 100 - i);
        figure.panels[0].series[2].add(i, i + 0.1);
    }
    std::vector<bool> solid;
    const FigureSheet sheet = columnSheet(figure);
    for (const auto& [series, trace] : sheet.plot->traces(0)) {
        solid.push_back(trace.pen.style() == Qt::SolidLine);
    }
    EXPECT_EQ(solid, (std::vector{true, true, false}));
}

TEST(Plot, AZeroOutsideTheFrameLeavesAnArrowAndItsValue) {
    // As Δt shrinks, the zeros of 1/s⁴ behind a hold are those of z³ + 11z² + 11z + 1: −1 and −5 ± √24.
    const Figure figure = drawnView("poles", plottedScenario("1/(s+1)^4", 1e-4, Method::zoh));
    const FigureSheet sheet = layOutSheet(figure, {}, {}, {900, 600}, Theme::forPrint());
    const Annotations marks = sheet.plot->annotations();
    ASSERT_EQ(marks.arrows.size(), 1U);
    EXPECT_LT(marks.arrows[0].line.dx(), 0);
    EXPECT_LT(QLineF(marks.arrows[0].line.p2(), {sheet.plot->panel(1).frame().left(), sheet.plot->toPixel(1, 0, 0).y()})
                  .length(),
              0.01);
    EXPECT_TRUE(isWritten(*sheet.plot, "zero at −9.9"));
}

TEST(Plot, CrossesStandApartOrAreCounted) {
    for (const double dt : {2.0, 1.0, 0.5, 0.2, 0.05, 0.01}) {
        Scenario scenario;
        scenario.entry = entryFromValues("butterworth", {0, 8, 0.1, 1, 1});
        scenario.sampling = {dt, Method::tustin};
        const FigureSheet sheet = columnSheet(drawnView("poles", scenario));
        std::vector<QRectF> crosses;
        for (const auto& [series, trace] : sheet.plot->traces(1)) {
            for (const QPointF at : trace.kind == Trace::Kind::crosses ? trace.stretches.front() : QPolygonF()) {
                crosses.emplace_back(at - QPointF(trace.size, trace.size), QSizeF(trace.size, trace.size) * 2);
            }
        }
        ASSERT_EQ(crosses.size(), 8U);
        const bool merge = std::ranges::any_of(crosses, [&crosses](const QRectF& cross) {
            return std::ranges::count_if(crosses, [&cross](const QRectF& other) { return cross.intersects(other); }) >
                   1;
        });
        const bool counted = std::ranges::any_of(sheet.plot->textBoxes(),
                                                 [](const TextBox& text) { return text.text.endsWith(" poles"); });
        EXPECT_EQ(merge, counted) << dt;
        EXPECT_TRUE(dt < 2 || !merge);
        EXPECT_TRUE(dt > 0.05 || isWritten(*sheet.plot, "8 poles"));
    }
}

TEST(Plot, LegendsAreShortAndTheOtherNamesStandByTheirCurves) {
    Scenario sine = openingScenario();
    sine.input = parseInput("sine:100,0.1");
    sine.compare = {Method::linear};
    const FigureSheet interpolation = columnSheet(drawnView("interpolation", sine));
    Scenario loop = plottedScenario("(0.6s+0.12)/s", 0.5, Method::quadratic);
    loop.plant = {.on = true, .entry = entryFromText("1.5exp(-1.2s)/(5s+1)")};
    loop.compare = {Method::tustin, Method::zoh};
    const FigureSheet period = columnSheet(drawnView("period", loop));
    for (const auto& [sheet, names] : {std::pair{&interpolation, QStringList{"peak error", "RMS error", "best λ"}},
                                       std::pair{&period, QStringList{"continuous", "5° less"}}}) {
        EXPECT_LE(sheet->plot->legend->itemCount(), 5);
        for (const QString& name : names) {
            EXPECT_TRUE(isWritten(*sheet->plot, name)) << name.toStdString();
        }
    }
}

TEST(Plot, ALabelWithALineBreakStaysOnItsOwnAxis) {
    const Sandbox box;
    box.output("leadlag-explorer --bare --y-label 'Shaft\nspeed' --out one.tex && "
               "leadlag-explorer --bare --y-label Shaft --y-label '' --out two.tex");
    EXPECT_TRUE(contains(box.read("one.tex"), R"(ylabel={{Shaft}\\{speed}})"));
    EXPECT_TRUE(contains(box.read("one.tex"), "ylabel={{error}}"));
    EXPECT_FALSE(contains(box.read("two.tex"), "ylabel={{error}}"));
}

TEST(Polyline, DashesRunOnRoundACorner) {
    const QPolygonF dashes = dashesOf(QList<QPointF>{{0, 0}, {8, 0}, {8, 7}}, {2, 1}, 2);
    QStringList pieces;
    for (const QPointF at : dashes) {
        pieces.append(std::isnan(at.x()) ? "|" : QString("%1,%2").arg(at.x()).arg(at.y()));
    }
    EXPECT_EQ(pieces.join(' ').toStdString(), "0,0 4,0 | 6,0 8,0 8,2 | 8,4 8,7");
}

} // namespace
} // namespace leadlag::test
