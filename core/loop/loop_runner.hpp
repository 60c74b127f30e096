#pragma once

#include "core/loop/held_plant.hpp"
#include "core/signals/input.hpp"
#include "leadlag/limits.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// What drives a loop, which starts at rest.
struct LoopInput {
    std::shared_ptr<const Signal> signal;
    bool isLoad = false;  ///< on the plant's input, with a set point of zero; otherwise it is the set point
    Degradation sensor{}; ///< acts on the measurement of y
};

/// The sampled loop, one sample at a time. Its controller is the library's own filter, as exported code is.
class LoopRunner {
public:
    /// Throws Error for a loop that cannot run.
    LoopRunner(const Loop& loop, const Sampling& sampling, const Limits& limits, LoopInput input);

    struct Sample {
        double y; ///< the plant's true output
        double e; ///< the set point less what is measured
        double u;
    };

    /// `x` is the input at this sample.
    Sample next(double x);

    [[nodiscard]] const HeldPlant& plant() const { return plant_; }
    /// Anything done other than as asked; otherwise empty.
    [[nodiscard]] const std::string& note() const { return chain_.note; }

private:
    [[nodiscard]] double driveOfHold(std::int64_t hold) const;
    [[nodiscard]] double solveForDrive(double setPoint);

    Chain chain_;
    Limits limits_;
    LimitedFilter<double> controller_;
    LoopInput input_;
    HeldPlant plant_;
    double dt_;
    double controllerDirect_ = 0;
    double plantDirect_ = 0;     // how much of u[i] is in y[i] already
    std::vector<double> drives_; // the latest, in a ring
    std::size_t taken_ = 0;
};

} // namespace leadlag
