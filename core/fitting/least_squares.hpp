#pragma once

#include <functional>
#include <vector>

namespace leadlag {

/// A value for each row.
using RowValues = std::vector<double>;

/// The parameters near `start` whose residual has the least sum of squares, by Levenberg and Marquardt's method. Each
/// should be scaled so that a change of 1 is a large one. It stops once a step gains less than the share `tolerance`.
[[nodiscard]] std::vector<double>
minimiseSquares(const std::function<RowValues(const std::vector<double>&)>& residualAt,
                const std::vector<double>& start, double tolerance);

struct LinearFit {
    std::vector<double> weights;
    RowValues residual;
};

/// The sum of the columns that comes nearest to the target.
[[nodiscard]] LinearFit fitColumns(const std::vector<RowValues>& columns, const RowValues& target);

/// The covariance of those weights, for independent errors of variance 1. It is huge where columns depend on each
/// other.
[[nodiscard]] std::vector<std::vector<double>> covarianceOfWeights(const std::vector<RowValues>& columns);

[[nodiscard]] double dotProduct(const double* one, const double* other, std::size_t count);

[[nodiscard]] inline double sumOfSquares(const RowValues& values) {
    return dotProduct(values.data(), values.data(), values.size());
}

} // namespace leadlag
