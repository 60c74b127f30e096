#include "ui/controls/parameter_panel.hpp"

#include "core/signals/shapes.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/expression.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/controls/method_picker.hpp"
#include "ui/controls/plant_group.hpp"
#include "ui/controls/system_editor.hpp"
#include "ui/model/stage.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include <algorithm>
#include <utility>

namespace leadlag {

ParameterPanel::ParameterPanel(Document& document, Stage& stage, const std::function<void(bool)>& chooseRecording,
                               QWidget* parent)
    : QScrollArea(parent), document_(document), stage_(stage), column_(new QVBoxLayout) {
    setObjectName("parameters");
    setAccessibleName("Parameters");
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* content = new QWidget;
    content->setLayout(column_);
    column_->setContentsMargins(10, 0, 8, 4);
    column_->setSpacing(3);
    column_->addWidget(
        new SystemEditor(document, stage, EntryPlace::system(), SystemEditor::Role::whole, newHeading("System")));
    column_->addWidget(new PlantGroup(document, stage, newHeading("Plant")));
    addSampling();
    addInput(chooseRecording);
    addSensor();
    addStart();
    column_->addStretch();
    setWidget(content);
    setMinimumWidth(fontMetrics().averageCharWidth() * 42);
    // Queued, so that the step's rows exist by then.
    connect(&stage, &Stage::modeChanged, this, &ParameterPanel::revealLessonControl, Qt::QueuedConnection);
}

void ParameterPanel::revealLessonControl() {
    const LessonStep* step = stage_.step();
    if (step == nullptr || step->controls.empty()) {
        return;
    }
    for (QWidget* field : findChildren<QWidget*>(qText(step->controls.front()))) {
        if (field->isVisible()) {
            QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
            ensureWidgetVisible(field, 0, field->height());
        }
    }
}

QSize ParameterPanel::sizeHint() const {
    return {minimumWidth() + 24, 400};
}

void ParameterPanel::follow(const std::function<void()>& show) {
    connect(&document_, &Document::changed, this, show);
    show();
}

QWidget* ParameterPanel::newHeading(const QString& title) const {
    auto* label = new QLabel(title);
    QFont bold;
    bold.setBold(true);
    label->setFont(bold);
    label->setMinimumWidth(fontMetrics().horizontalAdvance("System") * 5 / 4);
    return label;
}

QWidget* ParameterPanel::addHeading(const QString& title, QWidget* choice) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 8, 0, 0);
    QWidget* heading = newHeading(title);
    row->addWidget(heading);
    if (choice != nullptr) {
        row->addWidget(choice, 1);
    }
    column_->addLayout(row);
    return heading;
}

void ParameterPanel::addSampling() {
    column_->addWidget(new MethodPicker(document_, newHeading("Sampling")));
    column_->addWidget(new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::sampling)));
}

void ParameterPanel::addInput(const std::function<void(bool)>& chooseRecording) {
    auto* shape = new ChoiceBox("Input shape", [this, chooseRecording](const std::string& name) {
        if (name == recordingShape && !document_.scenario().input.source) {
            chooseRecording(true);
            return;
        }
        document_.edit({"change of input", this}, [&](Scenario& s) { changeShape(s, name); });
    });
    for (const auto& each : shapes()) {
        shape->add(each.name, each.label, each.formula);
    }
    shape->add(formulaShape, "Formula", "Any x(t)");
    shape->add(recordingShape, "Recording", "A table of measured samples");
    // Choosing a recording changes nothing until one has been read, and the user may cancel.
    connect(shape, &QComboBox::activated, this, [=, this] { shape->select(document_.scenario().input.shape); });
    addHeading("Input", shape);
    auto* summary = new TextPane("Input", {0, 2, 0, 0});
    auto* formula = new TextRow(document_, "formula",
                                {"input formula", [](const Scenario& s) { return s.input.formula; },
                                 [](Scenario& s, const std::string& typed) {
                                     const Expression checked(typed, "t");
                                     s.input.formula = typed;
                                 }});
    auto* buttons = new QWidget;
    auto* row = new QHBoxLayout(buttons);
    row->setContentsMargins({});
    for (const bool otherFile : {true, false}) {
        auto* button = new QPushButton(otherFile ? "Open…" : "Columns…");
        connect(button, &QPushButton::clicked, this, [chooseRecording, otherFile] { chooseRecording(otherFile); });
        row->addWidget(button);
    }
    for (QWidget* widget : std::initializer_list<QWidget*>{
             summary, formula, buttons,
             new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::input))}) {
        column_->addWidget(widget);
    }
    follow([=, this] {
        const Input& input = document_.scenario().input;
        shape->select(input.shape);
        formula->setVisible(input.isFormula());
        buttons->setVisible(input.isRecording());
        QString text = "x(t), such as sin(2π·0.1t) or t>5";
        if (input.isRecording()) {
            text = qText(inputText(input)) + (input.recording ? QString(", %1 rows").arg(input.recording->rows()) : "");
        } else if (!input.isFormula()) {
            text = qText(shapeFormula(input));
        }
        summary->setContent([text](TextBlock& block) { block.addParagraph(text, TextBlock::Tone::faint); });
    });
}

void ParameterPanel::addSensor() {
    auto* fold = new QToolButton;
    fold->setObjectName("sensor");
    fold->setText("Quantise and add noise");
    fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    fold->setArrowType(Qt::RightArrow);
    fold->setIconSize({10, 10});
    fold->setAutoRaise(true);
    auto* rows = new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::sensor));
    column_->addWidget(fold);
    column_->addWidget(rows);
    const auto unfold = [fold, rows](bool open) {
        rows->setVisible(open);
        fold->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
    };
    unfold(false);
    connect(fold, &QToolButton::clicked, this, [=] { unfold(rows->isHidden()); });
    connect(&document_, &Document::replaced, this, [=] { unfold(false); });
    follow([=, this] {
        if (document_.scenario().input.degradation.active() && document_.lastSource() == nullptr) {
            unfold(true);
        }
    });
}

void ParameterPanel::addStart() {
    auto* kind = new ChoiceBox("Start", [this](const std::string& name) {
        document_.edit({"change of start", this}, [&](Scenario& s) {
            s.start.kind = findNamed(startKinds, name, "start").kind;
            s.automatic.start = false;
        });
    });
    for (const StartInfo& each : startKinds) {
        kind->add(each.name, each.label);
    }
    QWidget* heading = addHeading("Start", kind);
    column_->addWidget(new ControlGroup(document_, stage_, ControlGroup::only(Control::Group::start)));
    follow([=, this] {
        const Scenario& scenario = document_.scenario();
        kind->setCurrentIndex(static_cast<int>(scenario.start.kind));
        heading->setVisible(!scenario.plant.on); // a loop starts from rest
        kind->setVisible(!scenario.plant.on);
        kind->setGrey(scenario.automatic.start);
    });
}

} // namespace leadlag
