#pragma once

#include "core/views/controls/controls.hpp"

#include <QScrollArea>

#include <functional>
#include <string>
#include <vector>

class QLineEdit;

namespace leadlag {

class ChoiceBox;
class Draft;

/// The sliders of the draft's present step, each with the ends of its range.
class SliderPicker : public QScrollArea {
public:
    /// `problemChanged` is called when a range has been typed in.
    SliderPicker(Draft& draft, std::function<void()> problemChanged);

    /// The list that adds a slider, for the caller to place.
    [[nodiscard]] QWidget* adder() const;
    void refresh();

    /// Why a range that is typed could not be taken, or nothing.
    [[nodiscard]] QString problem() const;
    void goToProblem();

private:
    struct Row {
        Control control;
        QLineEdit* low;
        QLineEdit* high;
        QString problem{};
    };

    void rebuild();
    QWidget* newRow(const Control& control);
    void takeRange(Row& row);

    Draft& draft_;
    std::function<void()> problemChanged_;
    ChoiceBox* adder_;
    std::vector<Row> rows_;
    std::string shown_; // what the rows were made from
    bool typing_ = false;
};

} // namespace leadlag
