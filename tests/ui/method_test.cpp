// The method and the step's time, by clicks and keys from a clean start.
#include "core/discretisation/methods.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/stage.hpp"
#include "ui/plot/live_plot.hpp"

#include <QCheckBox>
#include <QClipboard>
#include <QTest>

#include <cmath>

namespace leadlag::test {
namespace {

class MethodInWindow : public Window {
protected:
    void chooseMainsBandStop() {
        choose("System form", "butterworth");
        choose("band", "band-stop");
        type("f0", "50");
        type("q", "5");
        type("rate", "1k");
    }

    void pickPolynomial() { click("quadratic", find<QCheckBox>("automatic method").parentWidget()); }

    [[nodiscard]] std::string copiedCode() {
        press(Qt::Key_E, Qt::ControlModifier);
        QTest::keyClick(find<QComboBox>("Target").window()->windowHandle(), Qt::Key_Return);
        return QApplication::clipboard()->text().toStdString();
    }
};

TEST_F(MethodInWindow, TheBandStopJobEndsWithCodeThatRemovesTheSine) {
    chooseMainsBandStop();
    EXPECT_TRUE(find<QCheckBox>("automatic method").isChecked());
    EXPECT_TRUE(contains(paneText("Why this method"), "within"));
    const std::string code = copiedCode();
    EXPECT_TRUE(contains(code, "Butterworth band-stop, order 4, 50 Hz, Q 5"));
    EXPECT_TRUE(contains(code, "--method " + std::string(infoOf(scenario().sampling.method).name)));
    EXPECT_FALSE(contains(code, "WARNING"));
    box.write("filter.h", code);
    box.write("main.c", R"(#include <math.h>
#include <stdio.h>
#include "filter.h"
int main(void) {
    const double hertz[] = {50, 10, 200};
    for (int k = 0; k < 3; ++k) {
        leadlag_state s = {0};
        double squares = 0;
        for (int i = 0; i < 4000; ++i) {
            const double y = leadlag_step(&s, (float)sin(6.283185307179586 * hertz[k] * i / 1000));
            squares += i < 3000 ? 0 : y * y;
        }
        printf("%g ", sqrt(squares / 500));
    }
})");
    const std::vector<double> gains = numberRows(box.output("cc main.c -o main -lm && ./main")).at(0);
    EXPECT_LT(gains.at(0), 1e-3);
    EXPECT_NEAR(gains.at(1), 1, 0.02);
    EXPECT_NEAR(gains.at(2), 1, 0.02);
}

TEST_F(MethodInWindow, AWrongPickIsWarnedOfEverywhereAndMendedInOneClick) {
    EXPECT_FALSE(find<QCheckBox>("automatic method").isVisible()) << "the equation has no automatic method";
    chooseMainsBandStop();
    const Method automatic = scenario().sampling.method;
    EXPECT_TRUE(contains(paneText("Facts"), "Do not use the numbers under “polynomial”"));
    pickPolynomial();
    EXPECT_FALSE(find<QCheckBox>("automatic method").isChecked());
    click("copy table");
    const std::string table = QApplication::clipboard()->text().toStdString();
    for (const std::string& text : {paneText("Results"), paneText("Facts"), table}) {
        EXPECT_TRUE(contains(text, "at 50 Hz the gain is 2.6, and should be 0"));
    }
    type("f0", "51");
    EXPECT_EQ(scenario().sampling.method, Method::quadratic);
    type("f0", "50");
    click("remedy 1");
    EXPECT_EQ(scenario().sampling.method, automatic);
    EXPECT_FALSE(contains(paneText("Results"), "wrong"));

    pickPolynomial();
    EXPECT_TRUE(contains(copiedCode(), "WARNING: The polynomial method gives a wrong filter"));
    click("remedy 1", find<QComboBox>("Target").window());
    EXPECT_EQ(scenario().sampling.method, automatic);
}

TEST_F(MethodInWindow, TheMethodHoldsStillDuringADragAndTheStepStaysHalfway) {
    choose("System form", "high-pass");
    type("f0", "30");
    type("dt", "2 ms");
    const Method before = scenario().sampling.method;
    const std::string reason = paneText("Why this method");
    auto& slider = find<QSlider>("dt");
    const QPoint from(slider.width() * slider.value() / slider.maximum(), slider.height() / 2);
    drag(slider, from, {0, from.y()}, [&] {
        EXPECT_EQ(scenario().sampling.method, before);
        EXPECT_EQ(paneText("Why this method"), reason);
        EXPECT_EQ(scenario().input.stepTime, scenario().sampling.dt / 2);
    });
    EXPECT_NE(paneText("Why this method"), reason);

    type("step-time", "0");
    type("dt", "1 ms");
    EXPECT_EQ(plotted("input ⟨x⟩").y.front(), 100);
    EXPECT_TRUE(contains(paneText("Results"), "lead the curve"));
    click("remedy 1");
    EXPECT_EQ(scenario().input.stepTime, 0.0005);
}

TEST_F(MethodInWindow, ALessonIsNotInterrupted) {
    drop(box.write("poor.lesson", R"({"format": "leadlag-lesson", "version": 2, "title": "Poor", "steps": [
        {"title": "A", "text": "B", "scenario": {"dt": 0.001, "start": {"kind": "rest"}, "system": {"form": "butterworth",
         "parameters": {"band": "band-stop", "order": 4, "f0": 50, "q": 5, "gain": 1}}}}]})"));
    ASSERT_NE(window->stage().step(), nullptr);
    EXPECT_EQ(scenario().sampling.method, Method::quadratic);
    EXPECT_FALSE(contains(paneText("Results") + paneText("Facts"), "wrong"));
}

} // namespace
} // namespace leadlag::test
