#include "ui/teaching/words_form.hpp"

#include "core/teaching/lessons/live_text.hpp"
#include "core/text/strings.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/model/draft.hpp"
#include "ui/teaching/words_edit.hpp"
#include "ui/typeset/prose.hpp"

#include <QAbstractItemView>
#include <QApplication>
#include <QBoxLayout>
#include <QLineEdit>

namespace leadlag {
namespace {

std::vector<TextMistake> mistakesOf(const LessonStep& step, std::string LessonStep::*words) {
    return mistakesIn(step.*words, step.scenario, checkMaths);
}

} // namespace

WordsForm::WordsForm(Draft& draft) : draft_(draft), title_(new QLineEdit) {
    const auto editOf = [this](const QString& name, std::string LessonStep::*words) {
        return [this, name, words](const std::string& typed) {
            draft_.editStep(name, [&](LessonStep& step) { step.*words = typed; });
        };
    };
    title_->setObjectName("step title");
    title_->setAccessibleName("The step's title");
    title_->setPlaceholderText(title_->accessibleName());
    connect(title_, &QLineEdit::textEdited, this,
            [edit = editOf("change of a step's title", &LessonStep::title)](const QString& typed) {
                edit(singleLine(typed.toStdString()));
            });
    text_ = new WordsEdit("step text", "What it shows", editOf("change of a step's text", &LessonStep::text));
    try_ = new WordsEdit("step try", "Something to try", editOf("change of a thing to try", &LessonStep::tryThis));
    try_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    try_->setFixedHeight(try_->minimumHeight());
    lastUsed_ = text_;
    values_ = new ChoiceBox("Insert a live value", [this](const std::string& name) {
        values_->setCurrentIndex(0);
        if (!name.empty()) {
            lastUsed_->insertValue(name);
        }
    });
    values_->setMinimumContentsLength(14);
    values_->setPicksOnlyWhenOpen();
    connect(qApp, &QApplication::focusChanged, this, [this](const QWidget* /*from*/, const QWidget* to) {
        if (to == text_ || to == try_ || to == title_) {
            lastUsed_ = to == try_ ? try_ : text_;
        }
    });
    auto* top = new QHBoxLayout;
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addLayout(top);
    top->addWidget(title_, 1);
    column->addWidget(text_, 1);
    column->addWidget(try_);
    top->addWidget(values_); // last, so that Tab leads from the title to the text
}

void WordsForm::refresh() {
    const LessonStep& step = draft_.step();
    if (singleLine(title_->text().toStdString()) != step.title) {
        title_->setText(qText(step.title));
    }
    text_->setWords(step.text, mistakesOf(step, &LessonStep::text));
    try_->setWords(step.tryThis, mistakesOf(step, &LessonStep::tryThis));
    listValues();
}

void WordsForm::listValues() {
    values_->clear();
    values_->add("", "Insert a live value…");
    for (const LiveValue& value : liveValuesOf(draft_.step().scenario)) {
        values_->add(value.name, value.description + "   {" + value.name + '}');
    }
    QAbstractItemView& list = *values_->view();
    list.setMinimumWidth(fontMetrics().averageCharWidth() * 80);
}

void WordsForm::goToTitle() {
    title_->setFocus();
}

void WordsForm::goToMistake() {
    if (!text_->goToMistake() && !try_->goToMistake()) {
        text_->setFocus();
    }
}

QString mistakeInWords(const LessonStep& step) {
    for (const auto words : {&LessonStep::text, &LessonStep::tryThis}) {
        if (const std::vector<TextMistake> mistakes = mistakesOf(step, words); !mistakes.empty()) {
            const TextMistake& first = mistakes.front(); // the form has a better list of quantities
            return qText(first.unknownName.empty() ? first.reason : first.unknownName + " Insert one from the list.");
        }
    }
    try {
        checkLengthOfWords(step);
        return {};
    } catch (const Error& error) {
        return qText(error.what());
    }
}

} // namespace leadlag
