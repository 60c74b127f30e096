#pragma once

#include "ui/controls/control_row.hpp"

#include <QWidget>

namespace leadlag {

class ChoiceBox;
class Document;
class SymbolLabel;

/// A Control that has choices: its symbol and a list.
class ChoiceRow : public QWidget, public ControlRow {
public:
    ChoiceRow(Document& document, const Control& control, const QString& namePrefix, QWidget* parent);

    [[nodiscard]] QWidget& widget() override { return *this; }
    [[nodiscard]] const Control& control() const override { return control_; }
    void refresh(const Control& control) override;
    void nudge(int steps) override;
    void setEmphasised(bool emphasised) override;
    void withdraw() override;

private:
    void choose(int index);

    Document& document_;
    Control control_;
    SymbolLabel* symbol_;
    ChoiceBox* list_;
};

} // namespace leadlag
