#include "ui/controls/plant_group.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/system_editor.hpp"
#include "ui/model/document.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace leadlag {
namespace {

QVBoxLayout* tightColumn(QWidget* owner) {
    auto* column = new QVBoxLayout(owner);
    column->setContentsMargins({});
    column->setSpacing(3);
    return column;
}

ControlGroup::Selector tuningControls(bool kind) {
    return [kind](std::vector<Control>& controls) {
        std::erase_if(controls, [kind](const Control& control) {
            return control.group != Control::Group::tuning || control.rule.choices.empty() == kind;
        });
    };
}

} // namespace

PlantGroup::PlantGroup(Document& document, Stage& stage, QWidget* heading, QWidget* parent)
    : QWidget(parent), document_(document), closed_(new QCheckBox("Control a plant", this)),
      fold_(new QToolButton(this)), plant_(new QWidget(this)), tuneAgain_(new QPushButton("Tune again")),
      limits_(new QWidget(this)), antiWindup_(new QCheckBox("Anti-windup")) {
    closed_->setObjectName("plant");
    closed_->setToolTip("Close a loop, with the system as its controller");
    connect(closed_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit({on ? "closing of the loop" : "opening of the loop", this},
                       [on](Scenario& s) { s.plant.on = on; });
    });
    fold_->setObjectName("limits");
    fold_->setText("Limit the output");
    fold_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    fold_->setIconSize({10, 10});
    fold_->setAutoRaise(true);
    connect(fold_, &QToolButton::clicked, this, [this] {
        limitsUnfolded_ = !limitsUnfolded_;
        refresh();
    });
    auto* switches = new QHBoxLayout;
    switches->addWidget(closed_, 1);
    switches->addWidget(fold_);
    QVBoxLayout* column = tightColumn(this);
    column->addLayout(switches);
    column->addWidget(plant_);
    column->addWidget(limits_);
    addPlant(stage, heading);
    addLimits(stage);

    connect(&document, &Document::replaced, this, [this] { limitsUnfolded_ = false; });
    connect(&document, &Document::changed, this, [this] {
        limitsUnfolded_ = limitsUnfolded_ || (document_.scenario().limited() && document_.lastSource() == nullptr);
        refresh();
    });
    refresh();
}

void PlantGroup::addPlant(Stage& stage, QWidget* heading) {
    tuneAgain_->setObjectName("tune again");
    tuneAgain_->setToolTip("Solve for the same goals with the plant, the period and the method as they are now");
    connect(tuneAgain_, &QPushButton::clicked, this, [this] {
        document_.tryEdit({"tuning", this},
                          [](Scenario& s) { applyTuning(s, s.loopOptions.tuning.value_or(TuningGoals{})); });
    });
    QVBoxLayout* column = tightColumn(plant_);
    column->addWidget(
        new SystemEditor(document_, stage, EntryPlace::plant(), SystemEditor::Role::whole, heading, plant_));
    column->addWidget(new ControlGroup(document_, stage, ControlGroup::only(Control::Group::loop), 1, {}, plant_));
    auto* kind = new QHBoxLayout;
    column->addLayout(kind);
    kind->addWidget(new ControlGroup(document_, stage, tuningControls(true), 1, {}, plant_), 1);
    kind->addWidget(tuneAgain_);
    column->addWidget(new ControlGroup(document_, stage, tuningControls(false), 1, {}, plant_));
}

void PlantGroup::addLimits(Stage& stage) {
    antiWindup_->setObjectName("anti-windup");
    antiWindup_->setToolTip("Turn it off to see what a plain clamp would do");
    connect(antiWindup_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit({"change of anti-windup", this}, [on](Scenario& s) { s.limits.antiWindup = on; });
    });
    auto* heading = new QLabel("Output limits");
    heading->setForegroundRole(QPalette::PlaceholderText);
    auto* row = new QHBoxLayout;
    row->addWidget(heading, 1);
    row->addWidget(antiWindup_);
    QVBoxLayout* column = tightColumn(limits_);
    column->addLayout(row);
    column->addWidget(new ControlGroup(document_, stage, ControlGroup::only(Control::Group::limits), 1, {}, limits_));
}

void PlantGroup::refresh() {
    const Scenario& scenario = document_.scenario();
    closed_->setChecked(scenario.plant.on);
    plant_->setVisible(scenario.plant.on);
    tuneAgain_->setVisible(scenario.loopOptions.tuning.has_value());
    fold_->setArrowType(limitsUnfolded_ ? Qt::DownArrow : Qt::RightArrow);
    fold_->setVisible(!scenario.plant.on); // a drive has limits as a rule
    limits_->setVisible(limitsUnfolded_ || scenario.plant.on);
    antiWindup_->setChecked(scenario.limits.antiWindup);
    antiWindup_->setEnabled(scenario.limited());
}

} // namespace leadlag
