#pragma once

#include "core/tables/time/timestamp.hpp"

#include <limits>

namespace leadlag {

/// How far the times in a column may be off by rounding alone: in print, and before that as a float or a double.
class TimePrecision {
public:
    /// "0.5" may be 0.500 with its zeros dropped, so the first rows are all learnt from before any is judged.
    void learn(const Timestamp& stamp);

    /// In the column's unit. `first` is the time that this one is measured from.
    [[nodiscard]] double roundingOf(const Timestamp& stamp, const Timestamp& first);

private:
    double printedStep(const Timestamp& stamp);

    int finestDigit_ = std::numeric_limits<int>::max();
    int mostDigits_ = 0;
    bool allFloats_ = true;
    // The last power of ten that was wanted.
    int stepDigit_ = 0;
    double step_ = 1;
};

} // namespace leadlag
