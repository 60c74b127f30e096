#pragma once

#include "core/views/view.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// In a loop, or at a limit, a sample is no plain weighted sum of the values on the plot.
[[nodiscard]] inline bool canStepThrough(const Experiment& experiment) {
    return !experiment.plant.on && !experiment.limited();
}

/// The values that make one output sample, each with its weight.
struct WeightedSum {
    struct Part {
        std::string weightName;
        double weight;
        double value;
        std::size_t sample;
        enum class Of { input, output, slope } of;
    };

    std::vector<Part> parts;
    std::string preface{}; ///< what happens before the sum: the kick to y'

    [[nodiscard]] double total() const;
};

/// The first sample that has all its values behind it.
[[nodiscard]] std::size_t firstWholeSample(const Experiment& experiment);

/// Few enough samples to tell apart, with sample i and the `reach` before it among them.
[[nodiscard]] Range closeUpOfSample(const Timeline& timeline, std::size_t reach, std::size_t i);

/// For the simulation's first run, whose steps must be even.
[[nodiscard]] WeightedSum weightedSumAt(const Experiment& experiment, const Simulation& simulation, std::size_t i);

/// Rings the values and their result, and writes the sum out.
void showWeightedSum(Figure& figure, const Experiment& experiment, const Simulation& simulation, std::size_t i);

} // namespace leadlag
