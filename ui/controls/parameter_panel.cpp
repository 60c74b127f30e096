#include "ui/controls/parameter_panel.hpp"

#include "core/text/catalogue.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/input_group.hpp"
#include "ui/controls/limits_group.hpp"
#include "ui/controls/method_picker.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/controls/plant_group.hpp"
#include "ui/controls/system_editor.hpp"
#include "ui/controls/tuning_group.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"

#include <QCheckBox>
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>

#include <algorithm>
#include <map>

namespace leadlag {

ParameterPanel::ParameterPanel(Document& document, Stage& stage, const std::function<void(bool)>& chooseRecording,
                               QWidget* parent)
    : QWidget(parent), document_(document), stage_(stage), closed_(new QCheckBox("Control a plant", this)),
      diagram_(new LoopDiagram(
          document, [this](LoopPart part) { showPart(part); }, this)),
      scroller_(new QScrollArea(this)), systemHeading_(newHeading("System")) {
    setAccessibleName("Parameters");
    closed_->setObjectName("plant");
    closed_->setToolTip("Close a loop, with the system as its controller");
    connect(closed_, &QCheckBox::clicked, this, [this](bool on) {
        document_.edit({on ? "closing of the loop" : "opening of the loop", this},
                       [on](Scenario& s) { s.plant.on = on; });
    });

    groups_ = {{new SystemEditor(document, stage, EntryPlace::system(), SystemEditor::Role::whole, systemHeading_),
                LoopPart::controller},
               {new PlantGroup(document, stage), LoopPart::plant, false},
               {new LimitsGroup(document, stage), LoopPart::plant},
               {newSampling(), LoopPart::sampling},
               {new InputGroup(document, stage, chooseRecording), LoopPart::input},
               {newSensor(), LoopPart::sensor},
               {newStart(), std::nullopt}}; // a loop starts settled
    auto* content = new QWidget;
    QVBoxLayout* groups = newColumn(content);
    groups->setContentsMargins(10, 0, 8, 4);
    for (const Group& group : groups_) {
        groups->addWidget(group.widget);
    }
    groups->addStretch();
    scroller_->setObjectName("parameters");
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setFocusPolicy(Qt::NoFocus);
    scroller_->setWidgetResizable(true);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller_->setWidget(content);
    tuning_ = new TuningGroup(document, stage, this); // last, as it is in the order of the Tab key

    QVBoxLayout* column = newColumn(this);
    column->setSpacing(0);
    auto* head = new QVBoxLayout;
    column->addLayout(head);
    head->setContentsMargins(10, 5, 8, 0);
    head->addWidget(closed_);
    head->addWidget(diagram_);
    head->setSpacing(4);
    column->addWidget(scroller_, 1);
    column->addWidget(tuning_);
    setMinimumWidth(fontMetrics().horizontalAdvance('0') * 34);

    follow([this] { refresh(); });
    connect(&document, &Document::problemChanged, this, &ParameterPanel::markFaultyParts);
    // Queued, so that the step's rows exist by then.
    connect(&stage, &Stage::modeChanged, this, &ParameterPanel::revealLessonControl, Qt::QueuedConnection);
}

bool ParameterPanel::busy() const {
    return tuning_->busy();
}

QSize ParameterPanel::sizeHint() const {
    return {minimumWidth() + 8, 400};
}

EntryPlace ParameterPanel::editedSystem() const {
    return document_.scenario().plant.on && part_ == LoopPart::plant ? EntryPlace::plant() : EntryPlace::system();
}

void ParameterPanel::showPart(LoopPart part) {
    part_ = part;
    refresh();
    scroller_->verticalScrollBar()->setValue(0);
}

void ParameterPanel::refresh() {
    const bool inLoop = document_.scenario().plant.on;
    if (!inLoop) {
        part_ = LoopPart::plant; // a new loop begins there
    } else if (!closed_->isChecked() && document_.scenario().fit && document_.scenario().loopOptions.tuning) {
        part_ = LoopPart::controller; // unless a fit has given it both its plant and its gains
    }
    closed_->setChecked(inLoop);
    diagram_->select(part_);
    diagram_->setVisible(inLoop);
    tuning_->setVisible(inLoop);
    systemHeading_->setText(inLoop ? "Controller" : "System");
    for (const Group& group : groups_) {
        group.widget->setVisible(inLoop ? group.part == part_ : group.withoutPlant);
    }
}

void ParameterPanel::markFaultyParts() {
    const auto holdsBadEntry = [this](const QLineEdit* field) {
        return document_.hasEntryProblem() && !document_.problemAt(field->parent()).isEmpty();
    };
    std::map<LoopPart, bool> faulty;
    for (const Group& group : groups_) {
        if (group.part) {
            faulty[*group.part] |= std::ranges::any_of(group.widget->findChildren<QLineEdit*>(), holdsBadEntry);
        }
    }
    for (const auto& [part, isFaulty] : faulty) {
        diagram_->setFaulty(part, isFaulty);
    }
}

void ParameterPanel::reveal(QWidget& field) {
    for (const Group& group : groups_) {
        if (group.widget->isAncestorOf(&field)) {
            showPart(group.part.value_or(part_));
            scrollIntoSight(field);
        }
    }
}

QWidget* ParameterPanel::lessonControl() const {
    const LessonStep* step = stage_.step();
    if (step == nullptr || step->controls.empty() || !isVisible()) {
        return nullptr;
    }
    const QString name = qText(step->controls.front());
    QWidget* field = findChild<QLineEdit*>(name);
    return field != nullptr ? field : findChild<QComboBox*>(name);
}

void ParameterPanel::revealLessonControl() {
    if (QWidget* field = lessonControl()) {
        reveal(*field);
    }
}

// A step's words may come after its rows, and take some of their room.
void ParameterPanel::resizeEvent(QResizeEvent* /*event*/) {
    if (QWidget* field = lessonControl(); field != nullptr && field->isVisible()) {
        scroller_->ensureWidgetVisible(field, 0, field->height());
    }
}

void ParameterPanel::follow(const std::function<void()>& show) {
    connect(&document_, &Document::changed, this, show);
    show();
}

QWidget* ParameterPanel::newSampling() {
    auto* group = new QWidget;
    QVBoxLayout* column = newColumn(group);
    column->addWidget(new MethodPicker(document_, newHeading("Sampling")));
    column->addWidget(new ControlGroup(document_, stage_, [this](std::vector<Control>& controls) {
        ControlGroup::only(Control::Group::sampling)(controls);
        if (document_.scenario().plant.on) { // Δt then stands with the tuning
            std::erase_if(controls, [](const Control& control) { return control.name == "dt"; });
        }
    }));
    return group;
}

QWidget* ParameterPanel::newSensor() {
    auto* group = new QWidget;
    QToolButton* fold = newFold("sensor", "Quantise and add noise");
    QLabel* heading = newHeading("Quantisation and noise of the sensor");
    heading->setContentsMargins(0, 12, 0, 4);
    auto* rows = new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::sensor));
    QVBoxLayout* column = newColumn(group);
    for (QWidget* widget : std::initializer_list<QWidget*>{fold, heading, rows}) {
        column->addWidget(widget);
    }
    const auto unfold = [=, this](bool open) {
        const bool inLoop = document_.scenario().plant.on;
        fold->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        fold->setVisible(!inLoop);
        heading->setVisible(inLoop);
        rows->setVisible(open || inLoop);
    };
    connect(fold, &QToolButton::clicked, this, [=] { unfold(rows->isHidden()); });
    connect(&document_, &Document::replaced, this, [=] { unfold(false); });
    follow([=, this] {
        const bool broughtIn = document_.lastSource() == nullptr || document_.scenario().plant.on;
        unfold(fold->arrowType() == Qt::DownArrow || (broughtIn && document_.scenario().input.degradation.active()));
    });
    return group;
}

QWidget* ParameterPanel::newStart() {
    auto* kind = new ChoiceBox("Start", [this](const std::string& name) {
        document_.edit({"change of start", this}, [&](Scenario& s) {
            s.start.kind = findNamed(startKinds, name, "start").kind;
            s.automatic.start = false;
        });
    });
    for (const StartInfo& each : startKinds) {
        kind->add(each.name, each.label);
    }
    auto* group = new QWidget;
    QVBoxLayout* column = newColumn(group);
    column->addLayout(newHeadingRow("Start", kind));
    column->addWidget(new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::start)));
    follow([=, this] {
        kind->setCurrentIndex(static_cast<int>(document_.scenario().start.kind));
        kind->setAutomatic(document_.scenario().automatic.start);
    });
    return group;
}

} // namespace leadlag
