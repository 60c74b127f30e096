#include "ui/window/lesson_actions.hpp"

#include "core/io/file_io.hpp"
#include "core/teaching/lessons/lesson_writer.hpp"
#include "core/text/strings.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/dialogs/waiting.hpp"
#include "ui/model/document.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/stage.hpp"
#include "ui/print/handout.hpp"
#include "ui/teaching/lesson_editor.hpp"
#include "ui/window/notice_bar.hpp"

#include <QFileInfo>
#include <QMessageBox>

namespace leadlag {
namespace {

QString fileNameFor(const Lesson& lesson, const QString& path) {
    if (!path.isEmpty()) {
        return QFileInfo(path).completeBaseName();
    }
    QString name;
    for (const QChar letter : qText(lesson.title).toLower()) {
        name += letter.isLetterOrNumber() ? letter : ' ';
    }
    constexpr int longest = 60;
    return name.trimmed().isEmpty() ? "untitled" : name.left(longest).simplified().replace(' ', '-');
}

} // namespace

LessonActions::LessonActions(Document& document, Stage& stage, NoticeBar& notices, QWidget& window,
                             const QString& backupFile)
    : document_(document), stage_(stage), notices_(notices), window_(window), draft_(document, stage),
      backup_(draft_, backupFile, [&notices](const QString& text) { notices.warn(text); }) {
    QObject::connect(&draft_, &Draft::looseChangesLeft, &draft_,
                     [this](const Scenario& scenario, std::size_t index) { offerBack(scenario, index); });
    protectFiles(window, [this] {
        std::vector<FileInUse> files{
            {nativePath(draft_.path()), "the lesson that is being written", qText(lessonSuffix)}};
        if (stage_.step() != nullptr) {
            files.push_back({nativePath(stage_.lessonPath()), "the open lesson", qText(lessonSuffix)});
        }
        return files;
    });
}

QWidget* LessonActions::newEditor(const std::function<ViewParts()>& parts) {
    editor_ = new LessonEditor(document_, stage_, draft_,
                               {.add = [this] { addStep(); },
                                .update = [this] { takeScreen([this] { draft_.updateStep(); }); },
                                .handout = [this] { exportHandout(); },
                                .save = [this] { save(); },
                                .close = [this] { closeDraft(); },
                                .parts = parts});
    return editor_;
}

void LessonActions::askAndOpen() {
    if (const QString path = askForFile(&window_, "Open Lesson", "LeadLag lessons (*.lesson)"); !path.isEmpty()) {
        open(path);
    }
}

void LessonActions::open(const QString& path) {
    notices_.attempt([&] {
        notices_.hide();
        start(path);
    });
}

void LessonActions::start(const QString& path) {
    const SeenFile file = SeenFile::now(qPath(absolutePath(nativePath(path))));
    std::string doubt;
    const Lesson lesson = loadLesson(nativePath(path), [&doubt](const std::string& note) { doubt = note; });
    shownFile_ = file;
    stage_.startLesson(lesson, doubt.empty() ? file.path : ""); // Save must not put a wrong guess in its place
    if (!doubt.empty()) {
        notices_.warn(qText(doubt));
    }
}

bool LessonActions::takeScreen(const std::function<void()>& take) {
    if (!document_.entriesAreGood()) {
        notices_.warnUntilMended(document_,
                                 "The lesson was not changed. Correct the marked entry first, or press Esc in it.");
        return false;
    }
    notices_.hide();
    return notices_.attempt(take);
}

void LessonActions::addStep() {
    if (takeScreen([this] { draft_.addStep(); })) {
        stage_.setProjector(false);
        editor_->goToTitle();
    }
}

void LessonActions::startNew() {
    if (mayDiscard()) {
        draft_.open({}, {});
        addStep();
    }
}

void LessonActions::edit() {
    const bool another = stage_.step() != nullptr && !stage_.showsDraft();
    const Lesson shown = stage_.lesson(); // saving the draft may show that in its place
    const QString path = stage_.lessonPath();
    const std::size_t index = another ? stage_.stepIndex() : draft_.index();
    if (another && !mayDiscard()) {
        return;
    }
    if (another) {
        draftFile_ = shownFile_;
        draft_.open(shown, path);
    }
    if (draft_.exists() && !stage_.showsDraft()) {
        draft_.show(index);
    }
    stage_.setProjector(false);
}

void LessonActions::closeDraft() {
    if (mayDiscard()) {
        draft_.open({}, {});
    }
}

void LessonActions::offerBack(const Scenario& scenario, std::size_t index) {
    const auto bringBack = [this, scenario, index] {
        if (draft_.exists()) {
            draft_.show(index);
        }
        document_.tryEdit({"bringing back of changes"}, [&](Scenario& s) { s = scenario; });
    };
    notices_.warn(QString("What you changed on screen at step %1 was not added to the lesson.").arg(index + 1),
                  {"Bring It Back", bringBack});
}

// A range that is marked has not reached the lesson, so saving would lose it.
bool LessonActions::slidersAreSound() {
    if (!editor_->goToMarkedSlider()) {
        return true;
    }
    notices_.warn("Nothing was saved. Correct the slider's range that is marked first.");
    return false;
}

bool LessonActions::draftIsSound() {
    if (!editor_->goToMarkedSlider() && !editor_->goToMistake()) {
        return true;
    }
    notices_.warn(QString("Nothing was exported. Correct what is marked in step %1 first.").arg(draft_.index() + 1));
    return false;
}

bool LessonActions::save() {
    const QString path = draft_.path();
    if (path.isEmpty()) {
        return saveAs();
    }
    if (!slidersAreSound()) {
        return false;
    }
    const Conflict answer =
        draftFile_.hasUnseenVersionAt(path) ? askAboutChangedFile(&window_, path) : Conflict::replace;
    return answer == Conflict::replace ? saveTo(path) : answer == Conflict::saveAs && saveAs();
}

bool LessonActions::saveAs() {
    if (!draft_.exists() || !slidersAreSound()) {
        return false;
    }
    const QString name = fileNameFor(draft_.lesson(), draft_.path());
    const QString path = askWhereToSave(&window_, "Save Lesson", name, qText(lessonSuffix));
    return !path.isEmpty() && saveTo(path);
}

bool LessonActions::saveTo(const QString& path) {
    return notices_.attempt([&] {
        saveLesson(draft_.lesson(), nativePath(path), Wording::asTyped);
        draftFile_ = SeenFile::now(path);
        draft_.markSaved(path);
        notices_.hide();
        if (editor_->hasMistake()) {
            notices_.warn("The lesson is saved as a draft: the words of a step marked ⚠ have a mistake.",
                          {"Show It", [this] { editor_->goToMistake(); }});
        } else if (draft_.screenDiffers()) {
            notices_.inform("The lesson is saved. To keep what you have changed on screen too, add or update a step.");
        }
    });
}

void LessonActions::exportHandout() {
    const bool ofDraft = stage_.step() == nullptr || stage_.showsDraft();
    if (ofDraft && (!draft_.exists() || !draftIsSound())) {
        return;
    }
    const Lesson lesson = ofDraft ? draft_.lesson() : stage_.lesson();
    const QString name = fileNameFor(lesson, ofDraft ? draft_.path() : stage_.lessonPath());
    const QString path = askWhereToSave(&window_, "Save Handout", name, "pdf");
    if (path.isEmpty()) {
        return;
    }
    notices_.attempt([&] {
        Handout handout;
        const auto compute = [&](Cancellation cancellation) { handout = handoutOf(lesson, cancellation); };
        if (waitFor(&window_, "Computing the plots…", compute)) {
            const std::vector<std::string> notes = saveHandout(handout, nativePath(path));
            notices_.inform("Saved " + QFileInfo(path).fileName() + ". " + qText(joined(notes, " ")));
        }
    });
}

void LessonActions::recover() {
    notices_.attempt([this] {
        if (backup_.restore()) {
            notices_.warn("A lesson that was not saved has been kept.", {"Edit It", [this] { draft_.show(0); }});
        }
    });
}

bool LessonActions::mayDiscard() {
    if (!draft_.modified() && !draft_.hasLooseChanges()) {
        return true;
    }
    const std::string& title = draft_.lesson().title;
    const QString name = title.empty() ? "the lesson" : "the lesson " + qText(inQuotes(title));
    QMessageBox question(QMessageBox::Question, "Unsaved Lesson", "Save the changes to " + name + "?",
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question.setTextFormat(Qt::PlainText);
    if (draft_.hasLooseChanges()) {
        question.setInformativeText(
            "What you have changed on screen is not part of any step. To keep it, cancel and add a step.");
    }
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace leadlag
