#pragma once

#include "leadlag/error.hpp"
#include "leadlag/recurrence.hpp"

#include <string>
#include <vector>

namespace leadlag {

/// One method's samples, and how far they fall from the reference.
struct Run {
    Method method = Method::quadratic;
    std::string refusal{}; ///< why the method does not apply; there are then no samples
    std::string note{};
    std::vector<double> y{};
    std::vector<double> slope{}; ///< y', for a first method that is two-stage
    double peakError = 0;
    double rmsError = 0;
    bool onlyRounding = false;
    bool madeUnstable = false;
};

/// Sets the run's peak and RMS error, as far as the reference goes before it overflows. Returns how many samples
/// that is.
std::size_t measureError(Run& run, const std::vector<double>& exact);

/// `runBy(method)` for each method. The first one's Error is passed on, and a later one's becomes its refusal.
template <typename RunBy>
[[nodiscard]] auto runEach(const std::vector<Method>& methods, RunBy runBy) {
    std::vector<decltype(runBy(Method{}))> runs;
    for (const Method method : methods) {
        try {
            runs.push_back(runBy(method));
        } catch (const Error& error) {
            if (runs.empty()) {
                throw;
            }
            Run& refused = runs.emplace_back();
            refused.method = method;
            refused.refusal = error.what();
        }
    }
    return runs;
}

} // namespace leadlag
