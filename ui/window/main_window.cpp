#include "ui/window/main_window.hpp"

#include "core/system/notation/read_system.hpp"
#include "core/views/fit/fit_view.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/parameter_panel.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/theme.hpp"
#include "ui/tables/coefficient_panel.hpp"
#include "ui/teaching/lesson_bar.hpp"
#include "ui/window/equation_bar.hpp"
#include "ui/window/fit_sides.hpp"
#include "ui/window/getting_started_links.hpp"
#include "ui/window/notice_bar.hpp"
#include "ui/window/view_pane.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QCloseEvent>
#include <QFileInfo>
#include <QLineEdit>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// In projector mode: what the lesson step asks for, or outside a lesson the system and Δt.
void keepProjected(std::vector<Control>& controls, const Stage& stage) {
    std::vector<Control> kept;
    if (const LessonStep* step = stage.step()) {
        for (const std::string& name : step->controls) {
            std::ranges::copy_if(controls, std::back_inserter(kept),
                                 [&](const Control& control) { return control.name == name; });
        }
    } else if (stage.view() == fitViewName) {
        kept = controls;
        ControlGroup::only(Control::Group::fittedModel)(kept);
    } else {
        std::ranges::copy_if(controls, std::back_inserter(kept), [](const Control& control) {
            return control.group == Control::Group::system || control.name == "dt";
        });
    }
    controls = stage.projector() ? kept : std::vector<Control>{};
}

} // namespace

MainWindow::MainWindow()
    : notices_(new NoticeBar), projects_(document_, stage_, session_, *notices_, *this),
      fits_(document_, stage_, *notices_, *this), recordings_(document_, *notices_, fits_, *this),
      exports_(document_, *notices_, *this), lessons_(document_, stage_, *notices_, *this, session_.draftFile()) {
    const QSettings settings;
    applyAppearance(static_cast<Appearance>(std::clamp(settings.value("appearance").toInt(), 0, 2)));
    setAcceptDrops(true);
    // Fixed, because text that is tall for a moment would otherwise enlarge the window, or push it out of full screen.
    setMinimumSize(960, 480); // what 1920×1080 leaves at 200 %
    layOut();
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addLessonsMenu();
    addHelpMenu();
    addActions(menuBar()->actions()); // the shortcuts must work while the menu bar is hidden

    if (!restoreGeometry(settings.value("window/geometry").toByteArray())) {
        const QSize usual(1280, 720);
        const QSize room = screen()->availableSize() - QSize(0, 40); // the title bar
        resize(usual.boundedTo(room));
        setWindowState(size() == usual ? Qt::WindowNoState : Qt::WindowMaximized);
    }
    splitter_->restoreState(settings.value("window/split").toByteArray());
    const std::string view = settings.value("window/view").toString().toStdString();
    if (view == workingPageName || std::ranges::count(views(), view, &View::name) > 0) {
        stage_.setView(view);
    }
    // Stored as it changes, not on closing, so that a crash does not lose it.
    layoutDelay_.setInterval(2000);
    layoutDelay_.start();
    connect(&layoutDelay_, &QTimer::timeout, this, &MainWindow::storeLayout);
    connect(&session_, &Session::notice, this, [this](const QString& text) { notices_->warn(text); });
    connect(&document_, &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(&document_, &Document::refused, this, [this](const QString& reason) { notices_->warn(reason); });
    connect(&stage_, &Stage::modeChanged, this, &MainWindow::showMode);
    connect(&stage_, &Stage::viewChanged, this, &MainWindow::showSides);
    showTitle();
    lessons_.recover();
    pane_->findChild<QWidget*>("plot")->setFocus();
}

// The widgets refer to the members, so they must go first.
MainWindow::~MainWindow() {
    exports_.closeDialogs();
    delete takeCentralWidget();
}

void MainWindow::layOut() {
    pane_ = new ViewPane(document_, stage_); // first, so that it is the first to hear of a change
    parameters_ = new ParameterPanel(document_, stage_, [this](bool otherFile) {
        otherFile ? recordings_.askAndOpen() : recordings_.chooseColumns();
    });
    lesson_ = new LessonBar(document_, stage_);

    coefficients_ = new CoefficientPanel(
        document_, stage_, [this] { exports_.code(); }, [this] { exports_.samples(); });
    coefficients_->widget()->layout()->addWidget(new GettingStartedLinks(
        document_, stage_, [this] { offerToEnterSystem(); }, [this] { recordings_.askAndOpen(); },
        [this] { fits_.askAndOpen(); }));
    sliders_ = new ControlGroup(
        document_, stage_, [this](std::vector<Control>& controls) { keepProjected(controls, stage_); }, 3,
        "projected ");
    sliders_->layout()->setContentsMargins(14, 6, 14, 8);
    sliders_->hide();
    splitter_ = new QSplitter;
    splitter_->setChildrenCollapsible(false);
    for (QWidget* part : std::initializer_list<QWidget*>{parameters_, pane_, coefficients_}) {
        splitter_->addWidget(part);
    }
    splitter_->setStretchFactor(1, 1);
    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    pane_->placeAbovePlot(notices_); // where it moves no field when it appears
    column->addWidget(lesson_);
    column->addWidget(new EquationBar(document_, stage_));
    fitSides_ = new FitSides(document_, stage_, fits_.commands(), splitter_);
    column->addWidget(fitSides_, 1);
    column->addWidget(sliders_);
    editor_ = lessons_.newEditor([this] { return ViewParts{pane_->allPanels(), pane_->allSeries()}; });
    column->addWidget(editor_);
    setCentralWidget(centre);
}

void MainWindow::resume() {
    session_.restore();
}

void MainWindow::begin(const OpenedProject& project, bool modified) {
    ProjectActions::remember(session_.setAsideUnsaved());
    projects_.show(project, modified);
}

bool MainWindow::busy() const {
    return pane_->busy() || parameters_->busy() || lesson_->busy() || recordings_.busy() || fits_.busy() ||
           exports_.busy();
}

void MainWindow::showTitle() {
    const QString name = document_.path().isEmpty() ? "Untitled" : nameForTitle(document_.path());
    setWindowTitle(name + "[*] – LeadLag");
    if (isWindowModified() != document_.modified()) {
        setWindowModified(document_.modified());
    }
}

void MainWindow::showMode() {
    const bool projector = stage_.projector();
    const LessonStep* step = stage_.step();
    if (std::exchange(projecting_, projector) != projector) {
        notices_->dropInformation();
        if (projector) {
            // A window that opened on a fit has never given these a width to come back to.
            parameters_->show();
            coefficients_->show();
            splitter_->refresh();
            deskSplit_ = splitter_->saveState();
        }
        QFont large;
        if (projector) { // type in proportion to the screen, as on a slide
            large.setPixelSize(
                std::max(screen()->size().height() / 38, QFontInfo(QApplication::font()).pixelSize() * 5 / 4));
        }
        centralWidget()->setFont(large);
        menuBar()->setVisible(!projector);
        sliders_->setVisible(projector);
        setWindowState(windowState().setFlag(Qt::WindowFullScreen, projector));
        if (!projector) {
            splitter_->restoreState(deskSplit_);
        }
    }
    showSides();
    if (projector) {
        const int table = coefficients_->projectedWidth();
        splitter_->setSizes({0, splitter_->width() - table, table});
    }
    const bool writing = stage_.showsDraft() && !projector && editor_->isAncestorOf(focusWidget());
    if (step != nullptr && !writing) { // out of any field, which would keep the arrow keys for itself
        centralWidget()->setFocus();
    }
}

void MainWindow::showSides() {
    const bool fitting = fits_.isShowing();
    const LessonStep* step = stage_.step();
    if (fitting && !projecting_) {
        const int width = parameters_->isVisible() ? parameters_->width() : parameters_->sizeHint().width();
        fitSides_->showPanels(width + splitter_->handleWidth());
    } else {
        fitSides_->hidePanels();
    }
    parameters_->setVisible(!fitting && !projecting_);
    coefficients_->setVisible(!fitting && (!projecting_ || step == nullptr || !step->table.empty()));
}

void MainWindow::storeLayout() {
    if (projecting_ || fits_.isShowing() || !isVisible() || document_.dragging()) {
        return;
    }
    QSettings settings;
    const QVariant view = stage_.step() == nullptr ? qText(stage_.view()) : settings.value("window/view");
    for (const auto& [key, value] : std::initializer_list<std::pair<const char*, QVariant>>{
             {"window/geometry", saveGeometry()}, {"window/split", splitter_->saveState()}, {"window/view", view}}) {
        if (settings.value(key) != value) {
            settings.setValue(key, value);
        }
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(lessons_.mayDiscard() && projects_.mayDiscard());
    if (event->isAccepted()) {
        storeLayout();
        session_.close();
        lessons_.closeBackup();
    }
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape) {
        QMainWindow::keyPressEvent(event);
    } else if (stage_.projector()) {
        stage_.setProjector(false);
    } else {
        stage_.leaveLesson();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(event->mimeData()->hasUrls() || event->mimeData()->hasText());
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    if (urls.size() > 1 || (urls.size() == 1 && !urls[0].isLocalFile())) {
        notices_->warn("Drop one local file: a project, a lesson or a table.");
        return;
    }
    event->acceptProposedAction();
    // Later, so that the program that is dragging does not wait for a dialog.
    QMetaObject::invokeMethod(
        this, [this, path = urls.value(0).toLocalFile(), text = event->mimeData()->text()] { openDropped(path, text); },
        Qt::QueuedConnection);
}

void MainWindow::paste(const QString& text) {
    if (!looksLikeSystem(text.toStdString())) {
        recordings_.paste(text);
        return;
    }
    const QString refusal = "The pasted system was not taken. ";
    try {
        document_.edit({"pasting of a system"},
                       [&](Scenario& s) { parameters_->editedSystem().enterText(s, text.toStdString()); });
        notices_->hide();
    } catch (const ErrorWithRemedy& error) {
        const auto apply = [this, remedy = error.remedy()] {
            document_.tryEdit({"pasting of a system"}, remedy.apply);
        };
        notices_->warn(refusal + qText(error.what()), {qText(error.remedy().label), apply});
    } catch (const Error& error) {
        notices_->warn(refusal + qText(error.what()));
    }
}

void MainWindow::offerToEnterSystem() {
    if (const QString copied = QApplication::clipboard()->text(); looksLikeSystem(copied.toStdString())) {
        paste(copied);
    } else {
        document_.tryEdit({"change of form"}, [](Scenario& s) { EntryPlace::system().chooseForm(s, textFormName); });
    }
    // Also after pasting, since the clipboard may be old and the wish was to type.
    auto* field = parameters_->findChild<QLineEdit*>("tf");
    parameters_->reveal(*field);
    field->setFocus();
    field->selectAll();
}

void MainWindow::openDropped(const QString& path, const QString& text) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (path.isEmpty()) {
        paste(text);
    } else if (suffix == "leadlag" || suffix == "json") {
        projects_.open(path);
    } else if (suffix == "lesson") {
        lessons_.open(path);
    } else {
        recordings_.drop(path);
    }
}

} // namespace leadlag
