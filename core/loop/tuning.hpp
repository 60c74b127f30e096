#pragma once

#include "core/loop/margins.hpp"
#include "core/scenario/tuning_goals.hpp"
#include "core/system/forms.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

struct Tuned {
    std::string_view form; ///< the system form that the values belong to
    Values values;
    Model controller;
    Margins margins; ///< of the sampled loop
};

/// Says why the goals cannot be met, and how near a controller can come.
class UnreachableGoals : public Error {
public:
    UnreachableGoals(const std::string& reason, const std::optional<TuningGoals>& nearest)
        : Error(reason), nearest_(nearest) {}

    /// Goals that can be met, if there are any.
    [[nodiscard]] const std::optional<TuningGoals>& nearest() const { return nearest_; }

private:
    std::optional<TuningGoals> nearest_;
};

/// A controller that gives a stable loop with the goals' crossover and phase margin. It is solved on the sampled loop:
/// by the sampling's method, with the hold and the latency. Throws UnreachableGoals, or Error for bad input.
[[nodiscard]] Tuned tune(const Model& plant, double latency, const Sampling& sampling, const TuningGoals& goals);

} // namespace leadlag
