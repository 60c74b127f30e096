#include "core/fitting/model_search.hpp"

#include "core/fitting/noise.hpp"
#include "core/fitting/shape_grid.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t cellsOfSearch = 200;
constexpr std::array searchedKinds{ModelKind::lag, ModelKind::integrator, ModelKind::twoLags, ModelKind::withZero};

/// The best so far of each searched kind, judged on all the rows.
class BestShapes {
public:
    BestShapes(const FitRows& rows, bool startsAtRest) : rows_(rows), startsAtRest_(startsAtRest) {}

    [[nodiscard]] const ShapeFit& of(ModelKind kind) const { return best_.at(kind); }
    [[nodiscard]] const ShapeFit& closest() const {
        return std::ranges::min_element(best_, {}, [](const auto& entry) { return entry.second.squares; })->second;
    }

    void searchWindow(const FitRows& window, const Range& delays) {
        const std::vector<GridPoint> points = bestOfGrid(window, delays, startsAtRest_);
        for (const ModelKind kind : searchedKinds) {
            const ModelTerms terms{kind, startsAtRest_};
            std::vector<ShapeFit> fits;
            std::map<bool, int> tried; // of each way that it may start
            constexpr int mostTried = 2;
            for (const GridPoint& point : points) {
                if (point.kind == kind && tried[point.startsWrongWay]++ < mostTried) {
                    fits.push_back(fitShape(window, terms, point.shape));
                }
            }
            if (kind == ModelKind::withZero) { // the grid's poles may be too rough to show a slight dip
                fits.push_back(fitShape(window, terms, withOtherStart(window, delays, closestOf(fits))));
            }
            offer(fitWeights(rows_, terms, closestOf(fits).shape));
        }
    }

    /// A model holds those that are simpler, so it must not end up further from the rows than they are.
    void finish() {
        condensed_ = condensedRows(rows_, timeScaleOf(of(ModelKind::lag), closest()));
        for (const ModelKind kind : searchedKinds) {
            refine(kind, of(kind).shape);
            if (kind == ModelKind::twoLags && of(kind).squares > of(ModelKind::lag).squares) {
                const ModelShape& lag = of(ModelKind::lag).shape;
                refine(kind, shapeOfLags(lag.scale, lag.scale / 1000, lag.delay));
            }
            if (kind == ModelKind::withZero && of(kind).squares > of(ModelKind::twoLags).squares) {
                refine(kind, of(ModelKind::twoLags).shape);
            }
        }
    }

    /// The best fit near this shape, on all the rows.
    [[nodiscard]] ShapeFit refined(ModelKind kind, const ModelShape& start, bool holdsDamping = false) const {
        const ModelTerms terms{kind, startsAtRest_};
        const FitRows& searched = condensed_ ? *condensed_ : rows_;
        ShapeFit fit = fitShape(searched, terms, withVisibleLags(terms, start, searched.spacing), holdsDamping);
        return condensed_ ? fitWeights(rows_, terms, fit.shape) : std::move(fit);
    }

private:
    void refine(ModelKind kind, const ModelShape& start) { offer(refined(kind, start)); }

    void offer(ShapeFit fit) {
        const ModelKind kind = fit.terms.kind;
        if (!best_.contains(kind) || fit.squares < of(kind).squares) {
            best_.insert_or_assign(kind, std::move(fit));
        }
    }

    const FitRows& rows_;
    std::optional<FitRows> condensed_;
    bool startsAtRest_;
    std::map<ModelKind, ShapeFit> best_;
};

Range delaysThatShow(const FitRows& rows) {
    return {0, 0.95 * std::min(rows.span, rows.end() - rows.input.front().time)};
}

/// The part of this length in which the output varies most.
Range busiestPart(const FitRows& window, double length) {
    Range busiest{window.start, window.start + length};
    double most = 0;
    for (std::size_t first = 0, end = 0; first < window.times.size(); ++first) {
        const Range part{window.times[first], window.times[first] + length};
        while (end < window.times.size() && window.times[end] <= part.high) {
            ++end;
        }
        const double variation = deviationOf(std::span(window.output).subspan(first, end - first));
        if (variation > most && part.high <= window.end()) {
            most = variation;
            busiest = part;
        }
    }
    return busiest;
}

/// Averaging hides a plant that is quick beside the length of its log. So this looks ever closer, while that may be so.
void searchWindows(BestShapes& best, const FitRows& rows) {
    FitRows window = averagedRows(rows, {rows.start, rows.end()}, cellsOfSearch);
    Range delays = delaysThatShow(rows);
    const double deviation = deviationOf(rows.output);
    constexpr std::size_t fewestCells = 10;
    if (window.times.size() < fewestCells) { // the rows come in a few bursts
        window = rows;
    }
    while (window.times.size() >= fewestCells && window.times.back() > window.times.front()) {
        best.searchWindow(window, delays);
        const ShapeFit& closest = best.closest();
        const bool explains = rootMeanSquare(closest.residual) < 0.7 * deviation;
        const double lag = best.of(ModelKind::lag).shape.scale;
        if (window.spacing < 1.5 * rows.spacing ||
            (explains && std::max(lag, closest.shape.scale) > 2 * window.spacing)) {
            return;
        }
        constexpr double zoom = 6;
        const double length = std::max(window.span / zoom, static_cast<double>(cellsOfSearch - 1) * rows.spacing);
        delays.low = explains ? std::max(0.0, closest.shape.delay - length / 2) : 0;
        delays.high = delays.low + length;
        window = averagedRows(rows, busiestPart(window, length), cellsOfSearch);
    }
}

} // namespace

std::vector<ShapeFit> searchModels(const FitRows& rows, bool startsAtRest) {
    BestShapes best(rows, startsAtRest);
    searchWindows(best, rows);
    best.finish();
    // The best two poles are either real or complex. The best of the other kind are then where the two kinds meet.
    const ShapeFit& poles = best.of(ModelKind::twoLags);
    const double scale = poles.shape.scale * std::max(1.0, poles.shape.damping);
    ShapeFit real = poles;
    ShapeFit complex = best.refined(ModelKind::twoLags, {scale, 1, poles.shape.delay}, true);
    if (poles.shape.damping < 1) {
        std::swap(real, complex);
        // Or, for two lags, where one of them vanishes.
        const ShapeFit& lag = best.of(ModelKind::lag);
        if (lag.squares < real.squares) {
            real = fitWeights(rows, poles.terms, shapeOfLags(lag.shape.scale, lag.shape.scale / 1e5, lag.shape.delay));
        }
    }
    complex.terms.kind = ModelKind::oscillating;
    return {best.of(ModelKind::lag), best.of(ModelKind::integrator), real, complex, best.of(ModelKind::withZero)};
}

double timeScaleOf(const ShapeFit& lag, const ShapeFit& closest) {
    return std::min(lag.shape.scale, closest.shape.scale);
}

InformationCriterion::InformationCriterion(const ShapeFit& closest, double outputRange) {
    const auto rows = static_cast<double>(closest.residual.size());
    independentRows_ = rows / rowsPerIndependentRow(closest.residual);
    // A made-up log has no noise, and the digits that it was rounded to are no reason for another term.
    constexpr double negligibleShare = 1e-4;
    negligibleSquares_ = rows * std::pow(negligibleShare * outputRange, 2);
    constexpr double fewestCounted = 40; // with fewer, not even a term that halves the residual would be sure to count
    independentRows_ = std::max(independentRows_, std::min(rows, fewestCounted));
}

double InformationCriterion::operator()(const ShapeFit& fit) const {
    // Two lags are the plainer account of poles that may as well be real.
    const double terms = static_cast<double>(fit.terms.count()) + (fit.terms.kind == ModelKind::oscillating ? 0.5 : 0);
    return independentRows_ * std::log(fit.squares + negligibleSquares_) + terms * std::log(independentRows_);
}

const ShapeFit& closestOf(const std::vector<ShapeFit>& fits) {
    return *std::ranges::min_element(fits, {}, &ShapeFit::squares);
}

const ShapeFit& simplestOf(const std::vector<ShapeFit>& fits, const PreparedLog& prepared) {
    const InformationCriterion criterion(closestOf(fits), prepared.outputRange.size());
    // With a zero, a pole slower than the log can mimic any slow error, and leaves the gain unknown.
    const ShapeFit& withZero = fits.back();
    const bool mimics = responseTimeOf(withZero.terms, withZero.shape) > prepared.timeAfterFirstMove();
    const ShapeFit& simplest =
        *std::ranges::min_element(fits.begin(), fits.end() - (mimics ? 1 : 0), {}, std::cref(criterion));
    // A lag far longer than the log is an integrator by another name.
    const ShapeFit& integrator = fits[static_cast<std::size_t>(ModelKind::integrator)];
    const bool mayIntegrate = simplest.terms.kind == ModelKind::lag && simplest.shape.scale > prepared.rows.span &&
                              criterion(integrator) < criterion(simplest) + 6;
    return mayIntegrate ? integrator : simplest;
}

double shareExplained(const StepLog& log, Cancellation cancellation) {
    try {
        const PreparedLog prepared = prepareLog(log, {}, cancellation);
        const FitRows& rows = prepared.rows;
        const FitRows window = averagedRows(rows, {rows.start, rows.end()}, cellsOfSearch);
        if (window.times.size() < 2) {
            return 0;
        }
        return std::clamp(1 - bestOfGrid(window, delaysThatShow(rows), true).front().unexplained, 0.0, 1.0);
    } catch (const Error&) {
        return 0;
    }
}

} // namespace leadlag
