#include "core/fitting/shape_fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

void addResponse(std::vector<RowValues>& columns, ModelKind kind, StateHistory motion) {
    columns.push_back(std::move(kind == ModelKind::lag ? motion.velocity : motion.position));
    if (kind == ModelKind::withZero) {
        columns.push_back(std::move(motion.velocity));
    }
}

/// The free responses; and what is left of a step at the start, which dead time keeps from being one of those.
void addTransients(std::vector<RowValues>& columns, const FitRows& rows, const ModelTerms& terms,
                   const ModelShape& shape, std::span<const double> times) {
    const Dynamics dynamics = dynamicsOf(terms, shape);
    const InputChanges step{{rows.start, 1}};
    const auto addRemainder = [&](RowValues response, bool ramps) {
        for (std::size_t i = 0; i < times.size(); ++i) {
            response[i] = times[i] < rows.start ? 0 : (ramps ? times[i] - rows.start : 1) - response[i];
        }
        columns.push_back(std::move(response));
    };
    StateHistory free = respond(dynamics, step, 0, times);
    StateHistory delayed = respond(dynamics, step, shape.delay, times);
    if (terms.hasTwoPoles()) {
        addRemainder(std::move(free.position), false);
        columns.push_back(std::move(free.velocity));
    } else {
        addRemainder(std::move(free.velocity), false);
    }
    if (shape.delay > rows.spacing) {
        addRemainder(std::move(terms.kind == ModelKind::lag ? delayed.velocity : delayed.position),
                     terms.kind == ModelKind::integrator);
    } else {
        columns.emplace_back(times.size());
    }
}

/// Beyond these the rows cannot tell one shape from another.
ModelShape withinReach(ModelShape shape, const FitRows& rows) {
    shape.scale = std::clamp(shape.scale, rows.spacing / 100, rows.span * 100);
    shape.damping = std::clamp(shape.damping, 1e-4, 100.0);
    shape.delay = std::min(shape.delay, rows.end());
    return shape;
}

ModelShape searchShape(const FitRows& rows, const ModelTerms& terms, const ModelShape& start, bool movesDamping,
                       bool movesDelay) {
    const double delayUnit = std::clamp(start.scale, rows.spacing, std::max(rows.spacing, rows.span / 10));
    const auto shapeAt = [&](const std::vector<double>& change) {
        ModelShape shape = start;
        shape.scale *= std::exp(change[0]);
        shape.damping *= movesDamping ? std::exp(change[1]) : 1;
        shape.delay += movesDelay ? delayUnit * change.back() : 0;
        return withinReach(shape, rows);
    };
    const auto residualAt = [&](const std::vector<double>& change) {
        return fitWeights(rows, terms, shapeAt(change)).residual;
    };
    // A parameter that is one standard error off adds 1/n to the sum of n squares.
    const double tolerance = std::max(1e-6, 0.01 / static_cast<double>(rows.times.size()));
    const std::vector<double> unchanged(1 + (movesDamping ? 1U : 0U) + (movesDelay ? 1U : 0U));
    return shapeAt(minimiseSquares(residualAt, unchanged, tolerance));
}

} // namespace

std::size_t ModelTerms::count() const {
    const std::size_t ofStart = kind == ModelKind::lag ? 2 : 3;
    return 4 + (hasTwoPoles() ? 1U : 0U) + (kind == ModelKind::withZero ? 1U : 0U) + (drifts ? 1U : 0U) +
           (startsAtRest ? 0 : ofStart);
}

Dynamics dynamicsOf(const ModelTerms& terms, const ModelShape& shape) {
    const double rate = 1 / shape.scale;
    return terms.hasTwoPoles() ? Dynamics{2 * shape.damping * rate, rate * rate, rate * rate} : Dynamics{rate, 0, rate};
}

std::vector<RowValues> backgroundColumns(const FitRows& rows, const ModelTerms& terms, const ModelShape& shape,
                                         std::span<const double> times) {
    std::vector<RowValues> columns;
    columns.emplace_back(times.size(), 1.0);
    if (terms.drifts || (terms.kind == ModelKind::integrator && !terms.startsAtRest)) {
        RowValues& ramp = columns.emplace_back(times.size());
        std::ranges::transform(times, ramp.begin(), [&](double time) { return time - rows.start; });
    }
    if (!terms.startsAtRest) {
        addTransients(columns, rows, terms, shape, times);
    }
    return columns;
}

std::vector<RowValues> columnsOf(const FitRows& rows, const ModelTerms& terms, const ModelShape& shape,
                                 std::span<const double> times) {
    rows.cancellation.check();
    std::vector<RowValues> columns = backgroundColumns(rows, terms, shape, times);
    addResponse(columns, terms.kind, respond(dynamicsOf(terms, shape), rows.input, shape.delay, times));
    return columns;
}

RowValues weightedSum(const std::vector<RowValues>& columns, const std::vector<double>& weights) {
    RowValues sum(columns.front().size());
    for (std::size_t k = 0; k < columns.size(); ++k) {
        for (std::size_t i = 0; i < sum.size(); ++i) {
            sum[i] += weights[k] * columns[k][i];
        }
    }
    return sum;
}

ShapeFit fitWeights(const FitRows& rows, const ModelTerms& terms, const ModelShape& shape) {
    LinearFit linear = fitColumns(columnsOf(rows, terms, shape, rows.times), rows.output);
    const double squares = sumOfSquares(linear.residual);
    return {terms, shape, std::move(linear.weights), std::move(linear.residual), squares};
}

ShapeFit fitShape(const FitRows& rows, const ModelTerms& terms, const ModelShape& start, bool holdsDamping) {
    const bool movesDamping = terms.hasTwoPoles() && !holdsDamping;
    // A wall at no dead time would stall the search, so it may pass through, and is then run again along the wall.
    ModelShape shape = searchShape(rows, terms, withinReach(start, rows), movesDamping, true);
    if (shape.delay < 0) {
        shape = start;
        shape.delay = 0;
        shape = searchShape(rows, terms, withinReach(shape, rows), movesDamping, false);
    }
    return fitWeights(rows, terms, shape);
}

Range lagsOf(const ModelShape& shape) {
    const double ratio = shape.damping + std::sqrt(std::max(0.0, shape.damping * shape.damping - 1));
    return {shape.scale / ratio, shape.scale * ratio};
}

ModelShape shapeOfLags(double one, double other, double delay) {
    const double scale = std::sqrt(one * other);
    return {scale, (one + other) / (2 * scale), delay};
}

ModelShape withVisibleLags(const ModelTerms& terms, ModelShape shape, double spacing) {
    const double shortest = spacing / 2;
    if (terms.hasTwoPoles() && shape.damping > 1) {
        const Range lags = lagsOf(shape);
        const double added = std::max(0.0, shortest - lags.low);
        return shapeOfLags(std::max(lags.high, shortest), lags.low + added, std::max(0.0, shape.delay - added));
    }
    const double added = std::max(0.0, shortest - shape.scale);
    return {shape.scale + added, shape.damping, std::max(0.0, shape.delay - added)};
}

double responseTimeOf(const ModelTerms& terms, const ModelShape& shape) {
    return terms.hasTwoPoles() ? 2 * shape.scale * std::max(1.0, shape.damping) : shape.scale;
}

FitModel modelOf(const ShapeFit& fit) {
    FitModel model{.kind = fit.terms.kind, .delay = fit.shape.delay, .startsAtRest = fit.terms.startsAtRest};
    const bool hasZero = model.kind == ModelKind::withZero;
    model.gain = fit.weights[fit.weights.size() - (hasZero ? 2 : 1)];
    model.lead = hasZero && model.gain != 0 ? fit.weights.back() / model.gain : 0;
    if (!fit.terms.hasTwoPoles()) {
        model.lag = fit.shape.scale;
    } else if (model.kind == ModelKind::twoLags) {
        model.lag = lagsOf(fit.shape).high;
        model.secondLag = lagsOf(fit.shape).low;
    } else {
        model.naturalFrequency = 1 / fit.shape.scale;
        model.damping = fit.shape.damping;
    }
    return model;
}

ModelShape shapeOf(const FitModel& model, double spacing) {
    const double instant = 1e-9 * spacing; // stands for a lag of 0
    if (model.kind == ModelKind::twoLags) {
        return shapeOfLags(std::max(model.lag, instant), std::max(model.secondLag, instant), model.delay);
    }
    return ModelTerms{model.kind}.hasTwoPoles() ? ModelShape{1 / model.naturalFrequency, model.damping, model.delay}
                                                : ModelShape{std::max(model.lag, instant), 1, model.delay};
}

RowValues responseOf(const FitModel& model, const InputChanges& input, std::span<const double> times, double spacing) {
    std::vector<RowValues> columns;
    addResponse(columns, model.kind,
                respond(dynamicsOf({model.kind}, shapeOf(model, spacing)), input, model.delay, times));
    return weightedSum(columns, {model.gain, model.gain * model.lead});
}

} // namespace leadlag
