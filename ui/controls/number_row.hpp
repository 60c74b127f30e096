#pragma once

#include "core/views/controls/controls.hpp"
#include "core/views/controls/slider_scale.hpp"
#include "ui/controls/control_row.hpp"
#include "ui/controls/entry_row.hpp"

#include <memory>
#include <optional>
#include <string>

class QSlider;

namespace leadlag {

class SymbolLabel;
class TrailingEdit;

/// One Control: its symbol, a field and a slider.
class NumberRow : public EntryRow, public ControlRow {
public:
    NumberRow(Document& document, const Control& control, const QString& namePrefix, QWidget* parent);
    ~NumberRow() override;

    [[nodiscard]] QWidget& widget() override { return *this; }
    [[nodiscard]] const Control& control() const override { return control_; }
    void refresh(const Control& control) override;
    void nudge(int steps) override;
    void setEmphasised(bool emphasised) override;
    void setLimits(const std::optional<Range>& limits) override;
    void withdraw() override { EntryRow::withdraw(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void enter(Scenario& scenario, const std::string& text) override;
    void revert() override;
    void setValue(double value);
    void showValue();
    void placeSlider();
    void beginDrag(QPoint at);
    void endDrag();
    void fitToFont();
    void styleField();
    void layOut();
    [[nodiscard]] double valueInUse() const;
    [[nodiscard]] QString textOf(double value, bool exact) const;

    Control control_;
    SliderScale scale_;
    std::optional<Range> limits_;
    SymbolLabel* symbol_;
    QSlider* slider_;
    std::unique_ptr<TrailingEdit> trailing_; ///< for a slow control
    std::optional<double> shown_;
    bool typed_ = false; // the field holds the user's own spelling of the value
    bool showsAutomatic_ = false;
    bool dragging_ = false;
};

} // namespace leadlag
