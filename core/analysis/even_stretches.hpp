#pragma once

#include "core/jobs/cancellation.hpp"

#include <vector>

namespace leadlag {

/// A signal at equal steps, in stretches that gaps divide.
struct EvenStretches {
    double period = 0;
    std::vector<std::vector<double>> stretches{};
};

/// Cuts samples at uneven times where there is a gap, and reads each stretch off its cubic spline at the mean step.
/// A gap is over four times as long as the step that nine in ten do not exceed. `times` rise, and are at least two.
[[nodiscard]] EvenStretches resampleEvenly(const std::vector<double>& values, const std::vector<double>& times,
                                           Cancellation cancellation = {});

} // namespace leadlag
