#pragma once

#include "core/defaults/entry_place.hpp"
#include "ui/controls/choice_box.hpp"

namespace leadlag {

class Document;

/// Chooses whether a PID's fields are Kp, Ti and Td, or P, I and D. It is hidden for any other system.
class PidEntryBox : public ChoiceBox {
public:
    PidEntryBox(Document& document, EntryPlace place, QWidget* parent);

private:
    void enterAs(const std::string& form);
    void refresh();

    Document& document_;
    EntryPlace place_;
};

} // namespace leadlag
