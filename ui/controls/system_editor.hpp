#pragma once

#include "core/defaults/entry_place.hpp"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace leadlag {

class ChainEditor;
class ChoiceBox;
class Document;
class MathsPane;
class Stage;
class TextPane;
class TextRow;

/// One system in any form: the list of forms, what the system then is, and its fields.
class SystemEditor : public QWidget {
public:
    enum class Role { whole, stageOfChain };

    /// `heading` goes before the list.
    SystemEditor(Document& document, Stage& stage, EntryPlace place, Role role, QWidget* heading,
                 QWidget* parent = nullptr);

    /// Puts a button after the list.
    void addTool(QWidget* tool);

private:
    void listForms();
    void refresh();
    void describe(const SystemEntry& entry);

    Document& document_;
    EntryPlace place_;
    Role role_;
    QHBoxLayout* header_;
    ChoiceBox* form_;
    TextPane* summary_;
    TextRow* text_;
    QLabel* printout_;
    MathsPane* understood_;
};

} // namespace leadlag
