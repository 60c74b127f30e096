#pragma once

#include "core/discretisation/methods.hpp"
#include "core/discretisation/scaled_model.hpp"

#include <vector>

namespace leadlag {

/// Sections whose product is the numerator over the model's exact poles. Each zero is with the nearest poles that
/// have room for it. Throws Error if the numerator has overflowed.
[[nodiscard]] std::vector<Design> pairedSections(const Model& model, double dt, Numerator numerator);

/// The same product, ordered so that rounding between sections is amplified least, and scaled so that the gain from
/// the input to each junction peaks between about 1/2 and 1. Sections that are not stable come last.
/// Steady gains that agree with `steadyGain` up to rounding are made to multiply to it exactly.
[[nodiscard]] std::vector<Design> orderedAndScaled(const std::vector<Design>& sections, double steadyGain);

} // namespace leadlag
