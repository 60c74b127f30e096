#include "core/teaching/lessons/lesson.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/dialogs/manual_pages.hpp"
#include "ui/dialogs/manual_window.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/theme.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/notice_bar.hpp"
#include "ui/window/view_pane.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>

namespace leadlag {
namespace {

constexpr auto keysHelp = R"(<table cellspacing="4">
<tr><td><b>Fields</b></td><td>take 1e-3, 0,5, 5 ms, 44.1k, 1/48000 and 2*pi*50. ↑ and ↓ nudge; Esc takes back a bad entry.<br>A value in blue italics is automatic, and follows the system: type over it to set it, and empty the field to hand it back.</td></tr>
<tr><td><b>Plot</b></td><td>The wheel zooms (over an axis, only that axis), dragging pans, and a double-click fits.<br>By keyboard: + and −, the arrow keys, and Home.</td></tr>
<tr><td><b>Tables</b></td><td>Hover to learn what a coefficient is. Ctrl+C copies every digit.</td></tr>
<tr><td><b>Lessons</b></td><td>→ and ← change the step, ↑ and ↓ move its slider, Home restores it, and Esc leaves.<br>Ctrl+L adds what is on screen as a step of your own lesson.</td></tr>
<tr><td><b>Files</b></td><td>Drop a project, a lesson or a table on the window. Ctrl+V takes a system or a table.</td></tr>
</table>)";

constexpr auto aboutText =
    "<h3>LeadLag " LEADLAG_VERSION
    "</h3><p>Exact recurrences for linear systems, up to order 16 and with dead time.</p>"
    "<p>Free software under the GNU General Public License, version 3 or later. It uses Qt and QCustomPlot. "
    "Whatever you export is your own, to use under any terms.</p>";

} // namespace

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    menu->addAction("&New", QKeySequence::New, this, [this] { projects_.startNew(); });
    menu->addAction("&Open…", QKeySequence::Open, this, [this] {
        if (const QString path = askForFile(this, "Open", "LeadLag projects and lessons (*.leadlag *.lesson)");
            !path.isEmpty()) {
            isLessonFile(nativePath(path)) ? lessons_.open(path) : projects_.open(path);
        }
    });
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : ProjectActions::recentFiles()) {
            recent->addAction(QString(path).replace("&", "&&"), this, [this, path] { projects_.open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    // While a lesson is being written, that is the work in hand.
    QAction* save = menu->addAction("&Save", QKeySequence::Save, this,
                                    [this] { stage_.showsDraft() ? lessons_.save() : projects_.save(); });
    QAction* saveAs = menu->addAction("Save &As…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, this,
                                      [this] { stage_.showsDraft() ? lessons_.saveAs() : projects_.saveAs(); });
    connect(&stage_, &Stage::modeChanged, this, [this, save, saveAs] {
        save->setText(stage_.showsDraft() ? "&Save Lesson" : "&Save");
        saveAs->setText(stage_.showsDraft() ? "Save Lesson &As…" : "Save &As…");
    });
    menu->addSeparator();
    menu->addAction("Open Recor&ding…", Qt::CTRL | Qt::Key_R, this, [this] { recordings_.askAndOpen(); });
    menu->addAction("&Fit a Model to a Step Test…", Qt::CTRL | Qt::Key_T, this, [this] { fits_.askAndOpen(); });
    menu->addSeparator();
    menu->addAction("Export &Code…", Qt::CTRL | Qt::Key_E, this, [this] { exports_.code(); });
    menu->addAction("Export Sa&mples…", this, [this] { exports_.samples(); });
    menu->addAction("Export &Plot…", Qt::CTRL | Qt::SHIFT | Qt::Key_E, this, [this] { exports_.plot(*pane_); });
    menu->addAction("Export Plotted Da&ta…", this, [this] { exports_.plottedData(*pane_); });
    menu->addAction("&Export Report…", this, [this] { exports_.report(); });
    menu->addSeparator();
    menu->addAction("&Quit", Qt::CTRL | Qt::Key_Q, this, [this] { close(); });
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu("&Edit");
    QAction* undo = document_.history().createUndoAction(this, "&Undo");
    QAction* redo = document_.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addActions({undo, redo});
    menu->addSeparator();
    menu->addAction("&Copy Plot", Qt::CTRL | Qt::SHIFT | Qt::Key_C, this, [this] { exports_.copyPlot(*pane_); });
    menu->addAction("&Paste System or Recording", QKeySequence::Paste, this,
                    [this] { paste(QApplication::clipboard()->text()); });
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu("&View");
    const auto addView = [&](std::string_view name, std::string_view label) {
        menu->addAction(qText(label), QKeySequence(QString("Ctrl+%1").arg(menu->actions().size() + 1)), this,
                        [this, name] { stage_.setView(name); });
    };
    for (const View& view : views()) {
        addView(view.name, view.label);
    }
    addView(workingPageName, "Working");
    menu->addAction("Fit of a Model", QKeySequence(QString("Ctrl+%1").arg(menu->actions().size() + 1)), this,
                    [this] { fits_.showOrOpen(); });
    menu->addSeparator();
    menu->addAction("Zoom to &Fit", Qt::CTRL | Qt::Key_0, this, [this] { pane_->fit(); });
    QAction* projector =
        menu->addAction("Pro&jector Mode", Qt::Key_F11, this, [this] { stage_.setProjector(!stage_.projector()); });
    projector->setCheckable(true);
    connect(&stage_, &Stage::modeChanged, projector, [this, projector] { projector->setChecked(stage_.projector()); });
    menu->addSeparator();
    auto* appearances = new QActionGroup(this);
    for (const char* label : {"&System Colours", "&Light", "&Dark"}) {
        const auto index = static_cast<int>(appearances->actions().size());
        QAction* action = appearances->addAction(menu->addAction(label, this, [index] {
            QSettings().setValue("appearance", index);
            applyAppearance(static_cast<Appearance>(index));
        }));
        action->setCheckable(true);
        action->setChecked(QSettings().value("appearance").toInt() == index);
    }
}

void MainWindow::addLessonsMenu() {
    QMenu* menu = menuBar()->addMenu("&Lessons");
    menu->addAction("&Start from the First", Qt::Key_F5, this, [this] { stage_.startBuiltInLesson(0); });
    menu->addSeparator();
    QAction* end = menu->addSeparator();
    menu->addAction("&Open Lesson…", this, [this] { lessons_.askAndOpen(); });
    QAction* leave = menu->addAction("&Leave Lesson", this, [this] { stage_.leaveLesson(); });
    connect(menu, &QMenu::aboutToShow, this, [this, leave] { leave->setEnabled(stage_.step() != nullptr); });
    addLessonMakingActions(*menu);
    // The lessons are read when they are first wanted, not at start-up.
    connect(
        menu, &QMenu::aboutToShow, this,
        [this, menu, end] {
            for (std::size_t i = 0; i < builtInLessons().size(); ++i) {
                const QString number = i < 9 ? QString("\u2007&%1").arg(i + 1) : QString::number(i + 1); // as wide
                auto* action = new QAction(number + "  " + qText(builtInLessons()[i].title), menu);
                connect(action, &QAction::triggered, this, [this, i] { stage_.startBuiltInLesson(i); });
                menu->insertAction(end, action);
            }
        },
        Qt::SingleShotConnection);
}

void MainWindow::addLessonMakingActions(QMenu& menu) {
    menu.addSeparator();
    menu.addAction("&Add This as a Step", Qt::CTRL | Qt::Key_L, this, [this] { lessons_.addStep(); });
    menu.addAction("&New Lesson from This", this, [this] { lessons_.startNew(); });
    QAction* edit = menu.addAction("&Edit Lesson", this, [this] { lessons_.edit(); });
    QAction* handout = menu.addAction("Export &Handout…", this, [this] { lessons_.exportHandout(); });
    connect(&menu, &QMenu::aboutToShow, this, [this, edit, handout] {
        const bool any = stage_.step() != nullptr || lessons_.draft().exists();
        edit->setEnabled(any && !stage_.showsDraft());
        handout->setEnabled(any);
    });
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu("&Help");
    menu->addAction("Help on This &View", QKeySequence::HelpContents, this, [this] {
        const bool working = stage_.view() == workingPageName;
        ManualWindow::open(*this, manualSectionOnView(working ? "Working" : viewNamed(stage_.view()).label));
    });
    menu->addAction("&Tutorials and Manual", this, [this] { ManualWindow::open(*this, manualFrontPage()); });
    menu->addAction("&Mouse and Keys", this, [this] { QMessageBox::about(this, "Mouse and Keys", keysHelp); });
    menu->addAction("&About LeadLag", this, [this] { QMessageBox::about(this, "About LeadLag", aboutText); });
}

} // namespace leadlag
