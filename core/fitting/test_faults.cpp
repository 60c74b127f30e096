// Each fault of a test is found by fitting again with that fault allowed for, and seeing how much that explains.
#include "core/fitting/diagnosis.hpp"
#include "core/fitting/intervals.hpp"
#include "core/fitting/model_kinds.hpp"
#include "core/fitting/model_search.hpp"
#include "core/fitting/noise.hpp"
#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

struct Explanation {
    Finding finding;
    double squares; ///< that are left once it is allowed for
};

/// Whether, after its last jump, the input is what a PI would make of the output: its moves are then a sum of a
/// constant, the output and the output's moves, which it runs against.
bool obeysPiLaw(const RowValues& moves, const RowValues& output, double largestUsual, double against) {
    const auto sinceJump =
        std::find_if(moves.rbegin(), moves.rend(), [&](double move) { return std::abs(move) > largestUsual; });
    constexpr std::ptrdiff_t fewestRows = 20;
    const std::ptrdiff_t count = sinceJump - moves.rbegin();
    if (sinceJump == moves.rend() || count < fewestRows) {
        return false;
    }
    const RowValues latest(moves.end() - count, moves.end());
    const LinearFit law = fitColumns({differencesOf(RowValues(output.end() - count - 1, output.end())),
                                      RowValues(output.end() - count, output.end()), RowValues(latest.size(), 1)},
                                     latest);
    return against * law.weights[0] > 0 && rootMeanSquare(law.residual) < 0.1 * deviationOf(latest);
}

/// A controller passes the sensor's noise on to the input, against the plant's gain. Where there is no noise to see,
/// its law shows instead.
bool inputFollowsOutput(const PreparedLog& prepared, const ShapeFit& chosen) {
    RowValues input;
    for (const std::size_t row : prepared.fittedRows) {
        input.push_back(prepared.input[row]);
    }
    RowValues moves = differencesOf(input);
    const auto count = static_cast<double>(moves.size());
    constexpr double fewestMoves = 20;
    if (count - static_cast<double>(std::ranges::count(moves, 0)) < std::max(fewestMoves, count / 10)) {
        return false;
    }
    const RowValues sizes = jumpsOf(input);
    const double largestUsual = 3 * quantileOf(sizes, 0.95);
    const double against = modelOf(chosen).gain < 0 ? 1 : -1;
    if (prepared.log.hasSetPoint || obeysPiLaw(moves, prepared.rows.output, 3 * largestUsual, against)) {
        return true;
    }
    std::ranges::replace_if(
        moves, [&](double move) { return std::abs(move) > largestUsual; }, 0);
    const RowValues noise = differencesOf(chosen.residual);
    const double sure = std::max(0.25, 5 / std::sqrt(count));
    const std::size_t pairs = moves.size() - 1;
    return against * correlationOf(moves, noise) > sure ||
           against * correlationOf(std::span(moves).last(pairs), std::span(noise).first(pairs)) > sure;
}

/// A thermostat switches at the same outputs, however long they take to come. A clock has the same times instead, and
/// steps that are left to settle come to the same outputs anyway.
bool inputSwitchesOnOutput(const PreparedLog& prepared, const ShapeFit& chosen) {
    const FitRows& rows = prepared.rows;
    std::array<Range, 2> outputs; // at the switches down, and at those up
    std::array<Range, 2> waits;
    std::size_t switches = 0;
    double latest = rows.start;
    for (std::size_t i = 1; i < rows.times.size(); ++i) {
        const double step = prepared.input[prepared.fittedRows[i]] - prepared.input[prepared.fittedRows[i - 1]];
        if (step != 0 && rows.times[i] > prepared.firstMove) {
            outputs.at(step > 0 ? 1 : 0).include(rows.output[i]);
            waits.at(step > 0 ? 1 : 0)
                .include(rows.times[i] - std::max(std::exchange(latest, rows.times[i]), prepared.firstMove));
            ++switches;
        }
    }
    constexpr std::size_t fewestSwitches = 6;
    const double alike = 0.05 * prepared.outputRange.size() + 2 * prepared.resolution;
    const double unsettled = 1.5 * responseTimeOf(chosen.terms, chosen.shape) + chosen.shape.delay;
    const auto isSwitchPoint = [&](std::size_t way) {
        return !outputs.at(way).empty() && outputs.at(way).size() < alike && waits.at(way).low < unsettled;
    };
    const bool irregular = std::ranges::any_of(waits, [](const Range& wait) { return wait.high > 1.5 * wait.low; });
    return switches >= fewestSwitches && irregular && isSwitchPoint(0) && isSwitchPoint(1);
}

/// The output stays at `limit`, where a model of the other rows goes well beyond it.
std::optional<Finding> saturationAt(double limit, const PreparedLog& prepared, const std::vector<ShapeFit>& fits,
                                    double noise) {
    const FitRows& rows = prepared.rows;
    const double outwards = limit == prepared.outputRange.high ? 1 : -1;
    // A sensor at its limit may still flicker a little.
    const double flicker = std::min(noise, 0.002 * prepared.outputRange.size());
    FitRows others{{}, {}, rows.input, rows.start, rows.span, rows.spacing, rows.cancellation};
    RowValues heldTimes;
    for (std::size_t i = 0; i < rows.times.size(); ++i) {
        const bool held = std::abs(rows.output[i] - limit) <= flicker;
        (held ? heldTimes : others.times).push_back(rows.times[i]);
        if (!held) {
            others.output.push_back(rows.output[i]);
        }
    }
    constexpr std::size_t fewestOthers = 15;
    if (heldTimes.size() < std::max<std::size_t>(5, rows.times.size() / 40) || others.times.size() < fewestOthers) {
        return std::nullopt;
    }
    std::vector<ShapeFit> refits;
    refits.reserve(fits.size());
    for (const ShapeFit& fit : fits) {
        refits.push_back(fitShape(others, fit.terms, withVisibleLags(fit.terms, fit.shape, rows.spacing)));
    }
    const ShapeFit& refit = simplestOf(refits, prepared);
    const double left = rootMeanSquare(refit.residual);
    const RowValues wanted = weightedSum(columnsOf(rows, refit.terms, refit.shape, heldTimes), refit.weights);
    const double beyond = outwards * (quantileOf(wanted, outwards > 0 ? 0.75 : 0.25) - limit);
    const double clearly = 2 * left + prepared.resolution + 0.01 * prepared.outputRange.size();
    const double before = rootMeanSquare(closestOf(fits).residual);
    if (beyond < clearly || left > std::max(0.8 * before, 1.3 * whiteNoiseOf(refit.residual))) {
        return std::nullopt;
    }
    return Finding{
        Finding::Kind::saturates,
        fmt::format("The output saturates: it stays at {} for {} rows, where the rest of the log would take "
                    "it further. The gain and the time constants are not the plant's.",
                    outputText(prepared.log, limit, 6), heldTimes.size()),
        "Repeat the test with a smaller step, or at a level that keeps the output within the sensor's range."};
}

std::optional<Explanation> driftIn(const PreparedLog& prepared, const std::vector<ShapeFit>& fits,
                                   const ShapeFit& chosen) {
    const FitRows& rows = prepared.rows;
    // Drift leaves a slow residual, unless a slow pole or a moving start has taken it up.
    const bool mayHideIt = !chosen.terms.startsAtRest || chosen.terms.kind == ModelKind::withZero;
    if (!mayHideIt && rowsPerIndependentRow(chosen.residual) == 1) {
        return std::nullopt;
    }
    std::vector<ShapeFit> drifting;
    for (const ShapeFit& fit : fits) {
        const ModelTerms terms{fit.terms.kind, true, true};
        drifting.push_back(fitShape(rows, terms, withVisibleLags(terms, fit.shape, rows.spacing)));
    }
    ShapeFit best = simplestOf(drifting, prepared);
    if (!chosen.terms.startsAtRest && chosen.terms.kind != ModelKind::integrator) {
        const ShapeFit moving = fitShape(rows, {chosen.terms.kind, false, true}, chosen.shape);
        best = moving.squares < best.squares / 2 ? moving : best;
    }
    const InformationCriterion criterion(best, prepared.outputRange.size());
    const double total = best.weights[1] * rows.span;
    constexpr double leastShare = 0.04;
    if (best.terms.kind == ModelKind::integrator && chosen.terms.kind == ModelKind::integrator && mayHideIt) {
        return std::nullopt; // its input was out of balance, which is fitted
    }
    // A ramp can also pair up with a slow pole, to mend some other fault.
    const double share = std::abs(total) / prepared.outputRange.size();
    const bool plausible = share < 1.5 && responseTimeOf(best.terms, best.shape) < prepared.timeAfterFirstMove() / 2 &&
                           (mayHideIt || best.squares < chosen.squares / 2);
    if (criterion(best) >= criterion(chosen) || share < leastShare || !plausible) {
        return std::nullopt;
    }
    return Explanation{{Finding::Kind::drift,
                        fmt::format("The output drifts by about {} over the stretch, whatever the input does. Without "
                                    "that drift the gain would be {}.",
                                    outputText(prepared.log, total, 2), shortText(modelOf(best).gain, 3)),
                        "Wait until the output is steady before the first step. Then step up and back down, so that "
                        "drift cannot pass for a response."},
                       best.squares};
}

/// A part of the input, which may have a gain of its own.
struct InputPart {
    InputChanges changes;
    std::string place; ///< such as "for the step at 20 s"
};

/// Each step, with whatever small changes follow it. A step may take a few rows.
std::vector<InputPart> stepsOfInput(const PreparedLog& prepared, const Range& levels) {
    const RowValues& times = prepared.log.times;
    const FitRows& rows = prepared.rows;
    std::vector<std::size_t> starts;
    std::size_t latest = 0;
    for (std::size_t i = 0; i < times.size() && times[i] < rows.end(); ++i) {
        if (std::abs(prepared.input[i] - (i > 0 ? prepared.input[i - 1] : prepared.inputBefore)) >
            0.02 * levels.size()) {
            if (starts.empty() || i > latest + 4) {
                starts.push_back(i);
            }
            latest = i;
            constexpr std::size_t longestStep = 10;
            if (latest > starts.back() + longestStep) {
                return {};
            }
        }
    }
    constexpr std::size_t mostSteps = 24;
    std::vector<InputPart> parts;
    for (std::size_t k = 0; k < starts.size() && starts.size() <= mostSteps; ++k) {
        const std::size_t first = k == 0 ? 0 : starts[k] - 1;
        const std::size_t count = (k + 1 < starts.size() ? starts[k + 1] : times.size()) - first;
        parts.push_back(
            {changesOf(std::span(times).subspan(first, count), std::span(prepared.input).subspan(first, count),
                       k == 0 ? prepared.inputBefore : prepared.input[first], prepared.options.smoothInput),
             fmt::format("for the step at {} s", shortText(times[starts[k]]))});
    }
    return parts;
}

/// For an input that is no series of steps: the lowest, the middle and the highest third of its range.
std::vector<InputPart> bandsOfInput(const PreparedLog& prepared, const Range& levels) {
    std::vector<InputPart> parts;
    for (const double third : {0, 1, 2}) {
        const double low = levels.low + third * levels.size() / 3;
        const double high = low + levels.size() / 3;
        RowValues within = prepared.input;
        std::ranges::transform(within, within.begin(), [&](double value) { return std::clamp(value, low, high); });
        parts.push_back({changesOf(prepared.log.times, within, std::clamp(prepared.inputBefore, low, high),
                                   prepared.options.smoothInput),
                         fmt::format("for inputs from {} to {}", shortText(low, 3), shortText(high, 3))});
    }
    return parts;
}

std::optional<Explanation> varyingGainIn(const PreparedLog& prepared, const ShapeFit& fit, double squaresToBeat) {
    const FitRows& rows = prepared.rows;
    Range levels{prepared.inputBefore, prepared.inputBefore};
    for (const double value : prepared.input) {
        levels.include(value);
    }
    std::vector<InputPart> parts = stepsOfInput(prepared, levels);
    if (parts.size() < 2) {
        parts = bandsOfInput(prepared, levels);
    }
    FitModel unit = modelOf(fit);
    const double gain = std::exchange(unit.gain, 1);
    std::vector<RowValues> columns = shapeSensitivities(rows, fit);
    for (RowValues& column : backgroundColumns(rows, fit.terms, fit.shape, rows.times)) {
        columns.push_back(std::move(column));
    }
    const std::size_t first = columns.size();
    for (const InputPart& part : parts) {
        rows.cancellation.check();
        columns.push_back(responseOf(unit, part.changes, rows.times, rows.spacing));
    }
    const LinearFit apart = fitColumns(columns, rows.output);
    const double squares = sumOfSquares(apart.residual);
    const double negligible = static_cast<double>(rows.times.size()) * std::pow(0.001 * prepared.outputRange.size(), 2);
    if (rows.times.size() < 2 * columns.size() || squares + negligible > 0.8 * squaresToBeat) {
        return std::nullopt;
    }
    // Of all pairs, the one whose gains are most surely apart. There are many pairs, hence twice the margin.
    const std::vector<std::vector<double>> covariance = covarianceOfWeights(columns);
    const double margin = 2 * marginOfError(apart.residual, columns.size());
    constexpr double leastShare = 0.1;
    double widest = leastShare * std::abs(gain);
    std::optional<Explanation> found;
    for (std::size_t i = first; i < columns.size(); ++i) {
        for (std::size_t j = i + 1; j < columns.size(); ++j) {
            const double doubt =
                margin * std::sqrt(std::abs(covariance[i][i] + covariance[j][j] - 2 * covariance[i][j]));
            if (const double gap = std::abs(apart.weights[i] - apart.weights[j]) - doubt; gap > widest) {
                widest = gap;
                found = {{Finding::Kind::gainVaries,
                          fmt::format("The plant is nonlinear: its gain is {} {}, but {} {}. One linear model can only "
                                      "give an average.",
                                      shortText(apart.weights[i], 3), parts[i - first].place,
                                      shortText(apart.weights[j], 3), parts[j - first].place),
                          "Test with small steps around the level at which the loop will work, or fit only that "
                          "stretch (⟦--stretch⟧). A loop that must cover the whole range needs tuning for the highest "
                          "gain."},
                         squares};
            }
        }
    }
    return found;
}

} // namespace

std::vector<Finding> findingsOnTest(const PreparedLog& prepared, const std::vector<ShapeFit>& fits,
                                    const ShapeFit& chosen, double noise) {
    std::vector<Finding> findings;
    if (inputFollowsOutput(prepared, chosen) || inputSwitchesOnOutput(prepared, chosen)) {
        findings.push_back(
            {Finding::Kind::closedLoop,
             "The input seems to follow the output, as it does while a controller is running. Disturbances "
             "then reach the input, and can bias the model by more than its intervals show.",
             "Put the controller in manual, wait until the output is steady, and step its output by hand."});
    }
    constexpr double fewestCounts = 12.5;
    const double counts = prepared.outputRange.size() / prepared.resolution;
    if (counts < fewestCounts) {
        findings.push_back(
            {Finding::Kind::fewCounts,
             fmt::format("The output spans only {:.0f} of the sensor's steps of {}, which is too coarse to "
                         "show the shape of the response.",
                         counts, outputText(prepared.log, prepared.resolution)),
             "Use a larger step or a finer sensor, so that the output moves by 50 steps or more."});
        return findings; // its stairs would pass for every other fault
    }
    for (const double limit : {prepared.outputRange.high, prepared.outputRange.low}) {
        if (const std::optional<Finding> saturation = saturationAt(limit, prepared, fits, noise)) {
            findings.push_back(*saturation);
            return findings; // likewise
        }
    }
    // Either can pass for the other. Drift has fewer terms, so it need explain only nearly as much.
    const std::optional<Explanation> drift = driftIn(prepared, fits, chosen);
    std::optional<Explanation> gain = varyingGainIn(prepared, chosen, chosen.squares);
    for (const ShapeFit& fit : fits) { // the fault may have led to the wrong kind
        if (drift && &fit != &chosen) {
            const std::optional<Explanation> closer =
                varyingGainIn(prepared, fit, gain ? gain->squares : chosen.squares);
            gain = closer ? closer : gain;
        }
    }
    if (drift && (!gain || drift->squares < 1.2 * gain->squares)) {
        findings.push_back(drift->finding);
    } else if (gain) {
        findings.push_back(gain->finding);
    }
    return findings;
}

} // namespace leadlag
