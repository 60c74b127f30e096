#include "ui/controls/choice_row.hpp"

#include "ui/controls/choice_box.hpp"
#include "ui/controls/symbol_label.hpp"
#include "ui/model/document.hpp"

#include <QBoxLayout>

#include <algorithm>

namespace leadlag {

ChoiceRow::ChoiceRow(Document& document, const Control& control, const QString& namePrefix, QWidget* parent)
    : QWidget(parent), document_(document), control_(control), symbol_(new SymbolLabel(control.symbol, this)),
      list_(new ChoiceBox(
          namePrefix + qText(control.name), [this](const std::string&) { choose(list_->currentIndex()); }, this)) {
    list_->setAccessibleName(qText(control.description));
    list_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    setToolTip(qText(control.description));
    for (const Parameter::Choice& choice : control.rule.choices) {
        list_->add(choice.name, choice.label);
    }
    auto* line = new QHBoxLayout(this);
    line->setContentsMargins({});
    line->setSpacing(6);
    line->addWidget(symbol_);
    symbol_->setVisible(!control.symbol.empty());
    line->addWidget(list_);
    line->addStretch();
    ChoiceRow::refresh(control);
}

void ChoiceRow::refresh(const Control& control) {
    control_ = control;
    list_->setCurrentIndex(static_cast<int>(control_.get(document_.scenario()).value_or(0)));
}

void ChoiceRow::choose(int index) {
    if (!document_.tryEdit({"change of " + qText(control_.description), this},
                           [&](Scenario& scenario) { control_.set(scenario, index); })) {
        refresh(control_);
    }
}

void ChoiceRow::nudge(int steps) {
    choose(std::clamp(list_->currentIndex() + steps, 0, list_->count() - 1));
}

void ChoiceRow::setEmphasised(bool emphasised) {
    symbol_->setEmphasised(emphasised);
}

void ChoiceRow::withdraw() {
    list_->setObjectName({});
    hide();
    deleteLater();
}

} // namespace leadlag
