#include "core/numerics/number_text.hpp"
#include "tests/support/oracle.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/plot/plot_overlay.hpp"

#include <QAbstractItemModelTester>
#include <QTest>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

TEST_F(Window, OpensOnTheExampleWithTheDotsOnTheCurve) {
    EXPECT_EQ(cell(4, 1), 0.2689437714407066);
    EXPECT_EQ(cell(4, 2), 0.2702105455207564);
    EXPECT_EQ(plotted("polynomial").x.size(), 81U);
    EXPECT_TRUE(contains(paneText("Results"), "only rounding"));
    EXPECT_TRUE(contains(paneText("Equation"), "50y″ + 5y′ + y = 10x″ + 8x′ + x"));
    EXPECT_FALSE(window->isWindowModified());
    EXPECT_EQ(window->findChild<QScrollArea*>("parameters")->verticalScrollBar()->maximum(), 0)
        << "the parameters do not fit";
    for (const QWidget* widget : window->centralWidget()->findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr) {
            EXPECT_FALSE(widget->accessibleName().isEmpty() && (button == nullptr || button->text().isEmpty()))
                << widget->metaObject()->className();
        }
    }
}

TEST_F(Window, WhatWasUnderstoodKeepsTheDigitsThatWereTyped) {
    const auto understood = [this] { return find<QWidget>("Understood").accessibleDescription().toStdString(); };
    paste("1/(s^2+98765.4s+110234.5)");
    EXPECT_TRUE(contains(understood(), "98765.4") && contains(understood(), "110234.5"));
    type("tf", "1/(s+pi)");
    EXPECT_TRUE(contains(understood(), "3.142}"));
}

TEST_F(Window, ALongEquationTakesTwoLinesAndNoMoreRoom) {
    const auto& pane = find<QWidget>("Equation");
    const int height = pane.height();
    EXPECT_TRUE(contains(paneText("Equation"), "y = 10"));
    for (const char* name : {"a1", "b1", "a2", "b2"}) {
        type(name, "1.234e-11");
    }
    EXPECT_TRUE(contains(paneText("Equation"), "y\n= 1.234"));
    EXPECT_EQ(pane.height(), height);
}

TEST_F(Window, TypingAndDraggingChangeTheTablesAndThePlot) {
    const QAbstractItemModelTester tester(find<QTableView>("coefficients").model(),
                                          QAbstractItemModelTester::FailureReportingMode::Fatal);
    choose("Start", "rest");
    choose("Input shape", "ramp");
    click("linear");
    type("a1", "2*12,5");
    type("dt", "500 ms");
    EXPECT_EQ(find<QLineEdit>("a1").text(), "2*12,5");
    const auto expectShown = [&](double b1) {
        const System system = System::fromEquation({25, b1, 10, 8});
        const auto oracle = oracleCoefficients(system, 0.5);
        for (int i = 0; i < 10; ++i) {
            EXPECT_NEAR(cell(i % 5, 1 + i / 5), oracle[i / 5].value[i % 5], 1e-15);
        }
        EXPECT_NEAR(plotted("point to point").y.at(20), oracleResponse(system, InputGenerator::parabola(0, 1, 0), 10),
                    1e-12);
    };
    expectShown(5);

    auto& slider = find<QSlider>("b1");
    const AxisRanges before = plot().shownRanges();
    drag(slider, slider.rect().center(), {slider.width() * 3 / 4, slider.height() / 2}, [&] {
        settle();
        expectShown(find<QLineEdit>("b1").text().toDouble());
        EXPECT_TRUE(plot().shownRanges() == before) << "the axes moved during a drag";
    });
    EXPECT_GT(scenario().model().den().at(1), 15);
    EXPECT_FALSE(plot().shownRanges() == before);

    press(Qt::Key_Z, Qt::ControlModifier);
    expectShown(5);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(scenario().automatic.period);
    press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
    expectShown(5);
}

TEST_F(Window, ArrowKeysNudgeAndTabFollowsTheLayout) {
    choose("System form", "natural");
    find<QComboBox>("System form").setFocus();
    press(Qt::Key_Tab);
    ASSERT_EQ(QApplication::focusWidget(), &find<QLineEdit>("omega"));
    press(Qt::Key_Up);
    EXPECT_EQ(scenario().entry.values.at(0), 0.16);
    press(Qt::Key_Tab);
    press(Qt::Key_Left);
    EXPECT_EQ(scenario().entry.values.at(0), 0.14);
}

TEST_F(Window, ABadEntryIsMarkedWhereItWasTypedAndThePlotStays) {
    const Series before = plotted("polynomial");
    type("dt", "-2");
    EXPECT_TRUE(contains(paneText("dt message"), "positive"));
    EXPECT_TRUE(contains(plot().staleReason().toStdString(), "positive"));
    EXPECT_EQ(plotted("polynomial").y, before.y);
    press(Qt::Key_Escape);
    EXPECT_EQ(find<QLineEdit>("dt").text(), "");
    EXPECT_EQ(find<QLineEdit>("dt").placeholderText(), "1 s");
    EXPECT_EQ(plot().staleReason(), "");

    type("a1", "0");
    EXPECT_TRUE(contains(paneText("a1 message"), "numerator's order"));
    EXPECT_FALSE(find<QTableView>("coefficients").isEnabled());
    type("a2", "0");
    EXPECT_EQ(paneText("a1 message") + paneText("a2 message"), "");
    EXPECT_NEAR(cell(1, 1), std::exp(-0.2), 1e-15);

    choose("System form", "text");
    type("tf", "(2s+1)/(s^2+3?+1)");
    EXPECT_EQ(find<QLineEdit>("tf").selectedText(), "?");
    press(Qt::Key_Escape);
    EXPECT_EQ(find<QLineEdit>("tf").text(), "(8s + 1)/(5s + 1)") << "the good start of a bad entry was kept";
}

TEST_F(Window, AFormThatCannotExpressTheSystemSaysWhyAndLosesNothing) {
    for (const char* form : {"natural", "text", "time-constants"}) {
        choose("System form", form);
    }
    EXPECT_TRUE(contains(paneText("Equation"), "complex"));
    choose("System form", "equation");
    EXPECT_EQ(scenario().entry.values, SystemEntry().values);
    EXPECT_TRUE(scenario().model() == example);
}

TEST_F(Window, CopyingGivesEveryDigit) {
    auto& table = find<QTableView>("coefficients");
    table.setFocus();
    table.setCurrentIndex(table.model()->index(2, 1));
    press(Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->text(), "0.11677872361957749");
    EXPECT_TRUE(contains(table.currentIndex().data(Qt::ToolTipRole).toString().toStdString(), "input two samples ago"));
    click("copy table");
    EXPECT_TRUE(
        contains(QApplication::clipboard()->text().toStdString(), "c3\t0.11677872361957749\t0.11804549769962731\n"));
}

TEST_F(Window, ZoomHoldsUntilADoubleClick) {
    const QPointF at = plot().toPixel(0, 20, 100);
    const std::string exact = shortText(oracleResponse(example, InputGenerator::parabola(100, 0, 0), 20), 5);
    EXPECT_TRUE(
        contains(readoutAt(plot(), 0, at + QPointF(2, 0)).toStdString(), "t (s): 20\ninput x: 100\nexact: " + exact));
    QWheelEvent wheel(at, plot().mapToGlobal(at), {}, {0, 600}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&plot(), &wheel);
    settle();
    const Range zoomed = plot().shownRanges().at("time");
    EXPECT_NEAR(zoomed.size(), 81.92 * std::pow(0.8, 5), 0.01);
    EXPECT_NEAR(plot().toPixel(0, 20, 100).x(), at.x(), 0.01);
    type("b1", "1");
    EXPECT_TRUE(plot().shownRanges().at("time") == zoomed);
    drag(plot(), at.toPoint(), at.toPoint() + QPoint(50, 0));
    EXPECT_NEAR(plot().toPixel(0, 20, 100).x(), at.x() + 50, 0.01);
    QTest::mouseDClick(&plot(), Qt::LeftButton, {}, at.toPoint());
    settle();
    EXPECT_GT(plot().shownRanges().at("time").high, 300);
}

TEST_F(Window, ClickingThePeriodPlotSetsThePeriod) {
    press(Qt::Key_3, Qt::ControlModifier);
    QTest::mouseClick(&plot(), Qt::LeftButton, {}, plot().toPixel(0, 0.2, 1e-3).toPoint());
    settle();
    EXPECT_NEAR(scenario().sampling.dt, 0.2, 0.003);
    EXPECT_NEAR(cell(0, 1), -std::exp(-0.1 * scenario().sampling.dt), 1e-15);
}

TEST_F(Window, DraggingAPoleIsOneUndoStep) {
    press(Qt::Key_4, Qt::ControlModifier);
    drag(plot(), plot().toPixel(0, -0.05, 0.1323).toPoint(), plot().toPixel(0, -0.3, 0.25).toPoint());
    EXPECT_LT(std::abs(scenario().model().poles().at(0) - std::complex(-0.3, 0.25)), 0.01);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(scenario() == openingScenario());
}

TEST_F(Window, PinningKeepsAGhostAndPlayingSteps) {
    const Series before = plotted("exact");
    click("Pin");
    type("a2", "40");
    type("b1", "5.1");
    EXPECT_NEAR(std::ranges::max(plotted("pinned").y), std::ranges::max(before.y), 1e-3);
    click("Step through");
    click("▶");
    EXPECT_TRUE(paneText("Results").starts_with("y[3] = "));
    click("Play");
    waitUntil([&] { return paneText("Results").starts_with("y[4] = "); });
}

TEST_F(Window, TheLastValueWinsOverSlowWork) {
    type("duration", "80");
    type("dt", "8e-5");
    auto& slider = find<QSlider>("amplitude");
    drag(slider, slider.rect().center(), {slider.width() / 8, slider.height() / 2});
    EXPECT_LT(scenario().input.values.at(0), -100);
    EXPECT_EQ(plotted("input ⟨x⟩").y.back(), scenario().input.values[0]);
    EXPECT_EQ(plot().figure().samples, 1'000'001U);
}

} // namespace
} // namespace leadlag::test
