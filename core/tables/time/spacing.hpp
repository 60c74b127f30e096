#pragma once

#include "core/numerics/double_double.hpp"
#include "core/numerics/wide.hpp"

#include <string>

namespace leadlag {

/// Decides, in constant memory, whether timestamps are evenly spaced but for their rounding in print.
class SpacingJudge {
public:
    /// `time` counts from the first row, which is not passed. `resolution` is the worth of its last printed digit.
    void add(DoubleDouble time, double resolution, std::size_t line);

    [[nodiscard]] bool even() const;
    /// For even rows, the simplest period or rate that explains them all. Otherwise the mean step.
    [[nodiscard]] double period() const;
    /// Whether even rows could be this far apart, for all that their rounded timestamps show.
    [[nodiscard]] bool allows(double period) const;
    /// The same, more leniently, for when few rows have come.
    [[nodiscard]] bool nearlyAllows(double period) const;

    /// Names the line after a step far longer than the others; otherwise empty.
    [[nodiscard]] std::string gapWarning() const;

private:
    std::size_t steps_ = 0;
    DoubleDouble last_;
    double shortest_ = infinity;
    double longest_ = 0;
    std::size_t longestLine_ = 0;
    double coarsest_ = 0;
    // The periods that put every row so far within rounding of its timestamp.
    double lowestPeriod_ = 0;
    double highestPeriod_ = infinity;
};

} // namespace leadlag
