#include "ui/controls/entry_row.hpp"

#include "core/text/tokens.hpp"
#include "ui/controls/callout.hpp"
#include "ui/model/text.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>

#include <utility>

namespace leadlag {

EntryRow::EntryRow(Document& document, const QString& name, QWidget* parent)
    : QWidget(parent), document_(document), field_(new QLineEdit(this)), line_(new QHBoxLayout),
      callout_(new Callout(*this)), message_(new TextPane(name + " message", {0, 0, 0, 0})), offer_(new QPushButton),
      series_(document.newSeries()) {
    field_->setObjectName(name);
    field_->installEventFilter(this);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(line_);
    callout_->add(message_);
    callout_->add(offer_, Qt::AlignLeft);
    offer_->setObjectName(name + " offer");
    offer_->hide();
    connect(offer_, &QPushButton::clicked, this, [this] {
        if (const std::optional<Remedy> remedy = remedy_) {
            document_.tryEdit({"change of " + description_}, remedy->apply);
        }
    });
    line_->setSpacing(6);

    // "1e-" on the way to "1e-3" is no mistake, so a complaint waits for a pause.
    pause_.setSingleShot(true);
    pause_.setInterval(600);
    connect(&pause_, &QTimer::timeout, this, &EntryRow::announceProblem);
    connect(field_, &QLineEdit::textEdited, this,
            [this](const QString& text) { attempt([&](Scenario& scenario) { enter(scenario, text.toStdString()); }); });
    connect(field_, &QLineEdit::editingFinished, this, [this] {
        announceProblem();
        series_ = document_.newSeries();
        if (faultPosition_ && field_->hasFocus()) {
            field_->setSelection(*faultPosition_, 1);
        }
    });
    connect(&document, &Document::problemChanged, this, &EntryRow::showProblem);
    connect(&document, &Document::entriesWanted, this, &EntryRow::announceProblem);
}

void EntryRow::addLine(QHBoxLayout* line) {
    static_cast<QVBoxLayout*>(layout())->addLayout(line);
}

void EntryRow::setDescription(const QString& description) {
    description_ = description;
    field_->setAccessibleName(description);
}

void EntryRow::attempt(const std::function<void(Scenario&)>& change) {
    try {
        Scenario after = document_.scenario();
        change(after);
        clearProblem();
        document_.edit({"change of " + description_, this, series_},
                       [&after](Scenario& scenario) { scenario = std::move(after); });
    } catch (const Error& error) {
        const auto* placed = dynamic_cast<const TextError*>(&error);
        faultPosition_ = placed != nullptr ? std::optional(static_cast<int>(placed->position())) : std::nullopt;
        const auto* remediable = dynamic_cast<const ErrorWithRemedy*>(&error);
        remedy_ = remediable != nullptr ? std::optional(remediable->remedy()) : std::nullopt;
        pendingProblem_ = qText(error.what());
        pause_.start(shownProblem_.isEmpty() ? 600 : 0);
    }
}

void EntryRow::announceProblem() {
    pause_.stop();
    if (holdsBadText()) { // "2" on the way to "2x" was never meant
        document_.retract({{}, this, series_});
    }
    document_.setEntryProblem(this, pendingProblem_);
}

void EntryRow::clearProblem() {
    pendingProblem_.clear();
    remedy_.reset();
    faultPosition_.reset();
    announceProblem();
}

void EntryRow::withdraw() {
    clearProblem();
    field_->disconnect(this);
    field_->setObjectName({});
    hide();
    deleteLater();
}

void EntryRow::showProblem() {
    const QString problem = document_.problemAt(this);
    if (problem.isEmpty() && shownProblem_.isEmpty()) {
        return;
    }
    shownProblem_ = problem;
    offer_->setText(remedy_ ? qText(remedy_->label) : "");
    offer_->setVisible(remedy_ && !problem.isEmpty());
    QPalette marked;
    if (!problem.isEmpty()) {
        marked.setColor(QPalette::Base, Theme::of(*this).dark ? 0x5a2a28 : 0xfde3e0);
    }
    field_->setPalette(marked);
    field_->setAccessibleDescription(problem);
    const QString text = field_->text();
    const int at = faultPosition_.value_or(0);
    const QString pointer = faultPosition_ && text.size() > 8 ? text.left(at).right(16) + " ▶" + text.mid(at, 10) : "";
    message_->setContent([problem, pointer](TextBlock& block) {
        for (const QString& paragraph : {pointer.simplified(), problem}) {
            if (!problem.isEmpty() && !paragraph.isEmpty()) {
                block.addParagraph(paragraph, TextBlock::Tone::warning);
            }
        }
    });
    callout_->setWanted(!problem.isEmpty());
    setTabOrder(field_, offer_);
}

bool EntryRow::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::FocusIn) {
        series_ = document_.newSeries();
    } else if (event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress) {
        auto* key = static_cast<QKeyEvent*>(event);
        const bool history = key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
        if (holdsBadText() && (key->key() == Qt::Key_Escape || history)) {
            if (event->type() == QEvent::KeyPress) {
                announceProblem();
                revert();
            }
            event->accept();
            return true;
        }
        // These belong to the window, though a field has uses of its own for them.
        if (history || key->keyCombination() == (Qt::CTRL | Qt::Key_E)) {
            event->ignore();
            return true;
        }
    }
    return QWidget::eventFilter(watched, event);
}

void EntryRow::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        showProblem();
    }
    QWidget::changeEvent(event);
}

TextRow::TextRow(Document& document, const QString& name, Binding binding, QWidget* parent)
    : EntryRow(document, name, parent), binding_(std::move(binding)) {
    setDescription(binding_.description);
    field().setPlaceholderText(binding_.example);
    line().addWidget(&field());
    connect(&document, &Document::changed, this, [this] {
        const Document& changed = this->document();
        const std::string text = binding_.get(changed.scenario());
        if (changed.lastSource() == this) {
            shown_ = text;
        } else if (text != shown_ || changed.lastSource() == nullptr) {
            showText();
        }
    });
    showText();
}

bool TextRow::eventFilter(QObject* watched, QEvent* event) {
    const bool pasting =
        event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste);
    if (pasting && QApplication::clipboard()->text().trimmed().contains('\n')) {
        field().selectAll(); // several lines are never part of one
    }
    return EntryRow::eventFilter(watched, event);
}

void TextRow::revert() {
    showText();
}

void TextRow::showText() {
    clearProblem();
    shown_ = binding_.get(document().scenario());
    field().setText(qText(shown_));
    field().setCursorPosition(0);
}

TextRow* newTitleRow(Document& document) {
    return new TextRow(document, "title",
                       {"title", [](const Scenario& s) { return s.title; },
                        [](Scenario& s, const std::string& typed) { s.title = typed; }});
}

} // namespace leadlag
