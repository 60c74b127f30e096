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

/// In sentences: how far the filter is from the system, and how much more slowly an exact recurrence could run for the
/// same error. Empty where there is nothing to compare.
[[nodiscard]] std::string costOf(const DiscreteFilter& filter, double dt, const SystemEntry& entry);

} // namespace leadlag
