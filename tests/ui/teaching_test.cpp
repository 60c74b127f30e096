#include "core/teaching/working/working.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/typeset/typesetter.hpp"

#include <algorithm>

namespace leadlag::test {
namespace {

TEST_F(Window, EveryLessonIsWalkedByKeyboardAndTheWorkComesBack) {
    type("a1", "77");
    const Scenario own = scenario();
    const Stage& stage = window->stage();
    window->resize(window->minimumSize());
    EXPECT_EQ(builtInLessons().at(8).title, "Rounding in float32 and fixed point"); // by number, not by the alphabet
    EXPECT_EQ(builtInLessons().at(12).title, "Windup");
    for (const bool projected : {false, true}) {
        press(Qt::Key_F5);
        if (projected) {
            press(Qt::Key_F11);
            EXPECT_TRUE(window->isFullScreen());
            EXPECT_GT(plot().theme().scale, 1.2);
        }
        for (const Lesson& lesson : builtInLessons()) {
            for (const LessonStep& step : lesson.steps) {
                SCOPED_TRACE(step.title);
                ASSERT_TRUE(scenario() == step.scenario);
                EXPECT_EQ(stage.view(), step.view);
                finishLayout();
                const QWidget& contents = *window->centralWidget();
                EXPECT_LE(contents.minimumSizeHint().height(), contents.height()) << "the step does not fit";
                EXPECT_LE(contents.minimumSizeHint().width(), contents.width()) << "the step does not fit";
                EXPECT_EQ(window->document().problem(), "");
                const std::string words = paneText("Lesson");
                EXPECT_TRUE(words.starts_with(step.title) && contains(words, "Try: "));
                EXPECT_FALSE(contains(words, "{") || contains(words, "n/a") || contains(words, "undefined"));
                const QList<QSlider*> sliders = window->findChildren<QSlider*>();
                EXPECT_TRUE(!projected ||
                            std::ranges::count_if(sliders, &QWidget::isVisible) == std::ssize(step.controls));
                press(contains(step.tryThis, "↓") && !contains(step.tryThis, "↑") ? Qt::Key_Down : Qt::Key_Up);
                EXPECT_TRUE(scenario() != step.scenario || stage.focus() != step.focus) << "the arrow did nothing";
                EXPECT_EQ(window->document().problem(), "");
                press(Qt::Key_Right);
            }
        }
        EXPECT_FALSE(stage.canAdvance(1));
        press(Qt::Key_Left);
        EXPECT_TRUE(scenario() == builtInLessons().back().steps.end()[-2].scenario);
        press(Qt::Key_Escape);
        press(Qt::Key_Escape);
        EXPECT_TRUE(scenario() == own && !stage.projector());
    }
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(scenario() == openingScenario());
}

TEST_F(Window, ATeachersOwnLessonOpensAndItsNumbersAreLive) {
    drop(box.write("mine.lesson", R"({"format": "leadlag-lesson", "version": 1, "title": "Mine",
        "steps": [{"title": "One", "text": "γ is {gamma} at {dt}.", "controls": ["dt"], "scenario": {"dt": 10}}]})"));
    EXPECT_EQ(paneText("Lesson"), "One\nγ is 0.36788 at 10 s.");
    type("dt", "20");
    EXPECT_EQ(paneText("Lesson"), "One\nγ is 0.13534 at 20 s.");
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Window, InAShortWindowEachStepScrollsItsControlIntoSight) {
    window->resize(1280, 500);
    press(Qt::Key_F5);
    for (const Stage& stage = window->stage(); stage.canAdvance(1); press(Qt::Key_Right)) {
        if (const LessonStep& step = *stage.step(); !step.controls.empty()) {
            const auto inSight = [](const QLineEdit* field) {
                return field->visibleRegion().contains(field->rect().center());
            };
            EXPECT_TRUE(std::ranges::any_of(window->findChildren<QLineEdit*>(qText(step.controls.front())), inSight))
                << step.title;
        }
    }
}

TEST_F(Window, TheWorkingExplainsItselfAndIsCopiedAsLatex) {
    press(Qt::Key_7, Qt::ControlModifier);
    auto& page = find<QAbstractScrollArea>("working");
    page.verticalScrollBar()->setValue(page.verticalScrollBar()->maximum());
    QString tips;
    for (int y = 0; y < page.height(); y += 10) {
        QHelpEvent hover(QEvent::ToolTip, {50, y}, page.mapToGlobal(QPoint(50, y)));
        QApplication::sendEvent(page.viewport(), &hover);
        tips += QToolTip::text();
    }
    EXPECT_TRUE(contains(tips.toStdString(), "Weight of the previous input"));
    EXPECT_TRUE(contains(tips.toStdString(), "exact for a parabola"));
    click("Copy as LaTeX");
    const std::string copied = QApplication::clipboard()->text().toStdString();
    EXPECT_TRUE(contains(copied, "\\[ c_5 = D = 0.26894377144071 \\]"));
    EXPECT_TRUE(contains(copied, "+ 0.2689437714407066\\,x_i")) << "the recurrence has every digit";
}

TEST(Typesetter, SetsEveryLineOfTheWorkingWithinItsWidth) {
    std::vector<Model> models{Model::series({example, example, example}).withDelay(1.2)};
    for (const char* text : everyKind) {
        models.emplace_back(parseTransferFunction(text));
    }
    for (const Model& model : models) {
        for (const char* input : {"sine:1e-9,0.3", "square:1,0.1"}) {
            for (const WorkingLine& line : workingOf(scenarioOf(model, {0.5, Method::blend}, input, fromRest, 1))) {
                if (line.kind == WorkingLine::Kind::maths) {
                    const MathsBox set = typeset(line.text, 18, 450);
                    EXPECT_TRUE(set.width > 20 && set.width <= 450) << line.text;
                    EXPECT_TRUE(std::ranges::none_of(set.runs, [](const MathsBox::Run& run) {
                        return run.text.contains(QRegularExpression("[\\\\{}^_]"));
                    })) << line.text;
                }
            }
        }
    }
    const MathsBox fraction = typeset("\\frac{a}{b}", 18, 450);
    EXPECT_LT(fraction.runs.at(0).at.y(), fraction.strokes.at(0).at(0).y());
    EXPECT_GT(fraction.runs.at(1).at.y(), 0);
}

} // namespace
} // namespace leadlag::test
