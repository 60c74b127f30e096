#pragma once

#include "core/scenario/scenario.hpp"
#include "core/views/figure/held_axes.hpp"

#include <optional>
#include <vector>

namespace leadlag {

class Stage;

/// Holds the axes from the start of a lesson's step for as long as only the step's own sliders move, by key or by
/// mouse. Outside a lesson it holds nothing.
class StepAxes {
public:
    explicit StepAxes(const Stage& stage) : stage_(stage) {}

    /// The next figure that is asked for fits its axes afresh. One that is still being drawn belongs to the old ones.
    void refit() { refit_ = true; }
    /// To be called before each figure is asked for.
    void prepareFor(const Scenario& scenario);
    /// Returns whether an axis has had to give way, so that the figure is to be drawn again.
    bool cover(const Figure& figure);

    [[nodiscard]] const AxisRanges& ranges() const { return held_.ranges(); }
    /// A duration that follows the system is held too, or the curve would stop short of the axis's end.
    [[nodiscard]] const std::optional<double>& duration() const { return duration_; }

private:
    [[nodiscard]] bool holds() const;

    const Stage& stage_;
    HeldAxes held_;
    std::optional<double> duration_;
    std::optional<Scenario> last_;
    std::vector<std::optional<double>> sliders_;
    bool refit_ = true;
};

} // namespace leadlag
