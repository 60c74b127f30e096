#pragma once

#include "core/system/discrete_filter.hpp"
#include "core/system/entry.hpp"

#include <optional>
#include <string>

namespace leadlag {

/// Gives the sampling another method if its own would move the filter's corner, peak or null, and then says so in a
/// sentence. Otherwise the result is empty.
std::string keepLandmark(const SystemEntry& entry, Sampling& sampling);
/// That sentence.
[[nodiscard]] std::string whyPrewarped(const SystemEntry& entry);

struct OriginalMethod {
    double prewarpHz;
    std::string remark; ///< in whole sentences
};

/// For whoever checks the new coefficients against a filter design tool: missing unless the inherited filter was made
/// by Tustin's method, prewarped, and the sampling has another.
[[nodiscard]] std::optional<OriginalMethod> originalMethodOf(const SystemEntry& entry, const Sampling& sampling);

/// In sentences: how far the filter is from the system, and how much more slowly an exact recurrence could run for the
/// same error. Empty where there is nothing to compare.
[[nodiscard]] std::string costOf(const DiscreteFilter& filter, double dt, const SystemEntry& entry);

} // namespace leadlag
