// From a logged step test to a tuned loop, from a clean start, by clicks and keys alone.
#include "core/defaults/fit_state.hpp"
#include "core/project/project.hpp"
#include "core/text/spans.hpp"
#include "tests/support/step_test_log.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QClipboard>
#include <QTest>

#include <algorithm>
#include <filesystem>

namespace leadlag::test {
namespace {

class FitWindow : public Window {
protected:
    std::string openLog(const HeaterTest& heater = {}) {
        std::string path = box.write("heater.csv", heater.table());
        answerWithFile(path);
        click("Fit a model to a step test");
        finishLayout();
        return path;
    }

    [[nodiscard]] LogFit fit() const { return scenario().fit.value_or(LogFit{}); }
    [[nodiscard]] FitModel model() const { return shownModel(fit()).value_or(FitModel{}); }
    [[nodiscard]] Range stretch() const { return fit().options.stretch.value_or(Range{}); }
    [[nodiscard]] QPoint atTime(double t) const {
        return {qRound(plot().toPixel(0, t, 0).x()), plot().panelBox(0).center().y()};
    }
};

TEST_F(FitWindow, OnlyALoggedStepTestGivesAPiAsC) {
    EXPECT_EQ(window->findChild<QWidget*>("Model"), nullptr);
    openLog(); // steps 1 and 2
    EXPECT_TRUE(contains(paneText("Guess"), "heater"));
    EXPECT_EQ(find<QComboBox>("Input column").currentText().toStdString(), "heater (%)");
    EXPECT_TRUE(find<QAbstractButton>("model lag").isChecked());
    EXPECT_NEAR(plotted("model").y.back(), HeaterTest().temperatureAt(1700), 0.05);
    EXPECT_TRUE(contains(paneText("Interval 2"), "95 %"));

    click("Tune a PI for it"); // 3
    EXPECT_EQ(window->stage().view(), "response");
    EXPECT_TRUE(contains(unmarked(plot().figure().panels.at(0).y.label), "°C"));
    EXPECT_TRUE(contains(paneText("Results"), "stays stable across"));

    press(Qt::Key_E, Qt::ControlModifier);                                               // 4
    QTest::keyClick(find<QComboBox>("Target").window()->windowHandle(), Qt::Key_Return); // 5
    box.write("pi.h", QApplication::clipboard()->text().toStdString());
    // The true heater, whose drive arrives 20 s late, is taken from 58 °C to 63 °C.
    box.write("main.c", fmt::format(R"(#include <math.h>
#include <stdio.h>
#include "pi.h"
int main(void) {{
    static double drives[100000];
    const double dt = {};
    const int late = (int)(20 / dt + 0.5);
    double y = 58, highest = y;
    leadlag_state s;
    leadlag_init(&s);
    leadlag_track(&s, 50, 58, 58);
    for (int i = 0; i * dt < 1500; ++i) {{
        drives[i] = leadlag_control(&s, 63, y);
        y += (58 + 0.7 * ((i < late ? 50 : drives[i - late]) - 50) - y) * -expm1(-dt / 150);
        highest = fmax(highest, y);
    }}
    printf("%g %g\n", y, highest);
}})",
                                    scenario().sampling.dt));
    const std::vector<double> ends = numberRows(box.output("gcc main.c -lm -o loop && ./loop")).at(0);
    EXPECT_NEAR(ends.at(0), 63, 0.01);
    EXPECT_LT(ends.at(1), 64);
}

TEST_F(FitWindow, ADroppedOrPastedTableCanBeFittedInstead) {
    whenAsked([this](QWidget& dialog) { find<QAbstractButton>("fit instead", &dialog).click(); });
    drop(box.write("heater.csv", HeaterTest().table()));
    EXPECT_EQ(window->stage().view(), "fit");
    EXPECT_FALSE(scenario().input.isRecording());
    EXPECT_NEAR(model().gain, 0.7, 0.005);
    paste(qText(HeaterTest{.gain = -0.3}.table())); // with no question, now that a fit is showing
    EXPECT_NEAR(model().gain, -0.3, 0.005);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_NEAR(model().gain, 0.7, 0.005);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(window->stage().view(), "response");
    EXPECT_TRUE(find<QWidget>("parameters").isVisible());
}

TEST_F(FitWindow, ThePlantOffersAFitAndNoExportIsWrittenOverTheLog) {
    const std::string log = box.write("heater.csv", HeaterTest().table());
    click("plant");
    answerWithFile(log);
    click("fit the plant");
    EXPECT_EQ(window->stage().view(), "fit");

    press(Qt::Key_1, Qt::ControlModifier);
    answerWithFile(log);
    whenAsked([](QWidget& dialog) {
        EXPECT_TRUE(contains(dynamic_cast<QMessageBox&>(dialog).text().toStdString(), "in use"));
        dialog.close();
    });
    whenAsked([](QWidget& dialog) { dialog.close(); });
    click("export samples");
    EXPECT_EQ(readFile(log), HeaterTest().table());
}

TEST_F(FitWindow, TheStretchIsChosenByDraggingOrTyping) {
    openLog({.secondGain = 0.5});
    EXPECT_TRUE(contains(paneText("Verdict"), "doubtful"));
    drag(plot(), atTime(800), atTime(40));
    finishLayout();
    EXPECT_NEAR(stretch().low, 40, 5);
    EXPECT_NEAR(stretch().high, 800, 5);
    EXPECT_NEAR(model().gain, 0.7, 0.01);
    EXPECT_EQ(plotted("prediction").x.back(), 1700);

    const double start = stretch().low;
    drag(plot(), atTime(stretch().high), atTime(600));
    EXPECT_EQ(stretch().low, start);
    EXPECT_NEAR(stretch().high, 600, 5);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_NEAR(stretch().high, 800, 5);

    type("fit.to", "");
    type("fit.from", "850");
    EXPECT_EQ(stretch(), (Range{850, 1700}));
    EXPECT_NEAR(model().gain, 0.5, 0.02);
    click("Whole log");
    EXPECT_FALSE(fit().options.stretch);
}

TEST_F(FitWindow, AModelIsOneClickAwayAndCanBeMovedByHand) {
    openLog();
    click("model two-lags");
    EXPECT_EQ(model().kind, ModelKind::twoLags);
    EXPECT_TRUE(find<QLineEdit>("fit.second_lag").isVisible());
    click("model lag");
    type("fit.gain", "0.35");
    const std::vector<double> moved = plotted("model").y;
    EXPECT_NEAR(moved.back() - moved.front(), -3.5, 0.1);
    EXPECT_TRUE(contains(paneText("Results"), "Moved by hand"));
    click("Back to the fit");
    EXPECT_NEAR(model().gain, 0.7, 0.005);
}

TEST_F(FitWindow, ChoosingTheOtherColumnSwapsTheTwo) {
    openLog();
    choose("Input column", find<QComboBox>("Output column").currentData().toString());
    EXPECT_EQ(find<QComboBox>("Output column").currentText().toStdString(), "heater (%)");
    EXPECT_TRUE(contains(paneText("Verdict"), "doubtful"));
}

TEST_F(FitWindow, TheNoticeOfThePeriodGoesOnceThatIsChanged) {
    openLog({.period = 10});
    click("Tune a PI for it");
    EXPECT_TRUE(contains(notice(), "Δt is set to 10 s"));
    EXPECT_TRUE(find<QLineEdit>("kp").isVisible());
    type("dt", "1");
    EXPECT_EQ(notice(), "");
}

TEST_F(FitWindow, ANoteOnTheTableSaysWhereItsSettingIs) {
    const std::string table = HeaterTest().table();
    answerWithFile(box.write("bare.csv", table.substr(table.find('\n') + 1)));
    press(Qt::Key_T, Qt::ControlModifier);
    EXPECT_TRUE(contains(paneText("Notes on the log"), "“Time unit” under “Table…”"));
}

TEST_F(FitWindow, TheSystemSaysWhatBecameOfTheDeadTime) {
    openLog();
    click("Make it the system");
    EXPECT_EQ(scenario().entry.form, "equation");
    EXPECT_NEAR(find<QLineEdit>("b1").text().toDouble(), 150, 1.5);
    EXPECT_TRUE(contains(notice(), "no dead time"));
    click("notice offer");
    EXPECT_NEAR(scenario().model().delay(), 20, 0.5);
}

TEST_F(FitWindow, AFitCanBeCancelledAndStartedAgain) {
    openLog();
    auto& to = find<QLineEdit>("fit.to");
    QTest::keyClicks(&to, "800"); // the answer cannot arrive until the event loop runs
    ASSERT_FALSE(isUpToDate(fit()));
    QTimer& delay = *window->findChild<QTimer*>("fit activity");
    QTimerEvent elapsed(delay.timerId());
    QApplication::sendEvent(&delay, &elapsed);
    EXPECT_TRUE(contains(notice(), "Fitting models to heater.csv"));
    find<QAbstractButton>("notice offer").click();
    settle();
    EXPECT_TRUE(contains(paneText("Results"), "cancelled"));
    EXPECT_FALSE(find<QWidget>("Tune a PI for it").isEnabled());
    click("Fit again");
    EXPECT_NEAR(model().gain, 0.7, 0.01);
}

TEST_F(FitWindow, AProjectOpensOnItsFitAndFindsALogThatHasMoved) {
    const std::string log = openLog();
    type("fit.to", "800");
    click("model two-lags");
    const FitModel saved = model();
    const std::string project = box.path("heater.leadlag");
    answerWithFile(project);
    press(Qt::Key_S, Qt::ControlModifier);
    press(Qt::Key_N, Qt::ControlModifier);
    drop(project);
    EXPECT_EQ(window->stage().view(), "fit");
    EXPECT_EQ(model(), saved);
    EXPECT_FALSE(window->document().modified());

    press(Qt::Key_N, Qt::ControlModifier);
    std::filesystem::create_directory(box.path("moved"));
    std::filesystem::rename(log, box.path("moved/heater.csv"));
    drop(project);
    EXPECT_TRUE(contains(notice(), "no longer at"));
    EXPECT_EQ(model(), saved);
    answerWithFile(box.path("moved/heater.csv"));
    click("notice offer");
    EXPECT_EQ(stretch(), (Range{0, 800}));
    ASSERT_NE(shownFit(fit()), nullptr);
    EXPECT_EQ(model(), saved);
}

TEST_F(FitWindow, ALogThatHasGrownIsReadAfresh) {
    const std::string log = openLog({.end = 300});
    box.write("heater.csv", HeaterTest().table());
    drop(log);
    EXPECT_EQ(plotted("model").x.back(), 1700);
}

} // namespace
} // namespace leadlag::test
