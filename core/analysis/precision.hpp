#pragma once

#include "core/analysis/arithmetic.hpp"
#include "core/jobs/cancellation.hpp"
#include "core/scenario/scenario.hpp"
#include "core/scenario/timeline.hpp"

#include <vector>

namespace leadlag {

/// The experiment's input run from rest, as exported code would start, in double and in a target's arithmetic.
class PrecisionTrial {
public:
    /// The run has no limits, but errors are shares of what would pass `limits`. Throws Error if it cannot run.
    PrecisionTrial(Experiment experiment, Cancellation cancellation, const Limits& limits = {});

    struct Result {
        std::vector<double> y;
        double dcGain;
        Stability stability;
        double error; ///< the worst departure from double, as a share of size()
    };

    /// Throws Error where the arithmetic cannot hold the formula.
    [[nodiscard]] Result run(Arithmetic arithmetic) const;

    [[nodiscard]] const Result& inDouble() const { return double_; }
    [[nodiscard]] const Timeline& timeline() const { return timeline_; }

    /// Double's peak, as far as the limits let it through.
    [[nodiscard]] double size() const { return peak_; }

    /// What fixed point takes as 1: the power of two that holds both x and y.
    [[nodiscard]] double fullScale() const { return fullScale_; }

private:
    Experiment experiment_;
    Cancellation cancellation_;
    Timeline timeline_;
    std::vector<double> x_;
    double fullScale_ = 1;
    double peak_ = 0;
    Result double_{};
};

} // namespace leadlag
