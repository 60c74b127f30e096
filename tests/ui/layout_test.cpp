// The one layout rule: in print and on the projector, no text overlaps or is cut off, and the plot keeps its room.
#include "core/defaults/following.hpp"
#include "core/discretisation/methods.hpp"
#include "core/scenario/figure_rules.hpp"
#include "core/text/catalogue.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/print/composition.hpp"
#include "ui/print/figure_sheet.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QPaintEngine>

#include <algorithm>

namespace leadlag::test {
namespace {

struct LayoutCase {
    std::string name;
    Scenario scenario;
};

Scenario layoutScenario(std::string_view system, std::string_view plant = "") {
    Scenario scenario = openingScenario();
    scenario.entry = entryFromText(system);
    if (!plant.empty()) {
        scenario.plant = {.on = true, .entry = entryFromText(plant)};
    }
    followSystem(scenario);
    return scenario;
}

std::vector<LayoutCase> layoutCases(const View& view) {
    Scenario compared = openingScenario();
    compared.input = parseInput("sine:100,0.03");
    compared.compare = {Method::tustin, Method::zoh};
    Scenario loop = layoutScenario("(0.6s+0.12)/s", "1.5exp(-1.2s)/(5s+1)");
    loop.limits = {.low = 0, .high = 100};
    std::vector<LayoutCase> cases{{"the example", openingScenario()},
                                  {"three methods", compared},
                                  {"fast and of high order", layoutScenario("1e20/(s+1e5)^4")},
                                  {"a plant", loop}};
    if (view.name == "frequency") {
        for (const LoopPlot plot : {LoopPlot::closed, LoopPlot::nyquist, LoopPlot::plant}) {
            loop.loopOptions.plot = plot;
            cases.push_back({"another plot of the loop", loop});
        }
    }
    return cases;
}

void expectApartAndWithin(const std::vector<TextBox>& texts, const QRectF& bounds) {
    constexpr double rounding = 0.02;
    for (auto text = texts.begin(); text != texts.end(); ++text) {
        const QRectF box = text->box.adjusted(rounding, rounding, -rounding, -rounding);
        EXPECT_TRUE(bounds.contains(box)) << "cut off: " << text->text.toStdString();
        for (auto other = texts.begin(); other != text; ++other) {
            EXPECT_FALSE(other->box.intersects(box)) << text->text.toStdString() << " on " << other->text.toStdString();
        }
    }
}

/// Notes where glyphs really land, whatever the layout says of them.
class InkRecorder : public QPaintDevice {
public:
    [[nodiscard]] QPaintEngine* paintEngine() const override { return &engine_; }
    [[nodiscard]] const std::vector<TextBox>& ink() const { return engine_.ink; }

protected:
    [[nodiscard]] int metric(PaintDeviceMetric which) const override {
        if (which == PdmDevicePixelRatio || which == PdmDevicePixelRatioScaled) {
            return which == PdmDevicePixelRatio ? 1 : static_cast<int>(devicePixelRatioFScale());
        }
        return which == PdmWidth || which == PdmHeight ? 10000 : 96;
    }

private:
    struct Engine : QPaintEngine {
        Engine() : QPaintEngine(AllFeatures) {}
        bool begin(QPaintDevice* /*device*/) override { return true; }
        bool end() override { return true; }
        void updateState(const QPaintEngineState& /*state*/) override {}
        void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
        void drawPath(const QPainterPath& /*path*/) override {}
        using QPaintEngine::drawPolygon;
        void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
        [[nodiscard]] Type type() const override { return User; }
        void drawTextItem(const QPointF& at, const QTextItem& item) override {
            QPainterPath outline;
            outline.addText(at, item.font(), item.text());
            ink.push_back({item.text(), painter()->transform().mapRect(outline.boundingRect())});
        }

        std::vector<TextBox> ink;
    };

    mutable Engine engine_;
};

void expectSoundPage(const Pages& pages) {
    expectApartAndWithin(pages.texts, {{}, pages.size});
    InkRecorder recorder;
    QCPPainter painter(&recorder);
    pages.paint.front()(painter);
    painter.end();
    EXPECT_GE(recorder.ink().size(), pages.texts.size());
    for (const TextBox& ink : recorder.ink()) {
        const auto holdsIt = [&ink](const TextBox& text) {
            return text.box.adjusted(-1.5, -1.5, 1.5, 1.5).contains(ink.box);
        };
        EXPECT_TRUE(ink.box.isEmpty() || std::ranges::any_of(pages.texts, holdsIt))
            << "drawn outside every box: " << ink.text.toStdString();
    }
}

TEST(Layout, NoTextOverlapsInAnyViewInAColumnOrOnASlide) {
    const FigureSettings column{.size = parseFigureSize("3.5x2.5in"), .fontSize = 8};
    FigureSettings serif = column;
    serif.font = "STIXGeneral";
    makeBare(serif);
    FigureSettings slide;
    findNamed(figurePresets(), "slide", "preset").apply(slide);
    for (const View& view : views()) {
        for (const auto& [name, scenario] : layoutCases(view)) {
            PictureRequest picture{&view, {.scenario = scenario}};
            const Figure figure = figureOf(picture);
            for (const FigureSettings& settings :
                 {column, serif, slide, FigureSettings{.size = FigureSize{160, 120}}}) {
                SCOPED_TRACE(std::string(view.name) + ", " + name + ", " +
                             sizeText(settings.size.value_or(FigureSize{})));
                picture.request.scenario.figure = settings;
                EXPECT_NO_THROW(expectSoundPage(pagesOf(picture, figure)));
            }
            // The panels, with nothing but data in them, have a good share of a column's figure.
            const QSizeF room = QSizeF(3.5, 2.5) * 72 * 13 / 8;
            const FigureSheet sheet =
                layOutSheet(figure, {"", parametersText(scenario, view)}, {}, room, Theme::forPrint());
            double area = 0;
            for (std::size_t i = 0; i < figure.panels.size(); ++i) {
                const QRectF panel = sheet.plot->panelBox(i);
                area += panel.width() * panel.height();
                EXPECT_FALSE(panel.intersects(sheet.plot->legend->outerRect())) << view.name << ", " << name;
                for (const auto& [at, ink] : sheet.markers) {
                    EXPECT_FALSE(panel.adjusted(-5, -5, 5, 5).contains(at)) << view.name << ", " << name;
                }
            }
            EXPECT_GT(area / (room.width() * room.height()), 0.33) << view.name << ", " << name;
        }
    }
}

TEST(Layout, ASizeTooSmallIsRefusedWithTheSmallestThatWouldDo) {
    for (const View& view : views()) {
        SCOPED_TRACE(view.name);
        PictureRequest picture{&view};
        FigureSettings& settings = picture.request.scenario.figure;
        settings = {.size = parseFigureSize("20x12mm"), .table = true};
        const Figure figure = figureOf(picture);
        FigureSize smallest{0, 0};
        try {
            (void)pagesOf(picture, figure);
        } catch (const PictureTooSmall& error) {
            smallest = error.smallest();
            EXPECT_TRUE(contains(error.what(), sizeText(smallest)));
        }
        settings.size = smallest;
        expectSoundPage(pagesOf(picture, figure));
        settings.size = {smallest.width, smallest.height - 1, smallest.unit};
        EXPECT_REFUSED(pagesOf(picture, figure), "too small");
    }
}

TEST(Layout, TheWorkingAndLongWordsOfTheUsersStayWithinAColumn) {
    PictureRequest picture{.view = &viewNamed("frequency")};
    picture.request.scenario.title = std::string(30, 'W') + " and then " + std::string(90, 'm');
    picture.request.scenario.figure = {
        .size = parseFigureSize("3.5x3in"),
        .axisLabels = {{"gain", "Magnitude of the shaft's response (dB)"}},
        .seriesNames = {{"continuous", "The continuous design, as it was measured on the "
                                       "bench before the gearbox was changed"}}};
    expectSoundPage(pagesOf(picture, figureOf(picture)));
    picture.request.scenario.title = "Shaft";
    picture.working = true;
    const Pages working = pagesOf(picture, {});
    EXPECT_GT(working.texts.size(), 20U);
    expectApartAndWithin(working.texts, {{}, working.size});
}

TEST(Layout, ALineBreaksBetweenClausesAndNotWithinAFormula) {
    const QFont font = Theme::forPrint().font;
    const double room = Label("50y″ + 5y′ + y = x;   Δt = 1", font).width();
    EXPECT_EQ(Label("50y″ + 5y′ + y = x;   Δt = 1 s;   from rest", font, {room}).plainText().toStdString(),
              "50y″ + 5y′ + y = x;\nΔt = 1 s;   from rest");
    const Label cut("worst relative error", font, {Label("worst relati", font).width(), 1});
    EXPECT_FALSE(cut.whole());
    EXPECT_TRUE(cut.plainText().startsWith("worst") && cut.plainText().endsWith("…"));
}

TEST(Layout, AHorizontalLogAxisHasItsDigitsAndLosesThemAsItNarrows) {
    const auto labelsIn = [](double length) {
        QStringList labels;
        for (const Ticks::Tick& tick :
             ticksFor({{10, 2000}, true}, {Qt::Horizontal, length, 20, 20}, Theme::forPrint()).major) {
            labels.append(tick.label.plainText());
        }
        return labels.join(' ').toStdString();
    };
    EXPECT_EQ(labelsIn(600), "10 20 50 100 200 500 1k 2k");
    EXPECT_EQ(labelsIn(110), "10 100 1k");
    EXPECT_EQ(ticksFor({{10, 2000}, true}, {Qt::Horizontal, 600, 20, 20}, Theme::forPrint()).minor.size(), 20U);
}

TEST_F(Window, NoTextOverlapsInAnyViewOnASmallProjector) {
    press(Qt::Key_F11);
    window->showNormal(); // the test's screen has a size of its own
    window->resize(1024, 768);
    for (const View& view : views()) {
        std::vector<LayoutCase> cases = layoutCases(view);
        cases.push_back({"every method", cases[1].scenario});
        cases.back().scenario.compare.clear();
        for (const MethodInfo& info : methods()) {
            cases.back().scenario.compare.push_back(info.method);
        }
        for (const auto& [name, scenario] : cases) {
            SCOPED_TRACE(std::string(view.name) + ", " + name);
            window->document().open(scenario, {});
            window->stage().setView(view.name);
            settle();
            ASSERT_EQ(window->size(), QSize(1024, 768));
            ASSERT_GE(plot().theme().font.pixelSize(), 20);
            const auto& results = dynamic_cast<TextPane&>(find<QWidget>("Results"));
            EXPECT_GE(plot().textBoxes().size(), 6U);
            expectApartAndWithin(plot().textBoxes(), plot().rect());
            expectApartAndWithin(results.textBoxes(), results.rect());
            EXPECT_FALSE(plot().geometry().intersects(results.geometry()));
            EXPECT_TRUE(plot().fits() || name == "every method");
            EXPECT_GT(plot().panelBox(0).height(), 2 * plot().theme().font.pixelSize());
        }
    }
}

} // namespace
} // namespace leadlag::test
