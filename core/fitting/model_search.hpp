#pragma once

#include "core/fitting/shape_fit.hpp"

#include <vector>

namespace leadlag {

/// The best fit of each kind, in the order of ModelKind.
[[nodiscard]] std::vector<ShapeFit> searchModels(const FitRows& rows, bool startsAtRest);

/// How quickly a log's output moves, as its fit by a lag and its closest fit show it.
[[nodiscard]] double timeScaleOf(const ShapeFit& lag, const ShapeFit& closest);

/// The Bayesian information criterion, for rows that are not independent. Of two fits, the data support the lower.
class InformationCriterion {
public:
    /// `closest` leaves the least residual of those to be compared, and so shows best how the errors are correlated.
    InformationCriterion(const ShapeFit& closest, double outputRange);

    [[nodiscard]] double operator()(const ShapeFit& fit) const;

private:
    double independentRows_;
    double negligibleSquares_;
};

[[nodiscard]] const ShapeFit& closestOf(const std::vector<ShapeFit>& fits);

/// The simplest that the data support, of a fit of each kind in the order of ModelKind.
[[nodiscard]] const ShapeFit& simplestOf(const std::vector<ShapeFit>& fits, const PreparedLog& prepared);

/// Roughly, the share of the output's variance that the best model explains. It is quick, for telling which column
/// drove which; and 0 if there is nothing to fit.
[[nodiscard]] double shareExplained(const StepLog& log, Cancellation cancellation);

} // namespace leadlag
