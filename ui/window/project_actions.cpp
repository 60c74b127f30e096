#include "ui/window/project_actions.hpp"

#include "core/io/file_io.hpp"
#include "core/project/project.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/model/document.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/session.hpp"
#include "ui/model/stage.hpp"
#include "ui/model/text.hpp"
#include "ui/window/notice_bar.hpp"

#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

namespace leadlag {

ProjectActions::ProjectActions(Document& document, Stage& stage, Session& session, NoticeBar& notices, QWidget& window)
    : document_(document), stage_(stage), session_(session), notices_(notices), window_(window) {
    protectFiles(window, [&document] {
        std::vector<FileInUse> files{{nativePath(document.path()), "the open project", qText(projectSuffix)}};
        for (const Scenario* scenario : {&document.ownScenario(), &document.scenario()}) {
            for (const std::string& recording : recordingFilesOf(*scenario)) {
                files.push_back({recording, "the recording that is in use"});
            }
        }
        return files;
    });
}

OpenedProject ProjectActions::read(const QString& path) {
    const SeenFile file = SeenFile::now(qPath(absolutePath(nativePath(path))));
    std::string doubt;
    const Scenario scenario = loadProject(nativePath(path), [&doubt](const std::string& note) { doubt = note; });
    return {scenario, file, doubt};
}

void ProjectActions::show(const OpenedProject& project, bool modified) {
    session_.setSeenProject(project.file);
    // Save must not put a wrong guess in the file's place.
    document_.open(project.scenario, project.doubt.empty() ? project.file.path : "", modified);
    remember(project.file.path);
    if (!project.doubt.empty()) {
        notices_.warn(qText(project.doubt));
    }
}

void ProjectActions::startNew() {
    if (mayDiscard()) {
        stage_.leaveLesson();
        notices_.hide();
        show({openingScenario()});
    }
}

void ProjectActions::open(const QString& path) {
    OpenedProject project;
    const auto load = [&] { project = read(path); };
    // Read before asking, so that a damaged file costs nothing; and after, since the answer may be to save over it.
    if (notices_.attempt(load) && mayDiscard() && notices_.attempt(load)) {
        stage_.leaveLesson();
        notices_.hide();
        show(project);
    }
}

bool ProjectActions::save() {
    const QString path = document_.path();
    if (path.isEmpty()) {
        return saveAs();
    }
    const Conflict answer =
        session_.seenProject().hasUnseenVersionAt(path) ? askAboutChangedFile(&window_, path) : Conflict::replace;
    return answer == Conflict::replace ? saveTo(path) : answer == Conflict::saveAs && saveAs();
}

bool ProjectActions::saveAs() {
    const QString name = document_.path().isEmpty() ? "untitled" : QFileInfo(document_.path()).completeBaseName();
    const QString path = askWhereToSave(&window_, "Save Project", name, qText(projectSuffix));
    return !path.isEmpty() && saveTo(path);
}

bool ProjectActions::saveTo(const QString& path) {
    return notices_.attempt([&] {
        saveProject(document_.ownScenario(), nativePath(path));
        session_.setSeenProject(SeenFile::now(path));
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
