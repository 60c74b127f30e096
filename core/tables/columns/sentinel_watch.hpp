#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <string>
#include <vector>

namespace leadlag {

/// Looks out for the numbers, such as -9999, that loggers write where they have no sample.
class SentinelWatch {
public:
    void see(double value, std::size_t line) {
        if (value < lowest_ || value > highest_) {
            seeOutlier(value, line);
        }
    }

    /// One for each such number that stands far outside the other samples.
    [[nodiscard]] std::vector<std::string> notes() const;

private:
    void seeOutlier(double value, std::size_t line);

    double lowest_ = std::numeric_limits<double>::infinity(); // of the other samples
    double highest_ = -std::numeric_limits<double>::infinity();
    std::map<double, std::size_t> firstLines_;
};

} // namespace leadlag
