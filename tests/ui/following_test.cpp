#include "core/views/view.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QAction>
#include <QClipboard>
#include <QTest>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

TEST_F(Window, EveryOrderedPairOfFormsGivesAFinitePlotThatIsNotFlat) {
    for (const SystemForm& first : systemForms()) {
        for (const SystemForm& second : systemForms()) {
            if (!first.listedAs.empty() || !second.listedAs.empty()) {
                continue;
            }
            SCOPED_TRACE(std::string(first.name) + " then " + std::string(second.name));
            window->document().open(openingScenario(), {});
            choose("System form", qText(first.name));
            choose("System form", qText(second.name));
            ASSERT_EQ(plot().staleReason(), "");
            for (const std::string& label :
                 {std::string("exact"), methodLabel(scenario().sampling, scenario().sampling.method)}) {
                const std::vector<double> y = plotted(label).y;
                ASSERT_GE(y.size(), 15U);
                EXPECT_TRUE(std::ranges::all_of(y, [](double value) { return std::abs(value) < 2000; }));
                EXPECT_GT(std::ranges::max(y) - std::ranges::min(y), 20) << "of a step of 100";
            }
            EXPECT_EQ(std::ranges::count(plot().figure().notes, true, &Note::warning), 0) << paneText("Results");
        }
    }
}

TEST_F(Window, WhatWasSetStaysAndAWarningOffersToHandItBack) {
    EXPECT_EQ(find<QLineEdit>("y0").placeholderText(), "20");
    type("dt", "0.1");
    type("y0", "0");
    type("y1", "0");
    EXPECT_FALSE(contains(paneText("Results"), "overshoot"));
    choose("System form", "high-pass");
    EXPECT_TRUE(contains(paneText("Results"), "cancel the system's response"));
    choose("System form", "low-pass");
    type("f0", "50");
    EXPECT_EQ(scenario().sampling.dt, 0.1);
    EXPECT_EQ(scenario().start.y1, 0);
    EXPECT_TRUE(contains(paneText("Results"), "50 Hz, at or above the Nyquist frequency of 5 Hz"));
    EXPECT_TRUE(contains(paneText("Results"), "the curve must swing to"));

    click("remedy 2");
    EXPECT_LT(plot().figure().panels[0].y.fit.high, 120);
    click("remedy 1");
    EXPECT_EQ(scenario().sampling.dt, 5e-4);
    EXPECT_FALSE(find<QAbstractButton>("remedy 1").isVisible());
}

TEST_F(Window, AStartThatCannotRunOffersOneThatCan) {
    choose("Start", "steady");
    choose("System form", "pid");
    EXPECT_TRUE(contains(plot().staleReason().toStdString(), "no steady state"));
    click("remedy 1");
    EXPECT_EQ(plot().staleReason(), "");
}

TEST_F(Window, NothingLeavesWhileAnEntryIsBad) {
    QApplication::clipboard()->setText("untouched");
    auto& field = find<QLineEdit>("b1");
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_End);
    QTest::keyClicks(&field, "+"); // and no pause, in which the field would have complained
    press(Qt::Key_E, Qt::ControlModifier);
    EXPECT_TRUE(contains(notice(), "Nothing was exported"));
    EXPECT_EQ(window->findChild<QComboBox*>("Target"), nullptr);
    int routes = 0;
    for (QAction* action : window->findChildren<QAction*>()) {
        if (action->iconText().startsWith("Export") || action->iconText() == "Copy Plot") {
            action->trigger(); // a dialog would fail the test
            ++routes;
        }
    }
    EXPECT_GE(routes, 6);
    for (const char* button : {"copy table", "Copy as LaTeX", "export code", "export samples"}) {
        EXPECT_FALSE(find<QAbstractButton>(button).isEnabled()) << button;
    }
    EXPECT_EQ(QApplication::clipboard()->text(), "untouched");
    press(Qt::Key_Escape);
    EXPECT_EQ(notice(), "");

    press(Qt::Key_E, Qt::ControlModifier);
    const QWidget* dialog = find<QComboBox>("Target").window();
    type("b1", "oops");
    QTest::keyClick(dialog->windowHandle(), Qt::Key_Return);
    EXPECT_EQ(QApplication::clipboard()->text(), "untouched") << "the dialog that was already open copied";
}

TEST_F(Window, TheWheelNeverZoomsIntoAnEmptyPlot) {
    const auto turn = [&](int clicks) {
        const QPointF emptyCorner = plot().panelBox(0).bottomRight() - QPoint(20, 20);
        for (int i = 0; i < std::abs(clicks); ++i) {
            QWheelEvent wheel(emptyCorner, plot().mapToGlobal(emptyCorner), {}, {0, clicks > 0 ? 120 : -120},
                              Qt::NoButton, {}, Qt::NoScrollPhase, false);
            QApplication::sendEvent(&plot(), &wheel);
            settle();
        }
    };
    turn(25);
    const AxisRanges shown = plot().shownRanges();
    EXPECT_LT(shown.at("time").size(), 1);
    const auto inSight = [&](double y) { return shown.at("signals").contains(y); };
    EXPECT_TRUE(std::ranges::any_of(plotted("exact").y, inSight) || inSight(100));
    turn(-80);
    EXPECT_LT(plot().shownRanges().at("time").size(), 1000);
    choose("System form", "high-pass");
    EXPECT_TRUE(plot().shownRanges().at("signals") == plot().figure().panels[0].y.fit)
        << "the zoom outlived its system";
}

TEST_F(WindowWitness, StagesAreAddedMovedBypassedAndRemoved) {
    const auto forms = [&] {
        std::string names;
        for (const SystemEntry& stage : scenario().entry.stages) {
            names += stage.form + ' ';
        }
        return names;
    };
    choose("System form", "lead-lag");
    choose("System form", "chain");
    choose("Add a stage", "notch");
    choose("Add a stage", "low-pass");
    type("1.lead", "4");
    type("1.lag", "1");
    type("2.f0", "1/(2pi)");
    type("2.q", "1");
    type("3.f0", "1/pi");
    type("3.q", "2");
    const double wanted =
        scipy("show(100 * signal.step((np.polymul([4, 1], [4, 0, 4]), "
              "np.polymul([1, 1], np.polymul([1, 1, 1], [1, 1, 4]))), T=[0, " +
              std::to_string(std::round(plotted("exact").x.back()) - scenario().sampling.dt / 2) + "])[1][1:])")
            .at(0)
            .at(0);
    EXPECT_NEAR(plotted("exact").y.back(), wanted, 1e-8);

    QTest::keyClicks(&find<QComboBox>("Add a stage"), "N");
    QTest::keyClick(find<QComboBox>("Add a stage").view(), Qt::Key_Escape);
    click("3.up");
    EXPECT_EQ(forms(), "lead-lag low-pass notch ");
    EXPECT_EQ(find<QLineEdit>("2.q").text(), "2");
    click("1.active");
    EXPECT_EQ(scenario().model().order(), 4);
    click("2.remove");
    EXPECT_EQ(forms(), "lead-lag notch ");
    EXPECT_EQ(scenario().model().order(), 2);
    press(Qt::Key_Z, Qt::ControlModifier);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(scenario().model().order(), 5);
}

TEST_F(Window, SamplesOfARecordingAreWhatTheCommandLineGives) {
    const std::string log = box.write("log.csv", "time_ms,v\n1000,3\n1010,4\n1020,8\n1030,5\n");
    whenAsked([&](QWidget& dialog) { click("load", &dialog); });
    type("a1", "40");
    drop(log);
    answerWithFile(box.path("saved.csv"));
    click("export samples");
    EXPECT_EQ(box.read("saved.csv"), box.output("leadlag filter --ode 40,5,10,8 log.csv"));
}

TEST_F(Window, ComparedMethodsGetColumnsAndAnIdealPidIsOfferedItsFilter) {
    click("Compare with…");
    click("backward", QApplication::activePopupWidget());
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Escape);
    EXPECT_DOUBLE_EQ(cell(4, 3), (10.0 + 8 + 1) / (50 + 5 + 1));

    paste("2 + 1/s + 0.5s");
    EXPECT_TRUE(scenario().model() == example);
    click("notice offer");
    EXPECT_EQ(plot().staleReason(), "");
    EXPECT_EQ(scenario().model().den().back(), 0);
}

} // namespace
} // namespace leadlag::test
