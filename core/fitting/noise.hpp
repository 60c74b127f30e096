#pragma once

#include <span>
#include <vector>

namespace leadlag {

[[nodiscard]] double meanOf(std::span<const double> values);
[[nodiscard]] double rootMeanSquare(std::span<const double> values);
/// The root mean square about the mean.
[[nodiscard]] double deviationOf(std::span<const double> values);
/// The value that this share of them lie below.
[[nodiscard]] double quantileOf(std::vector<double> values, double share);
/// Pearson's; 0 if either does not vary.
[[nodiscard]] double correlationOf(std::span<const double> one, std::span<const double> other);
[[nodiscard]] std::vector<double> differencesOf(std::span<const double> values);
/// Their sizes.
[[nodiscard]] std::vector<double> jumpsOf(std::span<const double> values);

/// The smallest change from one row to the next, which is one count of a coarse sensor; 0 if there is none.
[[nodiscard]] double resolutionOf(std::span<const double> values);

/// The standard deviation of what is new at each row. A slow pattern adds little to it.
[[nodiscard]] double whiteNoiseOf(std::span<const double> values);

/// The rows, in runs of up to three, that stand far from their neighbours on both sides; and an end row that does.
[[nodiscard]] std::vector<std::size_t> findSpikes(std::span<const double> values, double resolution);

/// How many rows of a residual tell as much as one independent row would: 1 for white noise.
[[nodiscard]] double rowsPerIndependentRow(std::span<const double> residual);

} // namespace leadlag
