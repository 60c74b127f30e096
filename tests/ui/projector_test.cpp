// Every step of every built-in lesson, as a class sees it on a small projector.

#include "core/system/system_name.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QApplication>
#include <QScrollBar>
#include <QSlider>
#include <QTableView>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

class Projector : public Window {
protected:
    void project() {
        press(Qt::Key_F11);
        window->showNormal(); // the test's screen has a size of its own
        window->resize(1024, 768);
        settle();
        ASSERT_GE(plot().theme().font.pixelSize(), 20);
    }

    /// Three presses of the key that the step names first.
    void followTry(const LessonStep& step) {
        const int key = step.tryThis.find("↓") < step.tryThis.find("↑") ? Qt::Key_Down : Qt::Key_Up;
        for (int presses = 0; presses < 3; ++presses) {
            press(key);
        }
    }

    /// The boxes of all text that the program sets itself, in the window's coordinates.
    [[nodiscard]] std::vector<TextBox> everyText() const {
        std::vector<TextBox> all;
        const auto add = [&](const QWidget& widget, const std::vector<TextBox>& boxes) {
            const QRectF inSight = widget.visibleRegion().boundingRect();
            for (const TextBox& text : boxes) {
                constexpr double rounding = 0.02;
                const QRectF inner = text.box.adjusted(rounding, rounding, -rounding, -rounding);
                EXPECT_TRUE(inSight.contains(inner)) << "cut off: " << text.text.toStdString();
                all.push_back({text.text, inner.translated(widget.mapTo(window.get(), QPoint()))});
            }
        };
        for (const QWidget* widget : window->findChildren<QWidget*>()) {
            if (const auto* pane = dynamic_cast<const TextPane*>(widget); pane != nullptr && pane->isVisible()) {
                add(*pane, pane->textBoxes());
            }
        }
        if (plot().isVisible()) {
            add(plot(), plot().textBoxes());
        }
        return all;
    }

    void expectNoTextOnMarks() const {
        const std::vector<TextBox> texts = plot().textBoxes();
        for (std::size_t panel = 0; panel < plot().figure().panels.size(); ++panel) {
            for (const Series& series : plot().figure().panels[panel].series) {
                const bool isLine = series.look == Series::Look::line || series.look == Series::Look::dashed;
                for (std::size_t i = 0; i < series.x.size() && !isLine; ++i) {
                    const QPointF at = plot().toPixel(panel, series.x[i], series.y[i]);
                    const bool drawn = std::isfinite(at.x() + at.y()) && QRectF(plot().panelBox(panel)).contains(at);
                    const auto over =
                        std::ranges::find_if(texts, [at](const TextBox& text) { return text.box.contains(at); });
                    ASSERT_TRUE(!drawn || over == texts.end()) << over->text.toStdString() << " on " << series.label;
                }
            }
        }
    }

    void expectLegible() {
        finishLayout();
        const std::vector<TextBox> texts = everyText();
        for (auto text = texts.begin(); text != texts.end(); ++text) {
            for (auto other = texts.begin(); other != text; ++other) {
                EXPECT_FALSE(other->box.intersects(text->box))
                    << text->text.toStdString() << " on " << other->text.toStdString();
            }
        }
        if (plot().isVisible()) {
            EXPECT_TRUE(plot().fits());
            expectNoTextOnMarks();
        }
        if (const auto& table = find<QTableView>("coefficients"); table.isVisible()) {
            EXPECT_EQ(table.horizontalScrollBar()->maximum() + table.verticalScrollBar()->maximum(), 0)
                << "some of the table is out of sight";
            EXPECT_EQ(table.visibleRegion().boundingRect(), table.rect()) << "the panel hides some of the table";
        }
    }

    void expectEquation() const {
        const std::string shown = paneText("Projected equation");
        EXPECT_TRUE(find<QWidget>("Projected equation").isVisible());
        if (window->stage().view() == "fit") {
            EXPECT_TRUE(contains(shown, "exp(−Ls)") && contains(shown, "K = ")) << shown;
            return;
        }
        const std::string name = scenario().model().asSection() ? "" : systemName(scenario().entry);
        const std::string system = name.empty() ? equationText(scenario().model(), 6) : name;
        EXPECT_TRUE(contains(shown, scenario().plant.on ? "plant " : system));
    }
};

TEST_F(Projector, EachStepShowsItsEquationHoldsItsAxesAndOverprintsNothing) {
    press(Qt::Key_F5);
    project();
    EXPECT_TRUE(contains(paneText("Projected equation"), "50y″ + 5y′ + y = 10x″ + 8x′ + x"));
    for (const Lesson& lesson : builtInLessons()) {
        for (const LessonStep& step : lesson.steps) {
            SCOPED_TRACE(step.title);
            ASSERT_TRUE(scenario() == step.scenario);
            expectEquation();
            expectLegible();
            const AxisRanges before = plot().shownRanges();
            const bool hasMovingPlot = step.view != workingPageName && !step.controls.empty();
            followTry(step);
            SCOPED_TRACE("after its Try");
            expectEquation();
            expectLegible();
            EXPECT_TRUE(!hasMovingPlot || (scenario() != step.scenario && plot().shownRanges() == before));
            EXPECT_FALSE(contains(paneText("Lesson"), "n/a"));
            press(Qt::Key_Right);
        }
    }
    press(Qt::Key_Escape);
    EXPECT_FALSE(find<QWidget>("Projected equation").isVisible());
}

TEST_F(Projector, AxesHoldUnderTheKeysInALessonThatSetsNoZoomUntilSomethingElseChanges) {
    drop(box.write("old.lesson", R"({"format": "leadlag-lesson", "version": 1, "title": "Mine",
        "steps": [{"title": "One", "text": "Watch.", "controls": ["dt"], "scenario": {"dt": 5, "duration": 80,
        "input": {"shape": "sine", "parameters": {"amplitude": 100, "frequency": 0.03, "phase": 0}}}}]})"));
    const auto errorAxis = [this] { return plot().shownRanges().at("error").size(); };
    const double atStart = errorAxis();
    for (int presses = 0; presses < 6; ++presses) {
        press(Qt::Key_Down);
    }
    EXPECT_EQ(scenario().sampling.dt, 2.5);
    EXPECT_EQ(errorAxis(), atStart);
    EXPECT_LT(plot().figure().panels.back().y.fit.size(), atStart / 3);

    type("amplitude", "50");
    const double refitted = errorAxis();
    EXPECT_LT(refitted, atStart / 6);
    type("dt", "8"); // the error would leave the panel
    EXPECT_GT(errorAxis(), 5 * refitted);
}

TEST_F(Projector, ASliderKeepsToItsStepsRangeAndIsFreeAgainAfterwards) {
    drop(box.write("new.lesson", R"({"format": "leadlag-lesson", "version": 2, "title": "Mine", "steps": [
        {"title": "One", "text": "a", "controls": ["dt"], "ranges": {"dt": [1.5, 2.4]}, "scenario": {"dt": 2}},
        {"title": "Two", "text": "b", "controls": ["dt"]}]})"));
    project();
    for (int presses = 0; presses < 3; ++presses) {
        press(Qt::Key_Up);
    }
    EXPECT_EQ(scenario().sampling.dt, 2.4);
    find<QSlider>("projected dt").setValue(0);
    EXPECT_EQ(scenario().sampling.dt, 1.5);
    press(Qt::Key_Right);
    for (int presses = 0; presses < 3; ++presses) {
        press(Qt::Key_Up);
    }
    EXPECT_EQ(scenario().sampling.dt, 2.8);
}

} // namespace
} // namespace leadlag::test
