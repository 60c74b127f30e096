#include "ui/controls/limits_group.hpp"

#include "ui/controls/control_group.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/model/document.hpp"

#include <QCheckBox>

namespace leadlag {

LimitsGroup::LimitsGroup(Document& document, Stage& stage, QWidget* parent)
    : QWidget(parent), document_(document), fold_(newFold("limits", "Limit the output")),
      heading_(newHeading("Drive limits")), antiWindup_(new QCheckBox("Anti-windup")),
      rows_(new ControlGroup(document, stage, ControlGroup::only(Control::Group::limits))) {
    connect(fold_, &QToolButton::clicked, this, [this] {
        unfolded_ = !unfolded_;
        refresh();
    });
    antiWindup_->setObjectName("anti-windup");
    antiWindup_->setToolTip("Turn it off to see what a plain clamp would do");
    connect(antiWindup_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit({"change of anti-windup", this}, [on](Scenario& s) { s.limits.antiWindup = on; });
    });
    auto* row = new QHBoxLayout;
    QVBoxLayout* column = newColumn(this);
    column->addLayout(row);
    row->addWidget(fold_);
    row->addWidget(heading_);
    row->addStretch();
    row->addWidget(antiWindup_);
    column->addWidget(rows_);

    connect(&document, &Document::replaced, this, [this] { unfolded_ = false; });
    connect(&document, &Document::changed, this, [this] {
        unfolded_ = unfolded_ || (document_.scenario().limited() && document_.lastSource() == nullptr);
        refresh();
    });
    refresh();
}

void LimitsGroup::refresh() {
    const Scenario& scenario = document_.scenario();
    const bool inLoop = scenario.plant.on;
    setContentsMargins(0, inLoop ? 8 : 0, 0, 0);
    fold_->setArrowType(unfolded_ ? Qt::DownArrow : Qt::RightArrow);
    fold_->setVisible(!inLoop);
    heading_->setVisible(inLoop);
    rows_->setVisible(unfolded_ || inLoop);
    antiWindup_->setVisible(unfolded_ || inLoop);
    antiWindup_->setChecked(scenario.limits.antiWindup);
    antiWindup_->setEnabled(scenario.limited());
}

} // namespace leadlag
