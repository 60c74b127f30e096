#pragma once

#include "core/analysis/fixed_point.hpp"

#include <cstdint>
#include <vector>

namespace leadlag {

/// The largest input, in counts, that can overflow no stage of the cascade, whatever its shape. Zero for a cascade that
/// is not stable.
///
/// A frequency response does not tell this. The worst input follows the signs of the impulse response backwards, and
/// drives a stage to the sum of that response's sizes. Each stage's truncation, of under one count, adds in the same
/// way.
[[nodiscard]] std::int32_t inputLimitOf(const std::vector<FixedBiquad>& stages);

/// The most, in counts, by which the output of a stable cascade can change when each stage rounds in another way.
[[nodiscard]] double roundingBoundOf(const std::vector<FixedBiquad>& stages);

} // namespace leadlag
