#pragma once

#include "core/system/discrete_filter.hpp"
#include "leadlag/chain.hpp"

#include <complex>
#include <vector>

namespace leadlag {

// A discrete filter exactly as it was given, by its roots. Both throw Error if those cannot be found.

/// In z, without those at the origin.
[[nodiscard]] std::vector<std::complex<double>> rootsOfFilter(const DiscreteFilter& filter, bool poles);

/// As sections, for what analyses a Chain. Its b and a are left empty.
[[nodiscard]] Chain chainOfFilter(const DiscreteFilter& given, double dt);

} // namespace leadlag
