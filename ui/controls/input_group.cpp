#include "ui/controls/input_group.hpp"

#include "core/signals/shapes.hpp"
#include "core/text/expression.hpp"
#include "ui/controls/choice_box.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QPushButton>

namespace leadlag {

InputGroup::InputGroup(Document& document, Stage& stage, const std::function<void(bool)>& chooseRecording,
                       QWidget* parent)
    : QWidget(parent) {
    auto* shape = new ChoiceBox("Input shape", [this, &document, chooseRecording](const std::string& name) {
        if (name == recordingShape && !document.scenario().input.source) {
            chooseRecording(true);
            return;
        }
        document.edit({"change of input", this}, [&](Scenario& s) { changeShape(s, name); });
    });
    for (const auto& each : shapes()) {
        shape->add(each.name, each.label, each.formula);
    }
    shape->add(formulaShape, "Formula", "Any x(t)");
    shape->add(recordingShape, "Recording", "A table of measured samples");
    // Choosing a recording changes nothing until one has been read, and the user may cancel.
    connect(shape, &QComboBox::activated, this, [shape, &document] { shape->select(document.scenario().input.shape); });
    QVBoxLayout* column = newColumn(this);
    column->addLayout(newHeadingRow("Input", shape));
    auto* summary = new TextPane("Input", {0, 2, 0, 0});
    auto* formula = new TextRow(document, "formula",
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
             summary, formula, buttons, new ControlGroup(document, stage, ControlGroup::only(Control::Group::input))}) {
        column->addWidget(widget);
    }
    const auto refresh = [=, &document] {
        const Input& input = document.scenario().input;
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
    };
    connect(&document, &Document::changed, this, refresh);
    refresh();
}

} // namespace leadlag
