#include "ui/dialogs/export_dialog.hpp"

#include "core/export/limits_text.hpp"
#include "core/export/simplest_form.hpp"
#include "core/io/file_io.hpp"
#include "core/views/advice.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/controls/remedy_bar.hpp"
#include "ui/dialogs/file_prompts.hpp"
#include "ui/model/paths.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

constexpr std::string_view automaticFormName = "automatic";

struct FormChoice {
    CodeForm form;
    std::string_view label;
    std::string_view tip;
};

constexpr std::array formChoices{
    FormChoice{CodeForm::plain, "plain form", "The few lines that you would write by hand"},
    FormChoice{CodeForm::pid, "PID form", "Takes a set point and a measurement, with manual operation and new gains"},
    FormChoice{CodeForm::increment, "increment form", "Longer, and keeps its accuracy at any rate"},
    FormChoice{CodeForm::direct, "five multiplies", "The whole recurrence, whatever its coefficients"}};

QWidget* newOptionRow() {
    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins({});
    row->setAlignment(Qt::AlignLeft);
    row->setSpacing(16);
    return widget;
}

/// An option that the target does not take is hidden, and keeps its tick for one that does.
bool isChosen(const QCheckBox& option) {
    return !option.isHidden() && option.isEnabled() && option.isChecked();
}

} // namespace

ExportDialog::ExportDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), target_(new ChoiceBox("Target", [this](const std::string&) { rewrite(); })),
      precision_(new ChoiceBox("Precision", [this](const std::string&) { rewrite(); })),
      form_(new ChoiceBox("Form", [this](const std::string&) { rewrite(); })), name_(new QLineEdit(defaultExportName)),
      choices_(new QFormLayout), options_(newOptionRow()),
      runtime_(
          addOption("runtime", "&Retune while running", "The code takes new parameters and a new Δt at any sample")),
      selfTest_(addOption("self-test", "Self-t&est", "Adds a function that checks the code on your compiler and chip")),
      holdLastGood_(addOption("hold last good", "&Hold the last good sample",
                              "Otherwise one NaN spoils every output until a reset")),
      limits_(new QLabel), cost_(new QLabel), preview_(new QPlainTextEdit),
      message_(new TextPane("Export message", {0, 4, 0, 4})), remedies_(new RemedyBar(document)),
      copy_(new QPushButton("&Copy")), save_(new QPushButton("&Save…")),
      writer_([this](const Background<Exported>::Outcome& outcome) { present(outcome); }) {
    setWindowTitle("Export Code");
    for (const Target& target : targets()) {
        target_->add(target.name, target.label);
    }
    precision_->add("float", "float");
    precision_->add("double", "double");
    form_->add(automaticFormName, automaticFormName,
               "The simplest form that is accurate enough, or the PID form for a PID");
    for (const FormChoice& choice : formChoices) {
        form_->add(nameOf(choice.form), choice.label, choice.tip);
    }
    name_->setObjectName("name");
    preview_->setObjectName("preview");
    preview_->setAccessibleName("Preview");
    preview_->setReadOnly(true);
    preview_->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    preview_->setTabChangesFocus(true);
    preview_->setLineWrapMode(QPlainTextEdit::NoWrap);
    preview_->setFont(fixedFont(font()));

    auto* format = new QHBoxLayout;
    for (ChoiceBox* box : {target_, precision_, form_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        format->addWidget(box);
    }
    format->addStretch();
    cost_->setObjectName("cost");
    choices_->addRow("Target", format);
    choices_->addRow("Options", options_);
    limits_->setObjectName("limits in force");
    choices_->addRow("Limits", limits_);
    choices_->addRow("&Name", name_);
    choices_->addRow("Title", newTitleRow(document));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->addButton(copy_, QDialogButtonBox::ActionRole);
    buttons->addButton(save_, QDialogButtonBox::ActionRole);
    auto* column = new QVBoxLayout(this);
    column->addLayout(choices_);
    column->addWidget(preview_, 1);
    column->addWidget(cost_);
    column->addWidget(message_);
    column->addWidget(remedies_);
    column->addWidget(buttons);
    copy_->setDefault(true); // it has no effect until the button is in the dialog
    resize(800, 600);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(name_, &QLineEdit::textEdited, this, &ExportDialog::rewrite);
    connect(&document, &Document::changed, this, &ExportDialog::rewrite);
    connect(&document, &Document::problemChanged, this, &ExportDialog::rewrite);
    connect(copy_, &QPushButton::clicked, this, [this] { QApplication::clipboard()->setText(qText(text_)); });
    connect(save_, &QPushButton::clicked, this, &ExportDialog::save);
}

QCheckBox* ExportDialog::addOption(const char* name, const char* label, const char* help) {
    auto* option = new QCheckBox(label);
    option->setObjectName(name);
    option->setToolTip(help);
    connect(option, &QCheckBox::toggled, this, &ExportDialog::rewrite);
    options_->layout()->addWidget(option);
    return option;
}

void ExportDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    rewrite();
}

void ExportDialog::offerOptionsOf(const Target& target) {
    const bool steps = target.kind == Target::Kind::stepFunction;
    runtime_->setVisible(steps && document_.scenario().model().asSection().has_value());
    selfTest_->setVisible(target.takesSelfTest());
    holdLastGood_->setVisible(steps);
    choices_->setRowVisible(options_, target.takesSelfTest());
    options_->setEnabled(!steps || form_->chosen() != nameOf(CodeForm::pid)); // which takes none of them
    precision_->setVisible(target.hasFloat);
    form_->setVisible(steps && !isChosen(*runtime_));
    choices_->setRowVisible(limits_, steps);
    const Scenario& scenario = document_.scenario();
    const QString heading = scenario.plant.on ? "Drive limits" : "Limit the output";
    limits_->setText(scenario.limited() ? qText(limitsText(scenario.limits))
                                        : "None. “" + heading + "” in the main window sets them.");
}

bool ExportDialog::formIsAutomatic() const {
    return form_->chosen() == automaticFormName;
}

ExportRequest ExportDialog::request() const {
    const Scenario& scenario = document_.scenario();
    ExportRequest request = exportRequestFor(scenario);
    request.name = name_->text().toStdString();
    request.naming = MethodNaming::label;
    request.single = precision_->chosen() == "float";
    request.form = form_->isHidden() || formIsAutomatic() ? CodeForm::increment : codeFormNamed(form_->chosen());
    request.limits = scenario.limits;
    if (isChosen(*runtime_)) {
        request.runtime = runtimeParametersOf(scenario.entry);
    }
    request.selfTest = isChosen(*selfTest_);
    request.holdLastGood = isChosen(*holdLastGood_);
    return request;
}

void ExportDialog::rewrite() {
    if (!isVisible()) {
        return;
    }
    const Target* target = &targetNamed(target_->chosen());
    offerOptionsOf(*target);
    if (document_.hasEntryProblem()) {
        writer_.cancel();
        present({.failure = "An entry in the window is bad, so this is out of date. " + document_.problem()});
        return;
    }
    const std::optional<Note> warning =
        warningOfMethod({.scenario = document_.scenario(), .hurried = document_.dragging()});
    remedies_->offer(warning && warning->remedy ? std::vector{*warning->remedy} : std::vector<Remedy>());
    writer_.run(
        [target, request = request(), automatic = formIsAutomatic()](Cancellation cancellation) {
            return exportTo(*target, automatic ? inSimplestForm(*target, request, cancellation) : request,
                            cancellation);
        },
        std::chrono::milliseconds(5));
    if (writer_.busy()) { // what is showing is no longer what was asked for
        copy_->setEnabled(false);
        save_->setEnabled(false);
    }
}

void ExportDialog::present(const Background<Exported>::Outcome& outcome) {
    for (QWidget* widget : std::initializer_list<QWidget*>{preview_, copy_, save_}) {
        widget->setEnabled(outcome.value.has_value());
    }
    const QString warning = outcome.value ? qText(outcome.value->warning) : outcome.failure;
    const QString note = outcome.value ? qText(outcome.value->note) : "";
    say((warning + ' ' + note).trimmed(), !warning.isEmpty());
    const bool hasCost = outcome.value && !outcome.value->cost.empty();
    cost_->setText(hasCost ? "Each step: " + qText(outcome.value->cost) : "");
    cost_->setVisible(hasCost);
    std::string automaticLabel(automaticFormName);
    if (outcome.value && formIsAutomatic()) {
        automaticLabel.append(": ").append(
            std::ranges::find(formChoices, outcome.value->form, &FormChoice::form)->label);
    }
    form_->setItemText(0, qText(automaticLabel));
    if (outcome.value) {
        const int scrolled = preview_->verticalScrollBar()->value();
        text_ = outcome.value->text;
        preview_->setPlainText(qText(text_));
        preview_->verticalScrollBar()->setValue(scrolled);
    }
}

void ExportDialog::say(const QString& text, bool warning) {
    message_->setContent([=](TextBlock& block) {
        if (!text.isEmpty()) {
            block.addParagraph(warning ? "⚠ " + text : text,
                               warning ? TextBlock::Tone::warning : TextBlock::Tone::plain);
        }
    });
}

void ExportDialog::save() {
    const QString path = askWhereToSave(this, "Save Code", name_->text().replace('/', '_'),
                                        qText(targetNamed(target_->chosen()).suffix));
    try {
        if (!path.isEmpty()) {
            writeFile(nativePath(path), text_);
            say("Saved as " + path, false);
        }
    } catch (const Error& error) {
        say(qText(error.what()), true);
    }
}

} // namespace leadlag
