#pragma once

#include "core/fitting/fit_rows.hpp"

#include <vector>

namespace leadlag {

/// The part of a model that its output does not depend on linearly.
struct ModelShape {
    double scale = 1;   ///< the one lag; or of two poles, 1/ωₙ
    double damping = 1; ///< of two poles
    double delay = 0;
};

/// Which terms are fitted. Two lags and an oscillating pair have the same, and differ only in their damping.
struct ModelTerms {
    ModelKind kind;
    bool startsAtRest = true;
    bool drifts = false;

    [[nodiscard]] bool hasTwoPoles() const { return kind >= ModelKind::twoLags; }
    /// The numbers that are fitted, with the offset.
    [[nodiscard]] std::size_t count() const;
};

struct ShapeFit {
    ModelTerms terms;
    ModelShape shape;
    std::vector<double> weights{}; ///< of columnsOf()
    RowValues residual{};
    double squares = 0; ///< its sum of squares
};

[[nodiscard]] Dynamics dynamicsOf(const ModelTerms& terms, const ModelShape& shape);

/// What the input does not cause: an offset; a ramp, if it drifts or an integrator is not at rest; and what dies away.
[[nodiscard]] std::vector<RowValues> backgroundColumns(const FitRows& rows, const ModelTerms& terms,
                                                       const ModelShape& shape, std::span<const double> times);

/// Those, then the response with a gain of 1, and with a zero its slope. The model's output is a weighted sum of them.
[[nodiscard]] std::vector<RowValues> columnsOf(const FitRows& rows, const ModelTerms& terms, const ModelShape& shape,
                                               std::span<const double> times);

[[nodiscard]] RowValues weightedSum(const std::vector<RowValues>& columns, const std::vector<double>& weights);

/// The best weights for this shape.
[[nodiscard]] ShapeFit fitWeights(const FitRows& rows, const ModelTerms& terms, const ModelShape& shape);

/// The best shape near this one, with the weights solved for at each step: Golub and Pereyra's variable projection.
/// The damping may pass 1 either way, unless it is held.
[[nodiscard]] ShapeFit fitShape(const FitRows& rows, const ModelTerms& terms, const ModelShape& start,
                                bool holdsDamping = false);

/// Much the same response, with no lag too short for the rows to show. A search cannot find its way back from one.
[[nodiscard]] ModelShape withVisibleLags(const ModelTerms& terms, ModelShape shape, double spacing);

/// The two time constants of a shape whose damping is at least 1, as `low` and `high`.
[[nodiscard]] Range lagsOf(const ModelShape& shape);
[[nodiscard]] ModelShape shapeOfLags(double one, double other, double delay);

/// The time in which the slow part of the response falls by a factor e. A ringing one shows where it is going within a
/// swing, however long it rings.
[[nodiscard]] double responseTimeOf(const ModelTerms& terms, const ModelShape& shape);

[[nodiscard]] FitModel modelOf(const ShapeFit& fit);
[[nodiscard]] ModelShape shapeOf(const FitModel& model, double spacing);

/// The model's response to this input alone.
[[nodiscard]] RowValues responseOf(const FitModel& model, const InputChanges& input, std::span<const double> times,
                                   double spacing);

} // namespace leadlag
