#include "ui/window/project_actions.hpp"

#include "core/io/file_io.hpp"
#include "core/project/project.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/model/document.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"
#include "ui/window/notice_bar.hpp"

#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

namespace leadlag {

void ProjectActions::startNew() {
    if (mayDiscard()) {
        stage_.leaveLesson();
        notices_.hide();
        document_.open(openingScenario(), {});
    }
}

void ProjectActions::askAndOpen() {
    if (const QString path = askForFile(&window_, "Open Project", "LeadLag projects (*.leadlag)"); !path.isEmpty()) {
        open(path);
    }
}

void ProjectActions::open(const QString& path) {
    Scenario scenario;
    std::string doubt;
    const auto load = [&] {
        scenario = loadProject(nativePath(path), [&doubt](const std::string& note) { doubt = note; });
    };
    // Read before asking, so that a damaged file costs nothing; and after, since the answer may be to save over it.
    if (notices_.attempt(load) && mayDiscard() && notices_.attempt(load)) {
        stage_.leaveLesson();
        notices_.hide();
        const QString whole = qPath(absolutePath(nativePath(path)));
        document_.open(scenario, doubt.empty() ? whole : ""); // Save must not put a wrong guess in its place
        remember(whole);
        if (!doubt.empty()) {
            notices_.warn(qText(doubt));
        }
    }
}

bool ProjectActions::save() {
    return document_.path().isEmpty() ? saveAs() : saveTo(document_.path());
}

bool ProjectActions::saveAs() {
    const QString name = document_.path().isEmpty() ? "untitled" : QFileInfo(document_.path()).completeBaseName();
    const QString path = askWhereToSave(&window_, "Save Project", name, qText(projectSuffix));
    return !path.isEmpty() && saveTo(path);
}

bool ProjectActions::saveTo(const QString& path) {
    return notices_.attempt([&] {
        saveProject(document_.ownScenario(), nativePath(path));
        document_.markSaved(path);
        remember(path);
        if (document_.borrowed()) {
            notices_.inform("Your own work was saved, not the lesson's scenario.");
        }
    });
}

bool ProjectActions::mayDiscard() {
    if (!document_.modified()) {
        return true;
    }
    const QString name = document_.path().isEmpty() ? "this project" : QFileInfo(document_.path()).fileName();
    QMessageBox question(QMessageBox::Question, "Unsaved Changes", "Save the changes to " + name + "?",
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question.setTextFormat(Qt::PlainText);
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

QStringList ProjectActions::recentFiles() {
    return QSettings().value("recent").toStringList();
}

void ProjectActions::remember(const QString& path) {
    if (!path.isEmpty()) {
        QStringList recent = recentFiles();
        recent.removeAll(path);
        recent.prepend(path);
        QSettings().setValue("recent", recent.mid(0, 10));
    }
}

} // namespace leadlag
