#include "ui/controls/plant_group.hpp"

#include "ui/controls/control_group.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/controls/system_editor.hpp"

namespace leadlag {

PlantGroup::PlantGroup(Document& document, Stage& stage, QWidget* parent) : QWidget(parent) {
    QVBoxLayout* column = newColumn(this);
    column->addWidget(
        new SystemEditor(document, stage, EntryPlace::plant(), SystemEditor::Role::whole, newHeading("Plant"), this));
    column->addWidget(new ControlGroup(document, stage, ControlGroup::only(Control::Group::loop), 1, {}, this));
}

} // namespace leadlag
