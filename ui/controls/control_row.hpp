#pragma once

#include "core/numerics/range.hpp"
#include "core/views/controls/controls.hpp"

#include <optional>

class QWidget;

namespace leadlag {

/// What a ControlGroup needs of the row that shows one Control.
class ControlRow {
public:
    virtual ~ControlRow() = default;

    [[nodiscard]] virtual QWidget& widget() = 0;
    [[nodiscard]] virtual const Control& control() const = 0;
    /// Shows the scenario's present value, read through `control`.
    virtual void refresh(const Control& control) = 0;
    virtual void nudge(int steps) = 0;
    virtual void setEmphasised(bool emphasised) = 0;
    /// Keeps a slider within the limits, or with none lets it follow its value again.
    virtual void setLimits(const std::optional<Range>& /*limits*/) {}
    /// For a row that is about to go.
    virtual void withdraw() = 0;
};

} // namespace leadlag
