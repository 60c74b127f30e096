#include "core/export/target.hpp"
#include "core/project/project.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QTest>

namespace leadlag::test {
namespace {

TEST_F(Window, SavesAndOpensAProjectAndAsksBeforeLosingWork) {
    type("a1", "1/3");
    EXPECT_TRUE(window->isWindowModified());
    answerWith(QMessageBox::Cancel);
    press(Qt::Key_N, Qt::ControlModifier);
    EXPECT_EQ(sectionIn(scenario().model()).den.s2, 1.0 / 3);

    answerWith(QMessageBox::Save);
    answerWithFile(box.path("run 2.5"));
    press(Qt::Key_N, Qt::ControlModifier);
    EXPECT_TRUE(scenario() == openingScenario());
    answerWithFile(box.path("run 2.5.leadlag"));
    press(Qt::Key_O, Qt::ControlModifier);
    EXPECT_EQ(sectionIn(scenario().model()).den.s2, 1.0 / 3);
    EXPECT_FALSE(window->isWindowModified());
    EXPECT_EQ(ProjectActions::recentFiles(), QStringList{qText(box.path("run 2.5.leadlag"))});

    box.write("other.leadlag", "precious");
    answerWithFile(box.path("other"));
    answerWith(QMessageBox::No);
    press(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_EQ(box.read("other.leadlag"), "precious");
}

TEST_F(Window, ADamagedOrNewerFileLeavesTheWorkUntouched) {
    type("b1", "7");
    const Scenario before = scenario();
    drop(box.write("cut.leadlag", projectText({}, "/").substr(0, 90)));
    EXPECT_TRUE(contains(notice(), "not valid JSON"));
    drop(box.write("new.leadlag", R"({"format": "leadlag-project", "version": 9})"));
    EXPECT_TRUE(contains(notice(), "newer"));
    EXPECT_TRUE(scenario() == before);
}

TEST_F(Window, TheLastStateAndLayoutComeBackAfterACrash) {
    type("b2", "0.1");
    press(Qt::Key_2, Qt::ControlModifier);
    const Scenario before = scenario();
    waitUntil([&] {
        return QSettings().value("window/view") == "frequency" &&
               contains(box.read("home/data/leadlag/tests/last-state.leadlag"), "\"b2\": 0.1");
    });
    restart();
    EXPECT_TRUE(scenario() == before);
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_EQ(window->stage().view(), "frequency");

    window->begin({}, false);
    EXPECT_TRUE(loadProject(ProjectActions::recentFiles().value(0).toStdString()) == before);
}

TEST_F(Window, ASecondWindowLeavesTheFirstOnesLastStateAlone) {
    type("b2", "0.1");
    const Scenario first = scenario();
    waitUntil([&] { return contains(box.read("home/data/leadlag/tests/last-state.leadlag"), "\"b2\": 0.1"); });
    std::unique_ptr<MainWindow> firstWindow = std::move(window);
    restart();
    type("b2", "0.2");
    const Scenario second = scenario();
    waitUntil([&] { return contains(box.read("home/data/leadlag/tests/last-state-2.leadlag"), "\"b2\": 0.2"); });
    firstWindow.reset();
    restart();
    EXPECT_TRUE(scenario() == first);
    firstWindow = std::move(window);
    restart();
    EXPECT_TRUE(scenario() == second);
}

TEST_F(Window, ARecordingIsPreviewedLoadedRememberedAndMissed) {
    const std::string log = box.write("log.csv", "time (ms);a;b\n0;1,5;7\n10;2,5;8\n20;3,5;9\n30;4,5;11\n40;5,5;13\n");
    whenAsked([&](QWidget& dialog) {
        EXPECT_TRUE(contains(paneText("Assumptions"), "decimal comma"));
        choose("Signal", "3", &dialog);
        click("load", &dialog);
    });
    type("a1", "40"); // a filter that the user has chosen stays
    plot().setFocus();
    press(Qt::Key_Plus);
    drop(log);
    EXPECT_LT(plot().shownRanges().at("time").high, 0.05);
    EXPECT_EQ(scenario().sampling.dt, 0.01);
    EXPECT_TRUE(contains(paneText("Results"), "climb to the first row's 7"));
    click("remedy 1");
    EXPECT_EQ(plotted("polynomial").y.at(0), 7);
    EXPECT_FALSE(plotted("reference (spline through all rows)").y.empty());
    find<QLineEdit>("dt").setFocus();
    press(Qt::Key_Up);
    EXPECT_EQ(plotted("polynomial").x, (std::vector{0.0, 0.02, 0.04}));

    answerWithFile(box.path("p"));
    press(Qt::Key_S, Qt::ControlModifier);
    drop(box.path("p.leadlag"));
    EXPECT_EQ(plot().staleReason(), "");
    EXPECT_FALSE(window->isWindowModified());

    QFile::rename(qText(log), qText(box.path("moved.csv")));
    drop(box.path("p.leadlag"));
    EXPECT_TRUE(contains(notice(), "no longer at " + log));
    answerWithFile(box.path("moved.csv"));
    whenAsked([&](QWidget& dialog) { click("load", &dialog); });
    click("notice offer");
    EXPECT_EQ(plotted("polynomial").y.size(), 3U);
    EXPECT_EQ(plotted("polynomial").y[0], 7);
}

TEST_F(Window, PastedRowsWithNoTimeAskForThePeriod) {
    QApplication::clipboard()->setText("3\n4\n6\n");
    whenAsked([&](QWidget& dialog) {
        type("row period", "2 ms");
        QTest::keyClick(&dialog, Qt::Key_Return);
    });
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_EQ(plotted("polynomial").x, (std::vector{0.0, 0.002, 0.004}));
}

TEST_F(Window, ReadingCanBeCancelled) {
    std::string rows = "t,x\n";
    for (int i = 0; i < 2'000'000; ++i) {
        rows += std::to_string(i) + ",1\n";
    }
    whenAsked([&](QWidget& dialog) {
        find<QPushButton>("load", &dialog).click();
        QTimer::singleShot(0, window.get(), [&] {
            EXPECT_TRUE(contains(notice(), "Reading long.csv"));
            find<QPushButton>("notice offer").click();
        });
    });
    drop(box.write("long.csv", rows));
    EXPECT_TRUE(scenario() == openingScenario());
    EXPECT_EQ(notice(), "");
}

TEST_F(Window, TheExportPreviewIsLive) {
    find<QLineEdit>("dt").setFocus();
    press(Qt::Key_E, Qt::ControlModifier);
    type("name", "lag");
    choose("Form", "increment");
    type("dt", "5");
    EXPECT_EQ(find<QPlainTextEdit>("preview").toPlainText().toStdString(),
              exportTo(targetNamed("c"), {example, {5}, "lag", "", true}).text);
    type("dt", "0.001");
    choose("Target", "cmsis-q15");
    EXPECT_TRUE(contains(paneText("Export message"), "% off"));
    type("name", "a b");
    EXPECT_TRUE(contains(paneText("Export message"), "cannot be used in code"));
}

TEST_F(Window, PicturesAreOnWhiteWhateverTheTheme) {
    applyAppearance(Appearance::dark);
    settle();
    EXPECT_LT(plot().grab().toImage().pixelColor(2, 2).lightness(), 60);
    whenAsked([&](QWidget& dialog) {
        find<QLineEdit>("Width", &dialog).setText("700");
        find<QPushButton>("save", &dialog).click();
    });
    answerWithFile(box.path("plot"));
    press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
    const QImage saved(qText(box.path("plot.png")));
    ASSERT_EQ(saved.size(), QSize(700, 1200));
    EXPECT_EQ(saved.pixelColor(2, 600), QColor(Qt::white));
    press(Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_EQ(QApplication::clipboard()->image().pixelColor(2, 2), QColor(Qt::white));
}

} // namespace
} // namespace leadlag::test
