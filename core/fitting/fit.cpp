#include "core/fitting/fit.hpp"

#include "core/fitting/diagnosis.hpp"
#include "core/fitting/intervals.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/fitting/model_search.hpp"
#include "core/fitting/noise.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace leadlag {
namespace {

/// The output before the input first changes, less the straight line through it; empty if there are too few such rows.
struct LeadIn {
    RowValues scatter{};
    bool moves = false;
};

LeadIn leadInOf(const PreparedLog& prepared) {
    constexpr std::size_t fewestRows = 8;
    const FitRows& rows = prepared.rows;
    const std::size_t count = prepared.rowsBeforeFirstMove();
    if (count < fewestRows) {
        return {};
    }
    const RowValues output(rows.output.begin(), rows.output.begin() + static_cast<std::ptrdiff_t>(count));
    const std::vector<RowValues> line =
        backgroundColumns(rows, {.kind = ModelKind::lag, .drifts = true}, {}, std::span(rows.times).first(count));
    RowValues scatter = fitColumns(line, output).residual;
    const double noise = std::max(whiteNoiseOf(scatter), prepared.resolution / 3);
    const double explained = static_cast<double>(count) * std::pow(deviationOf(output), 2) - sumOfSquares(scatter);
    constexpr double standardErrors = 3;
    const bool moves = explained > std::pow(standardErrors * noise, 2) || rootMeanSquare(scatter) > 2 * noise;
    return {std::move(scatter), moves};
}

/// A start that is not at rest looks like the response to a step just then, so it takes a later step to tell them
/// apart.
bool mayStartMoving(const PreparedLog& prepared, const ShapeFit& atRest) {
    const FitRows& rows = prepared.rows;
    if (const LeadIn leadIn = leadInOf(prepared); !leadIn.scatter.empty()) {
        // Dead time can keep a step from before the log out of sight until the input has moved again.
        const bool mayHideStep = prepared.firstMove - rows.start < 1.5 * atRest.shape.delay && rows.input.size() > 1 &&
                                 rowsPerIndependentRow(atRest.residual) > 1;
        return leadIn.moves || mayHideStep;
    }
    const bool startIsGiven = prepared.options.inputBefore && rows.start == prepared.log.times.front();
    return !startIsGiven && std::ranges::any_of(rows.input, [&](const InputChange& change) {
        return change.time > rows.start + rows.span / 20 && change.time < rows.end();
    });
}

/// A filtered sensor changes little from row to row, so its noise shows better while the plant is at rest.
double noiseOf(const PreparedLog& prepared, const RowValues& residual, bool startsAtRest) {
    constexpr std::size_t fewestRows = 20;
    const RowValues scatter = leadInOf(prepared).scatter;
    const double atRest = startsAtRest && scatter.size() >= fewestRows ? rootMeanSquare(scatter) : 0;
    const double rounding = prepared.resolution / std::sqrt(12.0);
    // A poor model leaves its own jumps in the residual, but the bends in the output do not depend on it.
    const double ofBends = whiteNoiseOf(differencesOf(prepared.rows.output)) / std::sqrt(3.0);
    const double white = std::min(whiteNoiseOf(residual), 1.1 * ofBends);
    const double noise = std::max({white, rounding, atRest > 1.3 * white ? atRest : 0});
    return std::min(noise, rootMeanSquare(residual));
}

ModelRun runOnLog(const PreparedLog& prepared, const FitModel& model) {
    const StepLog& log = prepared.log;
    const FitRows& rows = prepared.rows;
    const auto picked = [](const RowValues& values, const std::vector<std::size_t>& which) {
        RowValues some(which.size());
        std::ranges::transform(which, some.begin(), [&](std::size_t row) { return values[row]; });
        return some;
    };
    const auto leftBy = [&](const RowValues& output) {
        RowValues left(output.size());
        std::ranges::transform(log.output, output, left.begin(), std::minus());
        return left;
    };
    rows.cancellation.check();
    const ModelTerms terms{model.kind, model.startsAtRest};
    const ModelShape shape = shapeOf(model, rows.spacing);
    ModelRun run{prepared.input, responseOf(model, rows.input, log.times, rows.spacing), {}, {}, prepared.rowsLeftOut};
    const LinearFit background =
        fitColumns(backgroundColumns(rows, terms, shape, rows.times), picked(leftBy(run.output), prepared.fittedRows));
    std::ranges::transform(run.output,
                           weightedSum(backgroundColumns(rows, terms, shape, log.times), background.weights),
                           run.output.begin(), std::plus());
    run.residual = leftBy(run.output);

    FitQuality& quality = run.quality;
    quality.rms = rootMeanSquare(background.residual);
    quality.noise = noiseOf(prepared, background.residual, model.startsAtRest);
    std::vector<std::size_t> predicted = prepared.predictedRows;
    if (!model.startsAtRest) { // the state that was fitted says nothing of the time before it
        std::erase_if(predicted, [&](std::size_t row) { return log.times[row] < rows.start; });
    }
    if (!predicted.empty()) {
        quality.predictionRms = rootMeanSquare(picked(run.residual, predicted));
    }
    quality.restingInput = prepared.inputBefore;
    quality.restingOutput = background.weights[0];
    if (model.kind == ModelKind::integrator && !model.startsAtRest) { // only one input holds it still, at any output
        quality.restingInput -= model.gain == 0 ? 0 : background.weights[1] / model.gain;
        quality.restingOutput = run.output[prepared.fittedRows.front()];
    }
    return run;
}

/// The same model, on other rows of its log.
ShapeFit withResidualOn(const FitRows& rows, const ShapeFit& fit) {
    const RowValues output = weightedSum(columnsOf(rows, fit.terms, fit.shape, rows.times), fit.weights);
    ShapeFit moved{fit.terms, fit.shape, fit.weights, weightedSum({rows.output, output}, {1, -1})};
    moved.squares = sumOfSquares(moved.residual);
    return moved;
}

std::vector<ShapeFit> fitsWithLikelierStart(const PreparedLog& prepared) {
    std::vector<ShapeFit> atRest = searchModels(prepared.rows, true);
    constexpr std::size_t fewestRows = 20; // for up to nine numbers
    if (prepared.rows.times.size() < fewestRows || !mayStartMoving(prepared, closestOf(atRest))) {
        return atRest;
    }
    std::vector<ShapeFit> moving = searchModels(prepared.rows, false);
    const InformationCriterion criterion(closestOf(moving), prepared.outputRange.size());
    const bool moves = criterion(simplestOf(moving, prepared)) < criterion(simplestOf(atRest, prepared));
    return std::move(moves ? moving : atRest);
}

} // namespace

Fits fitModels(const StepLog& log, const FitOptions& options, Cancellation cancellation) {
    const PreparedLog prepared = prepareLog(log, options, cancellation);
    const std::vector<ShapeFit> found = fitsWithLikelierStart(prepared);
    const ShapeFit& chosen = simplestOf(found, prepared);
    Fits fits{{}, chosen.terms.kind};
    const std::optional<FitRows> condensed = condensedRows(prepared.rows, timeScaleOf(found.front(), chosen));

    for (const ShapeFit& fit : found) {
        const FitModel model = modelOf(fit);
        const FitRows& rows = condensed ? *condensed : prepared.rows;
        fits.all.push_back({model,
                            runOnLog(prepared, model).quality,
                            intervalsOf(rows, condensed ? withResidualOn(rows, fit) : fit),
                            {}});
    }
    const Fit& recommended = fits.of(fits.recommended);
    const std::vector<Finding> ofTest = findingsOnTest(prepared, found, chosen, recommended.quality.noise);
    for (Fit& fit : fits.all) {
        fit.findings = findingsOnModel(prepared, fit, &fit == &recommended ? nullptr : &recommended, ofTest);
    }
    return fits;
}

ModelRun runModel(const StepLog& log, const FitOptions& options, const FitModel& model, Cancellation cancellation) {
    checkModel(model);
    return runOnLog(prepareLog(log, options, cancellation), model);
}

std::vector<FitModel> cornersOf(const Fit& fit) {
    const std::span<const FitParameter> parameters = infoOf(fit.model.kind).parameters;
    std::vector<FitModel> corners(std::size_t{1} << parameters.size(), fit.model);
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        for (std::size_t k = 0; k < parameters.size(); ++k) {
            corners[corner].*parameters[k].value =
                (corner >> k & 1U) != 0 ? fit.intervals[k].high : fit.intervals[k].low;
        }
    }
    return corners;
}

} // namespace leadlag
