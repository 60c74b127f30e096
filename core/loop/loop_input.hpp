#pragma once

#include "core/scenario/scenario.hpp"

#include <memory>
#include <optional>

namespace leadlag {

/// What drives a loop, which starts settled at its operating point.
struct LoopInput {
    /// As a change from the operating point.
    std::shared_ptr<const Signal> signal;
    bool isLoad = false;  ///< on the plant's input, while the set point stays; otherwise it is the set point
    Degradation sensor{}; ///< acts on the measurement of y
    OperatingPoint operatingPoint{};
    std::shared_ptr<const Signal> loadStep{}; ///< beside a set point

    /// All that is added to the drive. Null if nothing is.
    [[nodiscard]] const std::shared_ptr<const Signal>& load() const { return isLoad ? signal : loadStep; }
};

/// The experiment's input as it was entered, up to `end`. Before a late step it is where the loop rests.
[[nodiscard]] std::shared_ptr<const Signal> enteredSignal(const Experiment& experiment, double end,
                                                          Cancellation cancellation = {});

[[nodiscard]] std::shared_ptr<const Signal> shiftedBy(double offset, std::shared_ptr<const Signal> signal);

/// How far the input jumps from where the loop rests, if it is a step. That may be zero.
[[nodiscard]] std::optional<double> stepSizeOf(const Experiment& experiment);

} // namespace leadlag
