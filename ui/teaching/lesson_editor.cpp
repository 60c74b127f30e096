#include "ui/teaching/lesson_editor.hpp"

#include "ui/model/document.hpp"
#include "ui/model/draft.hpp"
#include "ui/model/stage.hpp"
#include "ui/teaching/lesson_bar.hpp"
#include "ui/teaching/slider_picker.hpp"
#include "ui/teaching/step_list.hpp"
#include "ui/teaching/words_form.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFileInfo>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include <algorithm>

namespace leadlag {
namespace {

bool hasMarkedWords(const LessonStep& step) {
    return !mistakeInWords(step).isEmpty();
}

} // namespace

LessonEditor::LessonEditor(Document& document, Stage& stage, Draft& draft, const Handlers& handlers)
    : stage_(stage), draft_(draft) {
    setObjectName("lesson editor");
    setAccessibleName("Lesson editor");
    setProperty(keepsKeysProperty, true);
    setFrameShape(StyledPanel);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 4, 8, 0);
    column->setSpacing(4);
    column->addLayout(newButtonRow(handlers));
    auto* row = new QHBoxLayout;
    column->addLayout(row);
    row->setSpacing(12);
    steps_ = new StepList(draft);
    row->addWidget(steps_, 2);
    words_ = new WordsForm(draft);
    words_->setFixedHeight(fontMetrics().lineSpacing() * 5 + 42); // a title, three lines of text and one to try
    row->addWidget(words_, 6);
    row->addLayout(newSettingsColumn(handlers), 2);
    problem_ = new TextPane("Lesson problem", {});
    column->addWidget(problem_);
    hide();
    connect(&draft, &Draft::changed, this, &LessonEditor::refresh);
    connect(&stage, &Stage::modeChanged, this, &LessonEditor::refresh);
    connect(&document, &Document::changed, this, &LessonEditor::showWhetherScreenDiffers);
    connect(&stage, &Stage::viewChanged, this, &LessonEditor::showWhetherScreenDiffers);
    connect(&stage, &Stage::tableChanged, this, &LessonEditor::showWhetherScreenDiffers);
}

QLayout* LessonEditor::newButtonRow(const Handlers& handlers) {
    auto* row = new QHBoxLayout;
    addEditorButton(*row, "Add this as a step", "Add what is on screen as a step, after this one (Ctrl+L)",
                    handlers.add);
    update_ = addEditorButton(*row, "Update the step", "Make this step show what is on screen", handlers.update);
    QUndoStack* history = &draft_.history();
    QToolButton* undo = addEditorButton(*row, "Undo", "Undo the last change to the lesson", [=] { history->undo(); });
    QToolButton* redo = addEditorButton(*row, "Redo", "Redo a change to the lesson", [=] { history->redo(); });
    undo->setEnabled(false);
    redo->setEnabled(false);
    connect(history, &QUndoStack::canUndoChanged, undo, &QWidget::setEnabled);
    connect(history, &QUndoStack::canRedoChanged, redo, &QWidget::setEnabled);
    connect(history, &QUndoStack::undoTextChanged, undo,
            [undo](const QString& name) { undo->setToolTip("Undo " + name); });
    state_ = new QLabel;
    state_->setObjectName("lesson state");
    state_->setTextFormat(Qt::PlainText);
    state_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    state_->setForegroundRole(QPalette::PlaceholderText);
    state_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    row->addWidget(state_, 1);
    row->addSpacing(8);
    addEditorButton(*row, "Save lesson", "Save the lesson (Ctrl+S)", handlers.save);
    addEditorButton(*row, "Preview", "See the lesson on the projector (F11); Esc comes back",
                    [this] { stage_.setProjector(true); });
    addEditorButton(*row, "Handout…", "Export the lesson as a PDF", handlers.handout);
    addEditorButton(*row, "Close", "Close the lesson, and go back to your own work", handlers.close);
    return row;
}

QLayout* LessonEditor::newSettingsColumn(const Handlers& handlers) {
    sliders_ = new SliderPicker(draft_, [this] { showProblem(); });
    auto* shown = new QPushButton("Show");
    shown->setObjectName("Show");
    shown->setAccessibleName("The table, panels and series that the step shows");
    shown->setToolTip(shown->accessibleName());
    shown->setMenu(new PartsMenu(draft_, stage_, handlers.parts, shown));
    describesStart_ = new QCheckBox("The words describe the start only");
    describesStart_->setObjectName("describes start");
    describesStart_->setToolTip("Once anything is changed, the lesson says so and offers to go back");
    connect(describesStart_, &QCheckBox::clicked, this, [this](bool ticked) {
        draft_.editStep("change of what the words describe", [=](LessonStep& step) { step.describesStart = ticked; });
    });
    auto* row = new QHBoxLayout;
    row->setSpacing(4);
    row->addWidget(sliders_->adder(), 1);
    row->addWidget(shown);
    auto* column = new QVBoxLayout;
    column->setSpacing(4);
    column->addLayout(row);
    column->addWidget(sliders_, 1);
    column->addWidget(describesStart_);
    return column;
}

void LessonEditor::refresh() {
    setVisible(stage_.showsDraft() && !stage_.projector());
    if (!stage_.showsDraft()) {
        return;
    }
    steps_->refresh();
    words_->refresh();
    sliders_->refresh();
    describesStart_->setChecked(draft_.step().describesStart);
    const QString name = QFileInfo(draft_.path()).fileName();
    const QString unsaved = name.isEmpty() ? "Not saved" : name + ": changes not saved";
    state_->setText(draft_.modified() ? unsaved : name);
    showProblem();
    showWhetherScreenDiffers();
}

void LessonEditor::showProblem() {
    const QString problem = sliders_->problem().isEmpty() ? mistakeInWords(draft_.step()) : sliders_->problem();
    problem_->setContent([problem](TextBlock& block) {
        if (problem.isEmpty()) {
            block.addLine("{…} is a live value, $…$ is LaTeX, and \\$ is a dollar sign.", TextBlock::Tone::faint);
        } else {
            block.addParagraph("⚠ " + problem, TextBlock::Tone::warning);
        }
    });
}

void LessonEditor::showWhetherScreenDiffers() {
    if (!isHidden()) {
        update_->setEnabled(draft_.screenDiffers());
    }
}

void LessonEditor::goToTitle() {
    words_->goToTitle();
}

bool LessonEditor::goToMarkedSlider() {
    if (!stage_.showsDraft() || sliders_->problem().isEmpty()) {
        return false;
    }
    stage_.setProjector(false);
    sliders_->goToProblem();
    return true;
}

bool LessonEditor::hasMistake() const {
    return std::ranges::any_of(draft_.lesson().steps, hasMarkedWords);
}

bool LessonEditor::goToMistake() {
    const std::vector<LessonStep>& steps = draft_.lesson().steps;
    const auto found = std::ranges::find_if(steps, hasMarkedWords);
    if (found == steps.end()) {
        return false;
    }
    if (const auto index = static_cast<std::size_t>(found - steps.begin());
        !stage_.showsDraft() || index != draft_.index()) {
        draft_.show(index);
    }
    stage_.setProjector(false);
    words_->goToMistake();
    return true;
}

// Esc would otherwise leave the lesson in the middle of a sentence. It hands the keys back to the lesson.
void LessonEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        parentWidget()->setFocus();
    } else {
        QFrame::keyPressEvent(event);
    }
}

void LessonEditor::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && !isHidden() && stage_.showsDraft()) {
        words_->refresh(); // the marks have the theme's colour
    }
    QFrame::changeEvent(event);
}

} // namespace leadlag
