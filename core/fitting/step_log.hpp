#pragma once

#include <string>
#include <vector>

namespace leadlag {

/// What a column's heading says: "Temperature (°C)" has both. The unit may be empty.
struct LogLabel {
    std::string name{};
    std::string unit{};
};

/// A logged test: what drove a plant, and how it answered.
struct StepLog {
    std::vector<double> times{}; ///< seconds from the first row; they never fall, but two rows may share one
    std::vector<double> input{}; ///< empty if it was not logged, and is taken to step at the first row
    std::vector<double> output{};
    LogLabel inputLabel{"input"};
    LogLabel outputLabel{"output"};
    bool hasSetPoint = false; ///< another column is headed as one, so a controller may have been running
};

} // namespace leadlag
