#include "ui/controls/method_picker.hpp"

#include "core/discretisation/methods.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/model/document.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QButtonGroup>
#include <QCheckBox>
#include <QGridLayout>
#include <QRadioButton>
#include <QRegularExpression>

#include <algorithm>

namespace leadlag {

MethodPicker::MethodPicker(Document& document, QWidget* heading, QWidget* parent)
    : QWidget(parent), document_(document), automatic_(new QCheckBox("Automatic method")),
      interpolations_(new QButtonGroup(this)), reason_(new TextPane("Why this method", {0, 0, 0, 0})) {
    const auto pick = [this](Method method) {
        document_.edit({"change of method", this}, [method](Scenario& s) { pickMethod(s, method); });
    };
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 8, 0, 0);
    grid->setVerticalSpacing(3);
    grid->setHorizontalSpacing(10);
    grid->setColumnStretch(1, 1);
    grid->addWidget(heading, 0, 0);
    grid->addWidget(automatic_, 0, 1);
    QSizePolicy keepsRoom = automatic_->sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    automatic_->setSizePolicy(keepsRoom);
    automatic_->setObjectName("automatic method");
    automatic_->setToolTip("Takes a method whose filter is close to the continuous system, until you pick one.");
    connect(automatic_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit({"change of method", this}, [on](Scenario& s) { s.automatic.method = on; });
    });

    for (const Method method : {Method::quadratic, Method::linear, Method::blend}) {
        auto* button = new QRadioButton(qText(infoOf(method).label));
        const int id = static_cast<int>(method);
        button->setObjectName(qText(infoOf(method).name));
        button->setToolTip(qText(infoOf(method).summary));
        interpolations_->addButton(button, id);
        grid->addWidget(button, 1 + id / 2, id % 2);
    }
    connect(interpolations_, &QButtonGroup::idClicked, this, [pick](int id) { pick(static_cast<Method>(id)); });
    others_ = new ChoiceBox("Other method", [this, pick](const std::string& name) {
        if (!name.empty()) {
            pick(methodNamed(name));
        }
        refresh();
    });
    // An entry and not a placeholder, which would grey the list as if it were disabled.
    others_->add("", "Tustin, ZOH, …");
    for (const MethodInfo& info : methods().subspan(3)) {
        others_->add(info.name, info.label, info.summary);
    }
    grid->addWidget(others_, 2, 1);
    grid->addWidget(reason_, 3, 0, 1, 2);
    reason_->reserveLines(3);
    reason_->setToolTip("The error is the largest difference from the continuous frequency response, in gain and phase "
                        "together, as a share of the peak gain.");

    connect(&document, &Document::changed, this, &MethodPicker::refresh);
    connect(&document, &Document::draggingChanged, this, &MethodPicker::explain);
    refresh();
}

void MethodPicker::refresh() {
    const Scenario& scenario = document_.scenario();
    const Method method = scenario.sampling.method;
    interpolations_->setExclusive(false);
    for (QAbstractButton* button : interpolations_->buttons()) {
        button->setChecked(interpolations_->id(button) == static_cast<int>(method));
    }
    interpolations_->setExclusive(true);
    others_->setCurrentIndex(std::max(0, others_->findData(qText(infoOf(method).name))));
    automatic_->setChecked(scenario.automatic.method);
    automatic_->setVisible(methodRuleOf(scenario) != MethodRule::polynomial);
    explain();
}

// Like the method itself, its reason holds still during a drag.
void MethodPicker::explain() {
    if (document_.dragging()) {
        return;
    }
    const QString reason = qText(whyThisMethod(document_.scenario()));
    reason_->setVisible(!automatic_->isHidden());
    reason_->setContent([reason](TextBlock& block) {
        // A line for each clause, where wrapping would move the fields below whenever the numbers changed.
        for (const QString& clause : reason.split(QRegularExpression("(?<=[:.]) "))) {
            block.addLine(clause, TextBlock::Tone::faint);
        }
    });
}

} // namespace leadlag
