#include "ui/controls/pid_entry_box.hpp"

#include "core/system/entry_edits.hpp"
#include "ui/model/document.hpp"

#include <utility>

namespace leadlag {

PidEntryBox::PidEntryBox(Document& document, EntryPlace place, QWidget* parent)
    : ChoiceBox(
          qText(place.prefix) + "PID entered as", [this](const std::string& form) { enterAs(form); }, parent),
      document_(document), place_(std::move(place)) {
    add(standardPidForm, "Entered as Kp, Ti, Td", "A gain and two times, as on most PLCs");
    add(parallelPidForm, "Entered as P, I, D", "A gain for each term: P = Kp, I = Kp/Ti and D = Kp·Td");
    setToolTip("How the PID is entered. The controller stays the same.");
    connect(&document, &Document::changed, this, &PidEntryBox::refresh);
    refresh();
}

void PidEntryBox::enterAs(const std::string& form) {
    const auto convert = [&](Scenario& s) { place_.set(s, chooseForm(place_.get(s), form)); };
    if (!document_.tryEdit({"way of entering the PID", this}, convert)) {
        refresh();
    }
}

void PidEntryBox::refresh() {
    const std::string& form = place_.get(document_.scenario()).form;
    const int ofError = findData(qText(errorPidForm));
    if (form == errorPidForm && ofError < 0) {
        add(errorPidForm, "No set-point weights",
            "P, I and D all act on the error. Choose another way for set-point weights.");
    } else if (form != errorPidForm && ofError >= 0) {
        removeItem(ofError);
    }
    select(form);
    setVisible(isPidForm(form));
}

} // namespace leadlag
