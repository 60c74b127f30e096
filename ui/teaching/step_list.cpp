#include "ui/teaching/step_list.hpp"

#include "core/text/strings.hpp"
#include "ui/model/draft.hpp"
#include "ui/model/text.hpp"
#include "ui/teaching/words_form.hpp"

#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QToolButton>

namespace leadlag {

QToolButton* addEditorButton(QBoxLayout& row, const QString& text, const QString& name,
                             const std::function<void()>& act) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setObjectName(text);
    button->setAccessibleName(name);
    button->setToolTip(name);
    QObject::connect(button, &QToolButton::clicked, button, act);
    row.addWidget(button);
    return button;
}

StepList::StepList(Draft& draft) : draft_(draft), title_(new QLineEdit), list_(new QListWidget) {
    title_->setObjectName("lesson title");
    title_->setAccessibleName("The lesson's title");
    title_->setPlaceholderText(title_->accessibleName());
    connect(title_, &QLineEdit::textEdited, this,
            [this](const QString& typed) { draft_.setTitle(singleLine(typed.toStdString())); });
    list_->setObjectName("steps");
    list_->setAccessibleName("The lesson's steps");
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0 && static_cast<std::size_t>(row) != draft_.index()) {
            draft_.show(static_cast<std::size_t>(row));
        }
    });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(title_);
    auto* row = new QHBoxLayout;
    column->addLayout(row, 1);
    row->addWidget(list_, 1);
    auto* buttons = new QVBoxLayout;
    row->addLayout(buttons);
    earlier_ = addEditorButton(*buttons, "↑", "Move the step earlier", [this] { draft_.moveStep(-1); });
    later_ = addEditorButton(*buttons, "↓", "Move the step later", [this] { draft_.moveStep(1); });
    remove_ = addEditorButton(*buttons, "✕", "Remove the step", [this] { draft_.removeStep(); });
    buttons->addStretch();
}

void StepList::refresh() {
    const Lesson& lesson = draft_.lesson();
    if (singleLine(title_->text().toStdString()) != lesson.title) {
        title_->setText(qText(lesson.title));
    }
    const QSignalBlocker quiet(list_);
    const auto count = static_cast<int>(lesson.steps.size());
    while (list_->count() > count) {
        delete list_->takeItem(count);
    }
    while (list_->count() < count) {
        list_->addItem("");
    }
    for (int row = 0; row < count; ++row) {
        const LessonStep& step = lesson.steps[static_cast<std::size_t>(row)];
        const QString mark = mistakeInWords(step).isEmpty() ? "" : "⚠ ";
        const QString title = step.title.empty() ? "(no title)" : qText(step.title);
        list_->item(row)->setText(QString("%1. %2%3").arg(QString::number(row + 1), mark, title));
    }
    list_->setCurrentRow(static_cast<int>(draft_.index()));
    earlier_->setEnabled(draft_.index() > 0);
    later_->setEnabled(draft_.index() + 1 < lesson.steps.size());
    remove_->setEnabled(count > 1);
}

} // namespace leadlag
