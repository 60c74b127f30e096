#include "ui/teaching/lesson_bar.hpp"

#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QToolButton>

namespace leadlag {

namespace {

bool keepsKeys(const QWidget* widget) {
    while (widget != nullptr && !widget->property(keepsKeysProperty).toBool()) {
        widget = widget->parentWidget();
    }
    return widget != nullptr;
}

} // namespace

LessonBar::LessonBar(Document& document, Stage& stage, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), place_(new QLabel), restart_(new QToolButton),
      back_(new QToolButton), next_(new QToolButton), words_(new TextPane("Lesson", {})),
      writer_([this](const Background<StepWords>::Outcome& outcome) {
          const StepWords words =
              outcome.value.value_or(StepWords{.title = piecesOfTitle(outcome.failure.toStdString())});
          words_->setContent([words](TextBlock& block) {
              block.enlarge();
              block.addProse(words.title, TextBlock::Tone::strong);
              block.addProse(words.text);
              block.addProse(words.tryThis, TextBlock::Tone::inviting);
          });
      }) {
    place_->setObjectName("lesson place");
    place_->setTextFormat(Qt::PlainText);
    place_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* leave = new QToolButton;
    auto* row = new QHBoxLayout;
    row->addWidget(place_, 1);
    const auto addButton = [&](QToolButton* button, const QString& text, const QString& name,
                               const std::function<void()>& act) {
        button->setText(text);
        button->setAccessibleName(name);
        button->setToolTip(name);
        button->setAutoRaise(true);
        connect(button, &QToolButton::clicked, this, act);
        row->addWidget(button);
    };
    addButton(restart_, "Restore (Home)", "Back to the step's starting state (Home)", [this] { stage_.restartStep(); });
    restart_->setObjectName("restore step");
    restart_->setAutoRaise(false);
    addButton(back_, "← Back", "Previous step (left arrow)", [this] { stage_.advance(-1); });
    addButton(next_, "Next →", "Next step (right arrow)", [this] { stage_.advance(1); });
    addButton(leave, "Leave", "Back to your own work (Esc)", [this] { stage_.leaveLesson(); });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 2, 8, 4);
    column->setSpacing(0);
    column->addLayout(row);
    column->addWidget(words_);
    hide();
    connect(&stage, &Stage::modeChanged, this, &LessonBar::showStep);
    connect(&stage, &Stage::wordsChanged, this, &LessonBar::rewrite);
    connect(&document, &Document::changed, this, &LessonBar::rewrite);
    connect(&document, &Document::draggingChanged, words_, &TextPane::setHeld);
}

void LessonBar::showStep() {
    const bool active = stage_.step() != nullptr;
    setVisible(active);
    qApp->removeEventFilter(this);
    if (!active) {
        writer_.cancel();
        return;
    }
    qApp->installEventFilter(this);
    showPlace();
}

// The warning takes the place's own line, so that the plot does not move when it appears.
void LessonBar::showPlace() {
    const bool left = stage_.hasLeftStart();
    place_->setText(left ? "⚠ You have left the state that these words describe." : stage_.placeText());
    place_->setForegroundRole(left ? QPalette::WindowText : QPalette::PlaceholderText);
    restart_->setVisible(left);
    back_->setEnabled(stage_.canAdvance(-1));
    next_->setEnabled(stage_.canAdvance(1));
}

void LessonBar::rewrite() {
    if (stage_.step() == nullptr) {
        return;
    }
    showPlace();
    writer_.run(
        [this, step = *stage_.step(), scenario = document_.scenario()](Cancellation cancellation) {
            context_.cancellation = cancellation;
            return wordsOf(step, scenario, context_);
        },
        std::chrono::milliseconds(4));
}

bool LessonBar::eventFilter(QObject* watched, QEvent* event) {
    const auto* widget = event->type() == QEvent::KeyPress ? qobject_cast<QWidget*>(watched) : nullptr;
    if (widget == nullptr || widget->window() != window() || qobject_cast<const QLineEdit*>(widget) != nullptr) {
        return false;
    }
    if (keepsKeys(widget) || keepsKeys(window()->focusWidget())) {
        return false;
    }
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_Home) {
        stage_.restartStep();
        return true;
    }
    if (key == Qt::Key_Right || key == Qt::Key_Left || key == Qt::Key_PageDown ||
        key == Qt::Key_PageUp) { // a presenter's remote sends the last two
        stage_.advance(key == Qt::Key_Right || key == Qt::Key_PageDown ? 1 : -1);
        return true;
    }
    if ((key == Qt::Key_Up || key == Qt::Key_Down) && qobject_cast<const QSlider*>(widget) == nullptr) {
        stage_.nudge(key == Qt::Key_Up ? 1 : -1);
        return true;
    }
    return false;
}

} // namespace leadlag
