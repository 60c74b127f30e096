#include "core/fitting/intervals.hpp"

#include "core/fitting/noise.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace leadlag {
namespace {

/// An interval that is this many times its value says all that a wider one would.
constexpr double widestRatio = 100;

/// Margins of error of linear combinations of what was fitted.
class FitMargins {
public:
    FitMargins(const std::vector<RowValues>& columns, double margin)
        : covariance_(covarianceOfWeights(columns)), margin_(margin) {}

    [[nodiscard]] double product(std::size_t i, std::size_t j) const { return covariance_[i][j] * margin_ * margin_; }
    [[nodiscard]] double of(std::size_t i) const { return std::sqrt(std::abs(product(i, i))); }
    /// Of a times the i-th plus b times the next.
    [[nodiscard]] double ofPair(std::size_t i, double a, double b) const {
        return std::sqrt(
            std::abs(a * a * product(i, i) + 2 * a * b * product(i, i + 1) + b * b * product(i + 1, i + 1)));
    }

private:
    std::vector<std::vector<double>> covariance_;
    double margin_;
};

/// For what is positive, the margin holds for the logarithm.
Range byRatio(double value, double share) {
    const double ratio = std::exp(std::min(share, std::log(widestRatio)));
    return {value / ratio, value * ratio};
}

/// A log that ends early shows the slope K/τ and the bend 1/τ. So on the far side, the margin holds for 1/K.
Range reachingFurther(double value, double margin) {
    const double share = value == 0 ? 0 : margin / std::abs(value);
    const double far = std::max(margin, std::abs(value) * (1 / std::max(1 - share, 1 / widestRatio) - 1));
    return value < 0 ? Range{value - far, value + margin} : Range{value - margin, value + far};
}

/// Two lags that are nearly equal move without bound for a small change in their sum and their product. So the ellipse
/// of those two is mapped point by point.
std::pair<Range, Range> intervalsOfLags(const FitModel& model, const FitMargins& margins) {
    Range longer{model.lag, model.lag};
    Range shorter{model.secondLag, model.secondLag};
    const double sum = model.lag + model.secondLag;
    const double along = margins.of(0) > 0 ? margins.product(0, 1) / margins.of(0) : 0;
    const double across = std::sqrt(std::max(0.0, margins.product(1, 1) - along * along));
    constexpr int points = 64;
    for (int k = 0; k < points; ++k) {
        const double angle = 2 * std::numbers::pi * k / points;
        const double b = std::clamp(sum + margins.of(0) * std::cos(angle), sum / widestRatio, sum * widestRatio);
        const double a = std::clamp(model.lag * model.secondLag + along * std::cos(angle) + across * std::sin(angle),
                                    0.0, b * b / 4);
        const double root = b / 2 + std::sqrt(b * b / 4 - a);
        longer.include(root);
        shorter.include(a / root);
    }
    return {longer, shorter};
}

} // namespace

std::vector<RowValues> shapeSensitivities(const FitRows& rows, const ShapeFit& fit) {
    const ModelShape shape = withVisibleLags(fit.terms, fit.shape, rows.spacing);
    const auto outputAt = [&](const ModelShape& at) {
        return weightedSum(columnsOf(rows, fit.terms, at, rows.times), fit.weights);
    };
    const RowValues output = outputAt(shape);
    std::vector<RowValues> columns;
    const auto add = [&](const ModelShape& beside, double change) {
        columns.push_back(weightedSum({outputAt(beside), output}, {1 / change, -1 / change}));
    };
    constexpr double step = 1e-5;
    const auto [scale, damping, delay] = shape;
    if (fit.terms.hasTwoPoles()) {
        add({scale, damping + step, delay}, 2 * scale * step);
        add({scale * (1 + step), damping / (1 + step), delay}, scale * scale * step * (2 + step));
    } else {
        add({scale * (1 + step), damping, delay}, scale * step);
    }
    add({scale, damping, delay + step * rows.spacing}, step * rows.spacing);
    return columns;
}

double marginOfError(const RowValues& residual, std::size_t fittedCount) {
    const auto rows = static_cast<double>(residual.size());
    const double spare = std::max(1.0, rows - static_cast<double>(fittedCount));
    const double correlated = rowsPerIndependentRow(residual);
    const boost::math::students_t errors(std::max(1.0, spare / correlated));
    return quantile(errors, 0.975) * std::sqrt(sumOfSquares(residual) / spare * correlated);
}

std::vector<Range> intervalsOf(const FitRows& rows, const ShapeFit& fit) {
    std::vector<RowValues> columns = shapeSensitivities(rows, fit);
    const std::size_t delayAt = columns.size() - 1;
    for (RowValues& column : columnsOf(rows, fit.terms, fit.shape, rows.times)) {
        columns.push_back(std::move(column));
    }
    // Without noise, what is left is rounding, which does not average out.
    const double leastMargin = 1e-4 * deviationOf(rows.output);
    const FitMargins margins(columns, std::max(leastMargin, marginOfError(fit.residual, fit.terms.count())));
    const FitModel model = modelOf(fit);
    const auto notNegative = [&](double value, double margin) {
        return Range{std::max(0.0, value - margin), value + std::min(margin, rows.span)};
    };
    const std::size_t gainAt = columns.size() - (model.kind == ModelKind::withZero ? 2 : 1);
    const double gainMargin = margins.of(gainAt);
    std::vector<Range> intervals{reachingFurther(model.gain, gainMargin)};
    if (model.kind == ModelKind::lag) {
        const Range lag = reachingFurther(model.lag, margins.of(0));
        intervals.push_back({std::max(lag.low, model.lag / widestRatio), lag.high});
    } else if (model.kind == ModelKind::integrator) {
        intervals = {{model.gain - gainMargin, model.gain + gainMargin}, notNegative(model.lag, margins.of(0))};
    } else if (model.kind == ModelKind::twoLags) {
        const auto [longer, shorter] = intervalsOfLags(model, margins);
        intervals.insert(intervals.end(), {longer, shorter});
    } else {
        const double a = fit.shape.scale * fit.shape.scale;
        const double b = 2 * model.damping * fit.shape.scale;
        intervals.push_back(byRatio(model.naturalFrequency, margins.of(1) / (2 * a)));
        intervals.push_back(byRatio(model.damping, margins.ofPair(0, 1 / b, -1 / (2 * a))));
    }
    if (model.kind == ModelKind::oscillating) {
        intervals.back().high = std::min(intervals.back().high, 1.0);
    } else if (model.kind == ModelKind::withZero) {
        const double margin = model.gain == 0 ? 0 : margins.ofPair(gainAt, -model.lead, 1) / std::abs(model.gain);
        intervals.push_back({model.lead - margin, model.lead + margin});
    }
    intervals.push_back(notNegative(model.delay, margins.of(delayAt)));
    return intervals;
}

} // namespace leadlag
