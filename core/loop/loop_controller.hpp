#pragma once

#include "core/discretisation/pid_controller.hpp"
#include "core/loop/loop_gain.hpp"

#include <optional>
#include <string>
#include <variant>

namespace leadlag {

/// A loop's controller as it runs, in the machine's own numbers. It is what exported code is: the PID's own algorithm,
/// or the library's filter on the error, added to the operating point's drive.
class LoopController {
public:
    /// Settled at `point`. Throws Error for one that cannot run.
    LoopController(const Loop& loop, const Sampling& sampling, const Limits& limits, OperatingPoint point);

    double control(double setPoint, double measured);
    /// What control() would give before the limits, without taking the sample.
    [[nodiscard]] double unclamped(double setPoint, double measured) const;

    /// By how much the drive falls at once when the measurement rises by 1.
    [[nodiscard]] double directGain() const { return ChainFilter<double>(chain_).step(1); }
    /// Anything done other than as asked; otherwise empty.
    [[nodiscard]] const std::string& note() const { return chain_.note; }

private:
    struct OnError {
        LimitedFilter<double> filter;
        /// Gives a PID its weights where the method cannot keep its terms apart.
        std::optional<ChainFilter<double>> setPointFilter;
        Limits limits;
        OperatingPoint point;

        double control(double setPoint, double measured);
        [[nodiscard]] double unclamped(double setPoint, double measured) const;
    };
    using Algorithm = std::variant<PidController, OnError>;

    [[nodiscard]] Algorithm algorithmFor(const Loop& loop, const Sampling& sampling, const Limits& limits,
                                         OperatingPoint point);

    Chain chain_;
    Algorithm algorithm_;
};

} // namespace leadlag
