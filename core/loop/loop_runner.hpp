#pragma once

#include "core/loop/held_plant.hpp"
#include "core/loop/loop_controller.hpp"
#include "core/loop/loop_input.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// The sampled loop, one sample at a time, in the machine's own numbers.
class LoopRunner {
public:
    /// Throws Error for a loop that cannot run.
    LoopRunner(const Loop& loop, const Sampling& sampling, const Limits& limits, LoopInput input);

    struct Sample {
        double y; ///< the plant's true output
        double e; ///< the set point less what is measured
        double u;
    };

    /// `x` is the set point at this sample. A load is taken from the input's signal instead.
    Sample next(double x);

    [[nodiscard]] const HeldPlant& plant() const { return plant_; }
    /// Anything done other than as asked; otherwise empty.
    [[nodiscard]] const std::string& note() const { return controller_.note(); }

private:
    [[nodiscard]] double driveOfHold(std::int64_t hold) const;
    [[nodiscard]] double solveForDrive(double setPoint);

    Limits limits_;
    LoopController controller_;
    LoopInput input_;
    HeldPlant plant_;
    double dt_;
    double controllerDirect_ = 0;
    double plantDirect_ = 0;     // how much of u[i] is in y[i] already
    std::vector<double> drives_; // the latest changes from the operating point, in a ring
    std::size_t taken_ = 0;
};

} // namespace leadlag
