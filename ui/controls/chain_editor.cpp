#include "ui/controls/chain_editor.hpp"

#include "core/defaults/added_stage.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/system/entry_edits.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/controls/system_editor.hpp"
#include "ui/controls/tab_order.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

#include <utility>

namespace leadlag {

ChainEditor::ChainEditor(Document& document, Stage& stage, EntryPlace place, QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), place_(std::move(place)), column_(new QVBoxLayout),
      stages_(new QWidget(this)) {
    add_ = new ChoiceBox(
        qText(place_.prefix) + "Add a stage",
        [this](const std::string& form) {
            add_->setCurrentIndex(0);
            if (!form.empty()) {
                addStage(wayToEnter({}, form));
            }
        },
        this);
    add_->setPicksOnlyWhenOpen();
    add_->add("", "Add a stage…");
    for (const SystemForm& form : systemForms()) {
        if (form.name != chainFormName && form.listedAs.empty()) {
            add_->add(form.name, form.label, form.formula);
        }
    }
    stages_->setLayout(column_);
    auto* whole = new QVBoxLayout(this);
    whole->addWidget(stages_);
    whole->addWidget(add_);
    for (QLayout* each : {whole, column_}) {
        each->setContentsMargins({});
        each->setSpacing(6);
    }
    connect(&document, &Document::changed, this, &ChainEditor::refresh);
    refresh();
}

bool ChainEditor::isController() const {
    return document_.scenario().plant.on && place_.prefix.empty();
}

void ChainEditor::addStage(std::string_view form) {
    document_.tryEdit({"adding of a stage", this}, [&](Scenario& s) {
        const std::optional<double> omega = isController() ? frequencyOfAddedStage(s, form) : std::nullopt;
        place_.set(s, withStageAdded(place_.get(s), form, omega));
    });
    scrollIntoSight(*add_); // and with it the new stage, just above
}

void ChainEditor::changeStages(const QString& name, const std::function<void(std::vector<SystemEntry>&)>& change) {
    // With no source, every field shows its stage afresh.
    if (!document_.tryEdit({name}, [&](Scenario& s) { place_.set(s, withStages(place_.get(s), change)); })) {
        refresh();
    }
}

void ChainEditor::addRow() {
    using Stages = std::vector<SystemEntry>;
    const std::size_t i = rows_.size();
    const EntryPlace place = place_.stage(i);
    auto* active = new QCheckBox(QString::number(i + 1));
    active->setObjectName(qText(place.prefix) + "active");
    active->setAccessibleName(QString("Use stage %1").arg(i + 1));
    active->setToolTip("Untick to bypass this stage");
    connect(active, &QCheckBox::clicked, this, [this, i](bool used) {
        changeStages("bypassing of a stage", [=](Stages& stages) { stages.at(i).bypassed = !used; });
    });
    auto* editor = new SystemEditor(document_, stage_, place, SystemEditor::Role::stageOfChain, active, stages_);
    const auto tool = [&](const char* name, const QString& symbol, const QString& tip, const QString& edit,
                          const std::function<void(Stages&)>& change) {
        auto* button = new QToolButton;
        button->setObjectName(qText(place.prefix) + name);
        button->setText(symbol);
        button->setToolTip(tip.arg(i + 1));
        button->setAccessibleName(button->toolTip());
        button->setAutoRaise(true);
        connect(button, &QToolButton::clicked, this, [=, this] { changeStages(edit, change); });
        editor->addTool(button);
        return button;
    };
    QToolButton* up = tool("up", "↑", "Move stage %1 up", "move of a stage",
                           [i](Stages& stages) { std::swap(stages.at(i), stages.at(i - 1)); });
    QToolButton* down = tool("down", "↓", "Move stage %1 down", "move of a stage",
                             [i](Stages& stages) { std::swap(stages.at(i), stages.at(i + 1)); });
    QToolButton* remove = tool("remove", "✕", "Remove stage %1", "removal of a stage",
                               [i](Stages& stages) { stages.erase(stages.begin() + static_cast<std::ptrdiff_t>(i)); });
    auto* tunedMark = new QLabel("The tuning sets this stage:");
    tunedMark->setObjectName(qText(place.prefix) + "tuned");
    tunedMark->setForegroundRole(QPalette::Link);
    static_cast<QBoxLayout*>(editor->layout())->insertWidget(0, tunedMark);
    rows_.push_back({editor, active, up, down, remove, tunedMark});
    column_->addWidget(editor);
    editor->show();
    keepTabOrderWithin(*stages_);
}

// It may be one of this row's own buttons that is at work, so the row is deleted later.
void ChainEditor::removeLastRow() {
    SystemEditor* editor = rows_.back().editor;
    rows_.pop_back();
    for (QWidget* child : editor->findChildren<QWidget*>()) {
        child->setObjectName({});
        if (auto* row = dynamic_cast<EntryRow*>(child)) {
            row->withdraw();
        }
    }
    editor->hide();
    editor->deleteLater();
}

void ChainEditor::refresh() {
    const std::vector<SystemEntry>& stages = place_.get(document_.scenario()).stages;
    setVisible(!stages.empty());
    while (rows_.size() > stages.size()) {
        removeLastRow();
    }
    while (rows_.size() < stages.size()) {
        addRow();
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        rows_[i].active->setChecked(!stages[i].bypassed);
        rows_[i].up->setEnabled(i > 0);
        rows_[i].down->setEnabled(i + 1 < rows_.size());
        rows_[i].remove->setEnabled(rows_.size() > 1);
    }
    add_->setEnabled(stages.size() < maxStages);
    markTunedStage();
}

void ChainEditor::markTunedStage() {
    const Scenario& scenario = document_.scenario();
    const std::optional<TuningGoals>& goals = scenario.loopOptions.tuning;
    const std::optional<std::size_t> tuned =
        isController() && goals ? stageToTune(scenario.entry, goals->kind) : std::nullopt;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        rows_[i].tunedMark->setVisible(i == tuned);
    }
}

} // namespace leadlag
