// The window with a plant: its diagram, its tuning slider, and what it calls things.
#include "core/defaults/tuning_edit.hpp"
#include "core/system/pid.hpp"
#include "core/text/spans.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QTest>

#include <tuple>
#include <utility>

namespace leadlag::test {
namespace {

class LoopWindow : public Window {
protected:
    void tuneAHeater(const QString& kind = "pid") {
        click("plant");
        type("plant.tf", "0.7e^(-20s)/(150s+1)");
        type("dt", "1");
        choose("tune", kind);
        finishLayout();
    }

    template <typename Widget = QLineEdit>
    [[nodiscard]] bool inSight(const QString& name) const {
        const auto& widget = find<Widget>(name);
        return widget.visibleRegion().boundingRect() == widget.rect();
    }

    [[nodiscard]] bool saysItIsStale() const {
        const bool says = contains(paneText("Tuning"), "no longer match");
        EXPECT_EQ(find<QAbstractButton>("tune again").isVisible(), says);
        return says;
    }

    [[nodiscard]] Pid pid() const { return pidOf(scenario().entry).value_or(Pid{}); }
};

TEST_F(LoopWindow, ShowsNothingOfALoopUntilThereIsAPlant) {
    for (const char* name : {"loop diagram", "Tuning", "gain cards", "Gains", "Margins", "plant.tf", "limit-low"}) {
        EXPECT_FALSE(find<QWidget>(name).isVisible()) << name;
    }
    const QPoint place = find<QWidget>("plant").mapToGlobal(QPoint());
    const Scenario before = scenario();
    click("plant");
    finishLayout();
    EXPECT_EQ(find<QWidget>("plant").mapToGlobal(QPoint()), place);
    click("plant");
    finishLayout();
    EXPECT_TRUE(scenario().entry == before.entry);
    EXPECT_TRUE(inSight("a1") && inSight("dt") && inSight("amplitude"));
}

TEST_F(LoopWindow, NeedsNoScrollingForAPidAndItsPlant) {
    tuneAHeater();
    window->resize(1280, 680); // what a title bar leaves of 720
    const QPoint place = (finishLayout(), find<QSlider>("peak-sensitivity").mapToGlobal(QPoint()));
    for (const auto& [block, field] : {std::pair{"plant block", "limit-high"}, std::pair{"controller block", "c"},
                                       std::pair{"input block", "load-time"}, std::pair{"sensor block", "noise"},
                                       std::pair{"sampling block", "latency"}}) {
        SCOPED_TRACE(block);
        click(block);
        finishLayout();
        EXPECT_TRUE(inSight(field) && inSight("dt") && inSight<QSlider>("peak-sensitivity"));
        EXPECT_EQ(find<QScrollArea>("parameters").verticalScrollBar()->maximum(), 0);
        EXPECT_EQ(find<QSlider>("peak-sensitivity").mapToGlobal(QPoint()), place);
        EXPECT_EQ(find<QLineEdit>("plant.tf").isVisible(), block == std::string("plant block"));
    }
    int above = 0;
    for (const char* name : {"gain cards", "Margins", "coefficients", "export code"}) {
        EXPECT_TRUE(inSight<QWidget>(name)) << name;
        const int top = find<QWidget>(name).mapTo(window.get(), QPoint()).y();
        EXPECT_GT(top, std::exchange(above, top)) << name;
    }
    EXPECT_TRUE(contains(paneText("Margins"), "noise gain"));
}

TEST_F(LoopWindow, TheKeyboardGoesRoundTheDiagramAndOnToItsFields) {
    tuneAHeater();
    find<QWidget>("plant").setFocus();
    press(Qt::Key_Tab);
    EXPECT_EQ(QApplication::focusWidget()->accessibleName().toStdString(), "Plant");
    for (const auto& [key, name, field] :
         {std::tuple{Qt::Key_Down, "Sensor", "noise"}, std::tuple{Qt::Key_Left, "Sampling", "latency"},
          std::tuple{Qt::Key_Up, "Controller", "kp"}, std::tuple{Qt::Key_Left, "Input", "load"},
          std::tuple{Qt::Key_Right, "Controller", "kp"}, std::tuple{Qt::Key_Right, "Plant", "plant.tf"}}) {
        press(key);
        EXPECT_EQ(QApplication::focusWidget()->accessibleName().toStdString(), name);
        EXPECT_TRUE(find<QLineEdit>(field).isVisible()) << field;
    }
    QStringList order;
    for (int presses = 0; presses < 30 && !order.contains("peak-sensitivity"); ++presses) {
        press(Qt::Key_Tab);
        order << QApplication::focusWidget()->objectName();
    }
    const QStringList wanted{"plant.tf", "operating point", "limit-low", "dt", "tune", "tune-for", "peak-sensitivity"};
    order.removeDuplicates();
    order.removeIf([&](const QString& name) { return !wanted.contains(name); });
    EXPECT_EQ(order.join(", ").toStdString(), wanted.join(", ").toStdString());
    press(Qt::Key_Up);
    EXPECT_EQ(scenario().loopOptions.tuning.value_or(TuningGoals{}).peakSensitivity, 1.7);
}

TEST_F(LoopWindow, TheListOfKindsKeepsTheFocusWhenItBringsTheSlider) {
    click("plant");
    find<QComboBox>("tune").setFocus();
    press(Qt::Key_Down);
    press(Qt::Key_Down);
    EXPECT_EQ(scenario().loopOptions.tuning.value_or(TuningGoals{}).kind, ControllerKind::pidControl);
}

TEST_F(LoopWindow, APastedSystemGoesToTheBlockThatIsChosen) {
    click("plant");
    const SystemEntry controller = scenario().entry;
    paste("3/(7s+1)");
    EXPECT_EQ(scenario().plant.entry.text, "3/(7s+1)");
    EXPECT_TRUE(scenario().entry == controller);
    click("controller block");
    paste("2+1/s");
    EXPECT_EQ(scenario().entry.text, "2+1/s");
    EXPECT_EQ(scenario().plant.entry.text, "3/(7s+1)");
}

TEST_F(LoopWindow, MarksTheBlockThatHoldsABadEntry) {
    click("plant");
    type("plant.tf", "1/(");
    click("controller block");
    EXPECT_TRUE(find<QWidget>("plant block").accessibleDescription().contains("cannot be used"));
    EXPECT_FALSE(find<QWidget>("controller block").accessibleDescription().contains("cannot be used"));
    click("plant block");
    type("plant.tf", "1/(s+1)");
    EXPECT_FALSE(find<QWidget>("plant block").accessibleDescription().contains("cannot be used"));
}

TEST_F(LoopWindow, DraggingTheSliderTunesOffTheEventLoopAndIsOneStepOfUndo) {
    tuneAHeater("pi");
    const Scenario before = scenario();
    const double usualGain = pid().kp;
    auto& slider = find<QSlider>("peak-sensitivity");
    const int middle = slider.height() / 2;
    QTest::mousePress(&slider, Qt::LeftButton, {}, {slider.width() * 3 / 4, middle});
    EXPECT_TRUE(scenario() == before) << "the press waited for the tuning";
    waitUntil([&] { return scenario() != before; });
    EXPECT_GT(pid().kp, usualGain) << "the loop did not follow while the button was down";

    // The last move is let go before its tuning can have come back.
    for (const int x : {slider.width() / 2, slider.width() / 4, 0}) {
        QMouseEvent move(QEvent::MouseMove, QPointF(x, middle), QPointF(), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&slider, &move);
    }
    QTest::mouseRelease(&slider, Qt::LeftButton, {}, {0, middle});
    settle();
    Scenario gentle = before;
    applyTuning(gentle, {.peakSensitivity = 1.2});
    EXPECT_TRUE(scenario().entry == gentle.entry);
    EXPECT_EQ(find<QLineEdit>("peak-sensitivity").text(), "1.2");
    EXPECT_FALSE(saysItIsStale());
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(scenario() == before);
}

TEST_F(LoopWindow, SaysWhenTheGainsNoLongerMatchAndMovesNothingToSaySo) {
    tuneAHeater("pi");
    EXPECT_FALSE(saysItIsStale());
    const QPoint place = find<QSlider>("dt").mapToGlobal(QPoint());
    for (const auto& [field, text] : {std::pair{"plant.tf", "0.7e^(-20s)/(100s+1)"}, std::pair{"dt", "5"},
                                      std::pair{"latency", "4"}, std::pair{"kp", "1"}}) {
        SCOPED_TRACE(field);
        const double ti = pid().ti();
        type(field, text);
        finishLayout();
        EXPECT_NEAR(pid().ti(), ti, 1e-9) << "the gains changed by themselves";
        EXPECT_TRUE(saysItIsStale());
        EXPECT_EQ(find<QSlider>("dt").mapToGlobal(QPoint()), place);
        click("tune again");
        EXPECT_FALSE(saysItIsStale());
        press(Qt::Key_Z, Qt::ControlModifier);
        EXPECT_TRUE(saysItIsStale());
        press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        EXPECT_FALSE(saysItIsStale());
    }
    type("limit-high", "80");
    type("b", "0.25");
    type("kp", QString::number(pid().kp, 'g', 3));
    EXPECT_FALSE(saysItIsStale()) << "none of those makes another tuning";
}

TEST_F(LoopWindow, SaysUnderTheSliderWhatCannotBeReached) {
    click("plant");
    type("plant.tf", "e^(-0.4s)/(s-1)");
    type("dt", "0.02");
    choose("tune", "pi");
    finishLayout();
    EXPECT_TRUE(contains(paneText("Tuning"), "⚠ No PI was found that keeps the peak sensitivity within 1.6"));
    EXPECT_TRUE(inSight<QWidget>("Tuning"));
    EXPECT_TRUE(contains(paneText("Margins"), "stability\tstable"));

    choose("tune-for", "margin");
    type("phase-margin", "85");
    finishLayout();
    EXPECT_TRUE(inSight<QWidget>("phase-margin message") && inSight<QWidget>("phase-margin offer"));
    click("phase-margin offer");
    EXPECT_EQ(paneText("phase-margin message"), "");
}

TEST_F(LoopWindow, ALessonsSliderIsInSightInWhicheverBlockItIs) {
    window->resize(1280, 680);
    int checked = 0;
    for (const Lesson& lesson : builtInLessons()) {
        if (!lesson.steps.front().scenario.plant.on) {
            continue;
        }
        window->stage().startLesson(lesson);
        for (const LessonStep& step : lesson.steps) {
            settle();
            finishLayout();
            EXPECT_TRUE(inSight(qText(step.controls.at(0)))) << step.title;
            ++checked;
            window->stage().advance(1);
        }
    }
    EXPECT_GE(checked, 9);
}

TEST_F(LoopWindow, CallsTheControllerCFromEToUAndThePlantP) {
    click("plant");
    EXPECT_TRUE(find<QWidget>("plant.Understood").accessibleDescription().startsWith("P(s) = "));
    EXPECT_TRUE(find<QWidget>("Controller").accessibleDescription().startsWith("C(s) = "));
    EXPECT_TRUE(contains(paneText("Equation"), "50u″ + 5u′ + u = 10e″ + 8e′ + e"));
    EXPECT_TRUE(paneText("Recurrence").starts_with("uᵢ = c₁uᵢ₋₂"));
    EXPECT_TRUE(contains(paneText("Recurrence"), "c₅eᵢ"));
    type("tf", "(2s+1)/s");
    type("plant.tf", "0.7e^(-2s)/(150s^2+s+1)");
    press(Qt::Key_F11);
    EXPECT_TRUE(contains(paneText("Projected equation"), "C(s) = (2s + 1)/s"));
    EXPECT_TRUE(contains(unmarked(paneText("Projected equation")), "P(s) = 0.7/(150s² + s + 1), dead time 2 s"));
}

} // namespace
} // namespace leadlag::test
