#pragma once

#include "core/fitting/shape_fit.hpp"

#include <vector>

namespace leadlag {

/// How the model's output moves with each part of its shape: the coefficients of s and of s² in the denominator, where
/// it has both, and then the dead time.
[[nodiscard]] std::vector<RowValues> shapeSensitivities(const FitRows& rows, const ShapeFit& fit);

/// What turns the root of an entry of covarianceOfWeights() into the half-width of a 95 % interval.
[[nodiscard]] double marginOfError(const RowValues& residual, std::size_t fittedCount);

/// For each of the kind's parameters.
[[nodiscard]] std::vector<Range> intervalsOf(const FitRows& rows, const ShapeFit& fit);

} // namespace leadlag
