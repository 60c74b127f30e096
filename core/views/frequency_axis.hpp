#pragma once

#include "core/scenario/scenario.hpp"
#include "core/views/figure/axes.hpp"
#include "core/views/figure/figure.hpp"

#include <string>

namespace leadlag {

[[nodiscard]] constexpr AxisKind frequencyAxisKind(FrequencyUnit unit) {
    return unit == FrequencyUnit::hertz ? axes::frequency : axes::angularFrequency;
}

/// An axis of frequency in the scenario's unit, Hz or rad/s. Whatever it is given is in rad/s.
class FrequencyAxis {
public:
    explicit FrequencyAxis(const Scenario& scenario);

    [[nodiscard]] double nyquist() const { return nyquist_; }
    /// From well below the slowest corner to beyond Nyquist, and beyond the fastest.
    [[nodiscard]] Range spanFor(const Model& model) const;

    [[nodiscard]] Axis over(Range span) const;
    [[nodiscard]] double fromRadians(double omega) const;
    [[nodiscard]] Range toRadians(Range onAxis) const;
    /// With its unit.
    [[nodiscard]] std::string text(double omega) const;

    /// A line through every panel, named in the legend.
    void markNyquist(Figure& figure) const;
    void markNyquist(Panel& panel, bool named) const;

private:
    FrequencyUnit unit_;
    double nyquist_;
};

} // namespace leadlag
