#pragma once

#include "core/system/notation/discrete/read_discrete.hpp"
#include "core/system/notation/discrete/z_expression.hpp"

#include <span>

namespace leadlag::notation::discrete {

inline constexpr std::size_t sosColumns = 6;
inline constexpr std::size_t cmsisColumns = 5;

[[nodiscard]] TapList narrowed(std::span<const Wide> numbers);

// These two throw Error, and add what they had to assume to `read`.
[[nodiscard]] DiscreteFilter filterOfLists(const TapList& b, const TapList& a, ReadDiscrete& read);
/// From scipy's and MATLAB's rows of six, or from CMSIS-DSP's rows of five, which leave out a0.
[[nodiscard]] DiscreteFilter filterOfSos(const NumberList& list, ReadDiscrete& read);

/// For rows of five that nothing names. Throws RemediableError.
[[noreturn]] void offerAsCmsis(const NumberList& list, std::optional<double> dt);

} // namespace leadlag::notation::discrete
