#pragma once

#include "core/inverse/rounding.hpp"
#include "leadlag/chain.hpp"

namespace leadlag {

/// The system that this sampling turns into the filter. Of those that the rounding leaves open, it is the one with the
/// fewest terms. Throws Error, with the reason, if there is none.
[[nodiscard]] Model continuousSystemOf(const DiscreteFilter& given, const Sampling& sampling,
                                       const Rounding& rounding = {});

} // namespace leadlag
