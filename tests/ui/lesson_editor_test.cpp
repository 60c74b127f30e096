// Making lessons, by clicks and keys alone.
#include "core/teaching/lessons/lesson_writer.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/window/notice_bar.hpp"

#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTabBar>
#include <QTableView>
#include <QTest>

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

class Teacher : public Window {
protected:
    /// Into whatever has the focus.
    void write(const QString& text) {
        for (const QChar key : text) {
            if (key == '\t' || key == '\n') {
                QTest::keyClick(window->focusWidget(), key == '\t' ? Qt::Key_Tab : Qt::Key_Return);
            } else {
                QTest::keyClicks(window->focusWidget(), key);
            }
        }
        settle();
    }

    void addStep(const QString& title, const QString& text = {}) {
        press(Qt::Key_L, Qt::ControlModifier);
        write(title + '\t' + text);
    }

    void showStep(int number) {
        auto& list = find<QListWidget>("steps");
        const QPoint at = list.visualItemRect(list.item(number - 1)).center();
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, at);
        settle();
    }

    /// Opens the menu with Alt and the first letter, and picks by the second.
    void pick(Qt::Key menu, Qt::Key entry) {
        press(menu, Qt::AltModifier);
        ASSERT_NE(QApplication::activePopupWidget(), nullptr);
        QTest::keyClick(QApplication::activePopupWidget(), entry);
        settle();
    }

    void tick(const QString& part) {
        auto& menu = find<QMenu>("step parts");
        QTimer::singleShot(0, &menu, [&] { // the button waits for its menu
            for (QAction* action : menu.actions()) {
                if (action->text().startsWith(part)) {
                    QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(action).center());
                    return;
                }
            }
            ADD_FAILURE() << "nothing to tick for " << part.toStdString();
            menu.close();
        });
        click("Show");
    }

    void zoomIn() {
        const QPoint at = plot().panelBox(0).center();
        QWheelEvent wheel(at, plot().mapToGlobal(at), {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&plot(), &wheel);
        settle();
    }

    Lesson save(const std::string& name) {
        answerWithFile(box.path(name));
        click("Save lesson");
        return loadLesson(box.path(name));
    }

    [[nodiscard]] bool editing() const { return find<QWidget>("lesson editor").isVisible(); }

    [[nodiscard]] std::string titles() const {
        std::string all;
        for (const LessonStep& step : window->stage().lesson().steps) {
            all += step.title;
        }
        return all;
    }
};

using TeacherWitness = Teacher;

TEST_F(Teacher, TurnsThePresentStateIntoALessonOfThreeStepsThatAnotherUserOpens) {
    EXPECT_FALSE(editing());
    type("dt", "2");
    const Scenario own = scenario();
    zoomIn();
    const Range zoomed = plot().shownRanges().at("time");
    addStep("Close up", "It decays by $e^{-\\Delta t/10}$, or ");
    choose("Insert a live value", "gamma");
    write(".\nThat costs \\$0.\tShorten the period.");
    choose("Add a slider", "dt");
    type("dt from", "100 ms");
    type("dt to", "4");
    tick("Panel: error");
    click("describes start");

    press(Qt::Key_4, Qt::ControlModifier);
    choose("Coefficient form", "L");
    addStep("Poles", "They are {roots}.");

    whenAsked([](QWidget& dialog) { dynamic_cast<QDialog&>(dialog).accept(); });
    drop(box.write("log.csv", "t,x\n0,1\n1,4\n2,2\n3,8\n4,5\n"));
    press(Qt::Key_1, Qt::ControlModifier);
    addStep("Measured", "From the bench.");
    click("↑");
    type("lesson title", "Three steps");
    answerWithFile(box.path("three.lesson"));
    press(Qt::Key_S, Qt::ControlModifier);
    click("Close");
    EXPECT_TRUE(scenario() == own && !editing());

    const Sandbox elsewhere;
    const std::string sent = elsewhere.write("sent.lesson", box.read("three.lesson"));
    box.output("rm -r log.csv three.lesson home");
    qputenv("XDG_DATA_HOME", elsewhere.path("data").c_str());
    restart();
    drop(sent);
    EXPECT_FALSE(editing());
    EXPECT_EQ(find<QLabel>("lesson place").text(), "Three steps  ·  1 of 3");
    EXPECT_EQ(paneText("Lesson"), fmt::format("Close up\nIt decays by $e^{{-\\Delta t/10}}$, or {:.5}.\nThat costs "
                                              "$0.\nTry: Shorten the period.",
                                              std::exp(-0.2)));
    EXPECT_EQ(plot().shownRanges().at("time"), zoomed);
    EXPECT_EQ(plot().figure().panels.size(), 1U);
    EXPECT_EQ(window->stage().step()->ranges.at("dt"), (Range{0.1, 4}));
    press(Qt::Key_Up);
    EXPECT_GT(scenario().sampling.dt, 2);
    press(Qt::Key_Right);
    EXPECT_EQ(paneText("Lesson"), "Measured\nFrom the bench.");
    EXPECT_EQ(scenario().input.recording->value(3), 8);
    EXPECT_EQ(window->document().problem(), "");
    press(Qt::Key_Right);
    EXPECT_EQ(window->stage().view(), "poles");
    EXPECT_EQ(window->stage().table(), "L");
    window.reset(); // before its folder goes
}

TEST_F(Teacher, IsToldWhenTheStateThatTheWordsDescribeIsLeftAndGoesBack) {
    drop(sourcePath("tests/data/version-2.lesson"));
    const Scenario start = scenario();
    const auto& place = find<QLabel>("lesson place");
    for (const bool byKey : {true, false}) {
        EXPECT_FALSE(find<QWidget>("restore step").isVisible());
        const int top = plot().mapTo(window.get(), QPoint()).y();
        press(Qt::Key_Up);
        EXPECT_TRUE(contains(place.text().toStdString(), "You have left the state"));
        EXPECT_EQ(plot().mapTo(window.get(), QPoint()).y(), top);
        byKey ? press(Qt::Key_Home) : click("restore step");
        EXPECT_TRUE(scenario() == start && place.text().endsWith("1 of 4"));
        EXPECT_EQ(plot().shownRanges().at("time"), (Range{0, 6}));
    }
    press(Qt::Key_Right);
    type("dt", "3");
    EXPECT_TRUE(place.text().endsWith("2 of 4")) << "that step's words hold throughout";
}

TEST_F(Teacher, GetsTheEarlierZoomBackAfterALesson) {
    zoomIn();
    const AxisRanges own = plot().shownRanges();
    drop(sourcePath("tests/data/version-2.lesson"));
    press(Qt::Key_Escape);
    EXPECT_EQ(plot().shownRanges(), own);
}

TEST_F(Teacher, IsToldOfAZoomThatALogarithmicAxisCannotShow) {
    writeFile(box.path("zoom.lesson"), R"({"format": "leadlag-lesson", "version": 2, "title": "Zoom", "steps": [
        {"title": "Fitted", "text": "a", "view": "precision"},
        {"title": "From zero", "text": "b", "view": "precision", "zoom": {"|y − double|": [0, 1]}}]})");
    drop(box.path("zoom.lesson"));
    const AxisRanges fitted = plot().shownRanges();
    press(Qt::Key_Right);
    EXPECT_EQ(plot().shownRanges(), fitted);
    EXPECT_TRUE(contains(plot().figure().notes.back().text, "it is logarithmic, so it must begin above 0"));
}

TEST_F(Teacher, IsWarnedOfALessonWhoseLettersAreAGuess) {
    writeFile(box.path("old.lesson"), "{\"format\": \"leadlag-lesson\", \"version\": 1, \"title\": \"Caf\xe9\",\n"
                                      "\"steps\": [{\"title\": \"One\", \"text\": \"a\"}]}");
    drop(box.path("old.lesson"));
    EXPECT_EQ(window->stage().lesson().title, "Café");
    EXPECT_TRUE(contains(notice(), "Line 1 is not UTF-8"));
    pick(Qt::Key_L, Qt::Key_E);
    EXPECT_EQ(save("new.lesson").title, "Café");
    EXPECT_TRUE(contains(box.read("old.lesson"), "Caf\xe9"));
}

TEST_F(Teacher, SeesAMistakeWhereItWasTypedAndSavesItAsADraft) {
    addStep("A", "So {gama} is $\\nosuch$, $x_{1}$.");
    auto& text = find<QPlainTextEdit>("step text");
    QStringList marked;
    for (const QTextEdit::ExtraSelection& mark : text.extraSelections()) {
        marked << mark.cursor.selectedText();
    }
    EXPECT_EQ(marked, (QStringList{"{gama}", "$\\nosuch$"}));
    EXPECT_TRUE(contains(paneText("Lesson problem"), "gama"));
    addStep("B");
    EXPECT_FALSE(contains(paneText("Lesson problem"), "⚠"));
    EXPECT_EQ(save("a.lesson").steps.at(0).text, "So {gama} is $\\nosuch$, $x_{1}$.");
    EXPECT_TRUE(contains(notice(), "saved as a draft"));
    EXPECT_TRUE(contains(box.read("a.lesson"), R"("draft": true)"));
    click("notice offer");
    EXPECT_EQ(window->focusWidget(), &text);
    EXPECT_EQ(text.textCursor().position(), 9);
    press(Qt::Key_A, Qt::ControlModifier);
    write("$x_1$");
    press(Qt::Key_Left);
    choose("Insert a live value", "dt");
    choose("Add a slider", "dt");
    type("dt from", "-1");
    type("dt to", "1");
    click("Save lesson");
    EXPECT_TRUE(contains(paneText("Lesson problem"), "positive"));
    EXPECT_EQ(window->focusWidget(), &find<QWidget>("dt from"));
    type("dt from", "0,5");
    click("Save lesson");
    EXPECT_EQ(loadLesson(box.path("a.lesson")).steps.at(0).text, "$x_1${dt}");
    EXPECT_FALSE(contains(box.read("a.lesson"), "draft"));
}

TEST_F(Teacher, OpensALessonFromTheFileMenu) {
    saveLesson({"Mine", {{.title = "A step"}}}, box.path("a.lesson"));
    answerWithFile(box.path("a.lesson"));
    press(Qt::Key_O, Qt::ControlModifier);
    EXPECT_EQ(window->stage().lesson().title, "Mine");
}

TEST_F(Teacher, ProjectsWarningsButNotPassingNotices) {
    auto& notices = dynamic_cast<NoticeBar&>(*find<QLabel>("notice").parentWidget());
    notices.inform("Saved");
    window->stage().setProjector(true);
    EXPECT_EQ(notice(), "");
    notices.warn("Not saved");
    window->stage().setProjector(false);
    EXPECT_EQ(notice(), "Not saved");
}

TEST_F(Teacher, CannotAddAStepThatCouldNotBeSaved) {
    window->document().edit({"change"}, [](Scenario& s) {
        s.automatic.period = false;
        s.sampling.dt = 0;
    });
    press(Qt::Key_L, Qt::ControlModifier);
    EXPECT_TRUE(contains(notice(), "cannot hold what is on screen: \"dt\" must be positive"));
    EXPECT_FALSE(editing());
}

TEST_F(Teacher, ReordersUpdatesRemovesAndUndoes) {
    for (const char* title : {"A", "B", "C"}) {
        addStep(title);
    }
    showStep(1);
    click("↓");
    click("↓");
    EXPECT_EQ(titles(), "BCA");
    EXPECT_FALSE(find<QWidget>("Update the step").isEnabled());
    type("a1", "77");
    click("Update the step");
    click("✕");
    EXPECT_EQ(titles(), "BC");
    click("Undo");
    EXPECT_EQ(titles(), "BCA");
    EXPECT_EQ(find<QLineEdit>("a1").text(), "77");
    click("Undo");
    EXPECT_EQ(find<QLineEdit>("a1").text(), "50");
    click("Redo");
    click("Preview");
    EXPECT_TRUE(window->stage().projector() && !editing());
    press(Qt::Key_Left);
    press(Qt::Key_Escape);
    EXPECT_TRUE(editing());
    EXPECT_EQ(find<QLineEdit>("step title").text(), "C");
    const Lesson saved = save("a.lesson");
    EXPECT_EQ(sectionIn(saved.steps.at(2).scenario.model()).den.s2, 77);
    EXPECT_EQ(sectionIn(saved.steps.at(1).scenario.model()).den.s2, 50);
}

TEST_F(Teacher, EditsABuiltInLessonOrAFile) {
    press(Qt::Key_F5);
    press(Qt::Key_Right);
    pick(Qt::Key_L, Qt::Key_E);
    type("step title", "Mine");
    Lesson wanted = builtInLessons().front();
    wanted.steps.at(1).title = "Mine";
    EXPECT_TRUE(save("a.lesson") == wanted);
    restart();
    drop(box.path("a.lesson"));
    pick(Qt::Key_L, Qt::Key_E);
    type("lesson title", "Again");
    click("Save lesson");
    wanted.title = "Again";
    EXPECT_TRUE(loadLesson(box.path("a.lesson")) == wanted);
}

TEST_F(Teacher, ACrashJustAfterSavingBringsNoStaleCopyBack) {
    addStep("A", "Words");
    waitUntil([this] { return !window->lessons().backingUp(); });
    EXPECT_EQ(save("a.lesson").steps.size(), 1U);
    restart();
    EXPECT_FALSE(window->lessons().draft().exists());
}

TEST_F(Teacher, LosesNothingUnasked) {
    addStep("A", "Half a {senten");
    press(Qt::Key_Escape);
    EXPECT_TRUE(editing()) << "the first Esc only leaves the field";
    addStep("B");
    type("a1", "77");
    showStep(1);
    EXPECT_TRUE(contains(notice(), "at step 2 was not added"));
    click("notice offer");
    EXPECT_EQ(find<QLineEdit>("a1").text(), "77");
    click("Update the step");

    press(Qt::Key_F5);
    EXPECT_FALSE(editing());
    for (const Qt::Key entry : {Qt::Key_E, Qt::Key_N}) {
        answerWith(QMessageBox::Cancel);
        pick(Qt::Key_L, entry);
    }
    answerWith(QMessageBox::Cancel);
    EXPECT_FALSE(window->close());
    EXPECT_EQ(window->lessons().draft().lesson().steps.size(), 2U);

    waitUntil([this] { return !window->lessons().backingUp(); });
    restart();
    EXPECT_TRUE(contains(notice(), "has been kept"));
    click("notice offer");
    EXPECT_EQ(find<QPlainTextEdit>("step text").toPlainText(), "Half a {senten");
    showStep(2);
    EXPECT_EQ(find<QLineEdit>("a1").text(), "77");
    answerWith(QMessageBox::Discard);
    EXPECT_TRUE(window->close());
    restart();
    EXPECT_EQ(notice(), "");
}

TEST_F(Teacher, CanScrollToALoopsFactsAndNothingCoversThem) {
    click("plant");
    addStep("A", "One line.");
    finishLayout();
    const auto& table = find<QTableView>("coefficients");
    const auto& facts = find<QWidget>("Facts");
    EXPECT_EQ(table.verticalScrollBar()->maximum(), 0);
    EXPECT_LT(table.geometry().bottom(), facts.y());
    EXPECT_LT(facts.geometry().bottom(), facts.parentWidget()->height());
}

TEST_F(Teacher, HasRoomForTheEditorAndThePlot) {
    addStep("A", "One line.\tAnother.");
    choose("Add a slider", "dt");
    choose("Add a slider", "a1");
    for (const QSize size : {QSize(1280, 720), QSize(1024, 768)}) {
        window->resize(size);
        settle();
        EXPECT_TRUE(plot().fits());
        const int line = window->fontMetrics().lineSpacing();
        EXPECT_GE(find<QPlainTextEdit>("step text").viewport()->visibleRegion().boundingRect().height(), 3 * line);
        EXPECT_GE(find<QPlainTextEdit>("step try").viewport()->visibleRegion().boundingRect().height(), line);
        EXPECT_EQ(find<QComboBox>("Insert a live value").currentText(), "Insert a live value…");
        EXPECT_EQ(find<QComboBox>("Add a slider").currentText(), "Add a slider…");
        EXPECT_GT(plot().height(), 250);
        for (const QWidget* part : find<QWidget>("lesson editor").findChildren<QWidget*>()) {
            if (part->isVisible() &&
                (part->inherits("QAbstractButton") || part->inherits("QLineEdit") || part->inherits("QComboBox"))) {
                EXPECT_EQ(part->visibleRegion().boundingRect(), part->rect()) << part->objectName().toStdString();
                EXPECT_GE(part->width(), part->minimumSizeHint().width()) << part->objectName().toStdString();
            }
        }
    }
}

TEST_F(TeacherWitness, ExportsTheSameHandoutAsTheCommandLine) {
    const std::string lesson = box.write("a.lesson", readFile(sourcePath("tests/data/version-2.lesson")));
    drop(lesson);
    type("dt", "3");
    answerWithFile(box.path("window.pdf"));
    pick(Qt::Key_L, Qt::Key_H);
    EXPECT_EQ(box.output("pdftotext window.pdf -"),
              box.output("leadlag-explorer --lesson a.lesson --out flags.pdf && pdftotext flags.pdf -"));
    EXPECT_TRUE(contains(box.output("pdftotext window.pdf -"), "from 0.5 s"));
}

} // namespace
} // namespace leadlag::test
