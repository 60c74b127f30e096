// Save never replaces a version that the window has not seen, and Discard discards.
#include "core/project/project.hpp"
#include "core/teaching/lessons/lesson_writer.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/text.hpp"

#include <QAction>
#include <QFile>
#include <QLineEdit>
#include <QSettings>
#include <QTest>

namespace leadlag::test {
namespace {

class KeptWork : public Window {
protected:
    /// As another window or program would.
    void writeProject(const std::string& title) const {
        Scenario other;
        other.title = title;
        saveProject(other, project);
    }

    void writeLesson(const std::string& title) const { saveLesson({title, {{.title = "Step"}}}, lesson); }

    void openProject() {
        writeProject("first");
        drop(project);
    }

    void save() { press(Qt::Key_S, Qt::ControlModifier); }

    void quitAndStart() {
        ASSERT_TRUE(window->close());
        restart();
    }

    void crashAfterStoring(const std::string& part) {
        waitUntil([&] { return contains(box.read(lastState), part); });
        restart();
    }

    void trigger(const QString& entry) {
        for (QAction* action : window->findChildren<QAction*>()) {
            if (action->text().remove('&').startsWith(entry)) {
                action->trigger();
                return settle();
            }
        }
        ADD_FAILURE() << "no entry " << entry.toStdString();
    }

    [[nodiscard]] double b2() const { return scenario().entry.values.at(3); }

    const std::string project = box.path("p.leadlag");
    const std::string lesson = box.path("a.lesson");
    const std::string lastState = "home/data/leadlag/tests/last-state.leadlag";
};

TEST_F(KeptWork, AProjectWithNoChangesIsReadAgainAtTheNextStart) {
    openProject();
    ASSERT_TRUE(window->close());
    writeProject("second");
    restart();
    EXPECT_EQ(scenario().title, "second");
    EXPECT_FALSE(window->isWindowModified());

    writeProject("third");
    restart();
    EXPECT_EQ(scenario().title, "third") << "after a crash too";
    type("b2", "3");
    save();
    EXPECT_EQ(loadProject(project).entry.values.at(3), 3);
}

TEST_F(KeptWork, AProjectThatHasGoneComesBackAsUnsavedWork) {
    openProject();
    ASSERT_TRUE(window->close());
    box.write("p.leadlag", "<<<<<<< a merge");
    restart();
    EXPECT_EQ(scenario().title, "first");
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_TRUE(contains(notice(), "when it was last open"));
    answerWith(QMessageBox::Cancel);
    save();
    EXPECT_EQ(box.read("p.leadlag"), "<<<<<<< a merge");

    QFile::remove(qText(project));
    save();
    EXPECT_EQ(loadProject(project).title, "first");
}

TEST_F(KeptWork, SaveAsksWhenTheFileHasChanged) {
    openProject();
    type("b2", "3");
    writeProject("other"); // of the same size, and within the same second
    answerWith(QMessageBox::Cancel);
    save();
    answerWith(QMessageBox::Save);
    answerWith(QMessageBox::Cancel);
    EXPECT_FALSE(window->close());
    EXPECT_EQ(loadProject(project).title, "other");

    answerWith(QMessageBox::Yes);
    save();
    EXPECT_EQ(loadProject(project).title, "first");
    type("b2", "4");
    save();

    writeProject("third");
    answerWith(QMessageBox::Save);
    answerWithFile(box.path("mine"));
    save();
    EXPECT_EQ(loadProject(project).title, "third");
    EXPECT_EQ(loadProject(box.path("mine.leadlag")).entry.values.at(3), 4);
}

TEST_F(KeptWork, SaveAsksWhenASecondWindowHasSaved) {
    openProject();
    std::unique_ptr<MainWindow> first = std::move(window);
    restart();
    drop(project);
    type("b2", "3");
    save();
    ASSERT_TRUE(window->close());
    window = std::move(first);
    answerWith(QMessageBox::Cancel);
    trigger("Save");
    EXPECT_EQ(loadProject(project).entry.values.at(3), 3);
}

TEST_F(KeptWork, ChangesThatACrashLeftRememberTheVersionTheyWereMadeTo) {
    openProject();
    type("b2", "0.1");
    crashAfterStoring("\"b2\": 0.1");
    save();
    EXPECT_EQ(loadProject(project).entry.values.at(3), 0.1);

    type("b2", "0.2");
    writeProject("second");
    crashAfterStoring("\"b2\": 0.2");
    EXPECT_EQ(b2(), 0.2);
    EXPECT_TRUE(contains(notice(), "earlier version"));
    answerWith(QMessageBox::Cancel);
    save();
    EXPECT_EQ(loadProject(project).title, "second");
}

TEST_F(KeptWork, WhatIsDiscardedDoesNotComeBack) {
    type("b2", "0.1");
    waitUntil([&] { return contains(box.read(lastState), "\"b2\": 0.1"); });
    answerWith(QMessageBox::Discard);
    quitAndStart();
    EXPECT_TRUE(scenario() == openingScenario());

    openProject();
    type("b2", "0.2");
    answerWith(QMessageBox::Discard);
    quitAndStart();
    EXPECT_TRUE(scenario() == loadProject(project));
    EXPECT_EQ(window->document().path(), qText(project));
    EXPECT_FALSE(window->isWindowModified());

    type("b2", "0.3");
    waitUntil([&] { return contains(box.read(lastState), "\"b2\": 0.3"); });
    answerWith(QMessageBox::Discard);
    press(Qt::Key_N, Qt::ControlModifier);
    restart();
    EXPECT_TRUE(scenario() == openingScenario()) << "even if a crash follows at once";
}

TEST_F(KeptWork, AProjectWhoseEncodingWasGuessedIsNeverSavedInPlace) {
    const std::string inWindows1251 = "{\"format\": \"leadlag-project\", \"version\": 1, \"dt\": 1, \"title\": "
                                      "\"\xd4\xe8\xeb\xfc\xf2\xf0\", \"system\": {\"text\": \"1/(s+1)\"}}";
    const auto expectSaveToAskForAName = [&] {
        answerWithFile(box.path("copy"));
        save();
        EXPECT_TRUE(QFile::remove(qText(box.path("copy.leadlag"))));
        EXPECT_EQ(box.read("p.leadlag"), inWindows1251);
    };
    openProject();
    ASSERT_TRUE(window->close());
    box.write("p.leadlag", inWindows1251);
    restart();
    expectSaveToAskForAName();

    window->begin(ProjectActions::read(qText(project)), false); // as the command line does
    EXPECT_TRUE(contains(notice(), "Windows-1252"));
    expectSaveToAskForAName();
}

TEST_F(KeptWork, SavingALessonAsksWhenItsFileHasChanged) {
    writeLesson("first");
    window->startLesson(qText(lesson));
    writeLesson("other"); // between showing it and editing it
    trigger("Edit Lesson");
    answerWith(QMessageBox::Cancel);
    save();
    EXPECT_EQ(loadLesson(lesson).title, "other");

    answerWith(QMessageBox::Yes);
    save();
    EXPECT_EQ(loadLesson(lesson).title, "first");
    save();

    writeLesson("third");
    answerWith(QMessageBox::Save);
    answerWithFile(box.path("mine"));
    save();
    EXPECT_EQ(loadLesson(lesson).title, "third");
    EXPECT_EQ(loadLesson(box.path("mine.lesson")).title, "first");
}

TEST_F(KeptWork, ADiscardedLessonDoesNotComeBackAfterACrash) {
    press(Qt::Key_L, Qt::ControlModifier);
    waitUntil([this] { return !window->lessons().backingUp(); });
    answerWith(QMessageBox::Discard);
    click("Close");
    restart();
    EXPECT_FALSE(window->lessons().draft().exists());
}

TEST_F(KeptWork, AnExportIsNotWrittenOverWhatTheWindowReads) {
    const std::string rows = "t,x\n0,1\n1,2\n2,4\n3,8\n";
    whenAsked([&](QWidget& dialog) { click("load", &dialog); });
    drop(box.write("log.csv", rows));
    answerWithFile(project);
    save();
    const std::string saved = box.read("p.leadlag");
    for (const std::string& path : {box.path("log"), project}) {
        answerWithFile(path);
        answerWith(QMessageBox::Ok);
    }
    answerWithFile(box.path("result"));
    trigger("Export Samples");
    EXPECT_EQ(box.read("log.csv"), rows);
    EXPECT_EQ(box.read("p.leadlag"), saved);
    EXPECT_TRUE(box.read("result.csv").starts_with("t,x,y"));
}

TEST_F(Window, SaysWhichExpressionOfAPastedScriptItTook) {
    paste("G = tf(1,[2 7 7 2]);\nmargin(40*G)");
    EXPECT_EQ(scenario().model().num(), std::vector{40.0});
    EXPECT_TRUE(contains(paneText("Equation"), "The system is 40*G"));

    paste("G = tf(1,[1 2]);\nbode(G); step(3*G) % both");
    EXPECT_TRUE(contains(notice(), "Which system is meant: G or 3*G?"));
    click("notice offer");
    EXPECT_EQ(scenario().model().num(), std::vector{3.0});
}

} // namespace
} // namespace leadlag::test
