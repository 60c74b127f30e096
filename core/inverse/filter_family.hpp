#pragma once

#include "core/system/entry.hpp"

#include <vector>

namespace leadlag {

/// The filters of the System list that have the model's order, each with the values that its poles call for and a gain
/// of 1. The likelier names come first. Whether one has the model's response is for the caller to see.
[[nodiscard]] std::vector<SystemEntry> filtersWithPolesOf(const Model& model);

} // namespace leadlag
