#pragma once

#include "core/system/notation/discrete/read_discrete.hpp"
#include "core/system/notation/discrete/z_expression.hpp"

#include <span>

namespace leadlag::notation::discrete {

inline constexpr std::size_t sosColumns = 6;

[[nodiscard]] TapList narrowed(std::span<const Wide> numbers);

// These two throw Error, and add what they had to assume to `read`.
[[nodiscard]] DiscreteFilter filterOfLists(const TapList& b, const TapList& a, ReadDiscrete& read);
/// From scipy's and MATLAB's rows of six, or from CMSIS-DSP's rows of five, which leave out a0.
[[nodiscard]] DiscreteFilter filterOfSos(const NumberList& list, ReadDiscrete& read);

} // namespace leadlag::notation::discrete
