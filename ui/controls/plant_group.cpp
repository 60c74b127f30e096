#include "ui/controls/plant_group.hpp"

#include "core/scenario/operating_point_text.hpp"
#include "ui/controls/entry_row.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/controls/system_editor.hpp"
#include "ui/model/stage.hpp"

#include <QPushButton>

namespace leadlag {

PlantGroup::PlantGroup(Document& document, Stage& stage, QWidget* parent) : QWidget(parent) {
    QVBoxLayout* column = newColumn(this);
    column->addWidget(
        new SystemEditor(document, stage, EntryPlace::plant(), SystemEditor::Role::whole, newHeading("Plant"), this));
    auto* point = new TextRow(document, "operating point",
                              {"operating point", [](const Scenario& s) { return operatingPointText(s.plant); },
                               [](Scenario& s, const std::string& typed) { setOperatingPoint(s.plant, typed); },
                               "none; such as 58 °C at 50 %"});
    point->setToolTip("Where the machine sits: its output, and the drive that holds it there.\n"
                      "Units and names are optional, as in “oven 58 °C at heater 50 %”.");
    column->addSpacing(8);
    column->addWidget(newHeading("Operating point"));
    column->addWidget(point);
    auto* fit = new QPushButton("Fit the plant to a step test…");
    fit->setObjectName("fit the plant");
    fit->setToolTip("Find the plant, its operating point and its units from a log of its input and output");
    connect(fit, &QPushButton::clicked, &stage, &Stage::askForFit);
    column->addWidget(fit);
    // With a log, the Fit tab leads there, and the plant's sliders need the room.
    connect(&document, &Document::changed, fit, [fit, &document] { fit->setVisible(!document.scenario().fit); });
}

} // namespace leadlag
