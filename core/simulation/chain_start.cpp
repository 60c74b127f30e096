#include "core/simulation/chain_start.hpp"

#include "core/discretisation/dead_time.hpp"
#include "core/simulation/damped_least_squares.hpp"
#include "core/simulation/exact_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace leadlag {
namespace {

/// The adjustments are found from this many samples. A mode too slow to show in them sees only their first few moments,
/// which that many samples do fix.
constexpr std::size_t matchedSamples = 1024;
/// An adjustment may be this many times the input for each rounding error that it saves.
constexpr double affordableAdjustment = 4;
/// An unstable response is matched only this far, well short of overflow.
constexpr double largestMatched = 1e250;

/// The highest degree of input for which the method's samples can lie on the curve.
std::optional<std::size_t> exactDegree(const Model& model, const Sampling& sampling) {
    const bool whollyPolynomial = sampling.method == Method::blend && sampling.blend == 1;
    switch (whollyPolynomial ? Method::quadratic : sampling.method) {
    case Method::quadratic:
        return std::max(2, model.order() + (splitDeadTime(model.delay(), sampling.dt).fraction > 0 ? 1 : 0));
    case Method::twoStage:
        return 2;
    case Method::linear:
    case Method::blend:
        return 1;
    case Method::zoh:
        return 0;
    default:
        return std::nullopt;
    }
}

/// From rest, a method that is exact for nothing acts as if x(0) had begun this many periods before t = 0.
double headStart(const Model& model, Method method) {
    const bool rollsOff = model.num().size() < model.den().size();
    if (method == Method::forward || (method == Method::matched && rollsOff)) {
        return 0;
    }
    return method == Method::backward ? 1 : 0.5;
}

/// From rest, the chain's response to a polynomial for which it is exact misses the curve by a sum of modes alone.
/// These adjustments cancel that sum, from sample `first` on.
std::vector<double> adjustmentsFor(const Piece& polynomial, const Model& model, double dt, const Chain& chain,
                                   std::size_t first) {
    const auto xAt = [&](std::size_t i) { return narrow(polynomial.valueAt(static_cast<Wide>(i) * dt)); };
    double xSize = 0;
    for (std::size_t i = 0; i <= first; ++i) {
        xSize = std::max(xSize, std::abs(xAt(i)));
    }
    if (!std::isnormal(xSize)) {
        return {};
    }
    const auto order = static_cast<std::size_t>(model.order());
    DampedLeastSquares fit(order, epsilon / affordableAdjustment);
    ExactCurve curve(model, std::make_shared<SmoothSignal>(polynomial.atOrigin), automaticStart, dt);
    ChainFilter<double> driven({.sections = chain.sections, .b = {}, .a = {}, .note = {}});
    ChainFilter<double> struck = driven;
    std::vector<Wide> lastImpulses(order + 1); // the newest first
    Wide xPeak = 0;
    Wide impulsePeak = 0;
    Wide yPeak = 0;
    for (std::size_t i = 0, nextMatched = first; i < matchedSamples && yPeak < largestMatched; ++i) {
        const double x = xAt(i);
        const double y = driven.step(x);
        std::shift_right(lastImpulses.begin(), lastImpulses.end(), 1);
        lastImpulses[0] = struck.step(i == 0 ? xSize : 0);
        xPeak = std::max<Wide>(xPeak, std::abs(x));
        impulsePeak = std::max(impulsePeak, std::abs(lastImpulses[0]));
        yPeak = std::max<Wide>(yPeak, std::abs(y));
        // Each sample counts in proportion to how little rounding it can have gathered.
        const Wide noise = (yPeak + impulsePeak * (xPeak / xSize)) * std::sqrt(static_cast<Wide>(i + 1));
        if (i >= nextMatched && std::isnormal(noise)) {
            nextMatched = i + 1 + i / 32; // modes that last are smooth, or show at any spacing
            const Wide miss = curve.at(static_cast<Wide>(chain.delay + i) * dt) - y;
            fit.addEquation(lastImpulses, miss, 1 / noise);
        }
    }
    std::vector<double> adjustments;
    for (const Wide share : fit.solution()) {
        adjustments.push_back(narrow(share * xSize));
    }
    return adjustments;
}

} // namespace

Piece openingPolynomial(const Signal& signal, std::size_t degree, double step) {
    const auto pieceAt = [&signal](Wide t) { return signal.piece(signal.indexAt(t)); };
    LocalInput atZero = pieceAt(0).about(0);
    const std::array<Wide, 2> times{step, Wide{2} * step};
    const std::array<Wide, 2> values{pieceAt(times[0]).valueAt(times[0]), pieceAt(times[1]).valueAt(times[1])};
    const Wide rounding = epsilon * (std::abs(atZero.value()) + std::abs(values[0]) + std::abs(values[1]));
    Piece longer;
    Piece best;
    Wide bestMiss = infinity;
    for (std::size_t k = 0; k <= std::min(degree, maxPieceTerms - 1); ++k) {
        longer.atOrigin.terms = k + 1;
        longer.atOrigin.derivatives[k] = atZero.derivatives[k] + atZero.wave.real();
        atZero.wave *= atZero.rate;
        const Wide miss =
            std::abs(longer.valueAt(times[0]) - values[0]) + std::abs(longer.valueAt(times[1]) - values[1]);
        if (miss <= std::max(bestMiss, rounding) && (k == 0 || longer.atOrigin.derivatives[k] != 0)) {
            best = longer;
            bestMiss = miss;
        }
    }
    return best;
}

ChainStart chainStartOf(const Model& model, const Sampling& sampling, const Chain& chain,
                        const std::shared_ptr<const Signal>& signal) {
    ChainStart start;
    ExactCurve curve(model, signal, automaticStart, sampling.dt);
    for (std::size_t i = 0; i + 1 < chain.b.size(); ++i) {
        start.outputs.push_back(narrow(curve.at(static_cast<Wide>(chain.delay + i) * sampling.dt)));
    }
    if (const std::optional<std::size_t> degree = exactDegree(model, sampling)) {
        const Piece polynomial = openingPolynomial(*signal, *degree, sampling.dt);
        start.adjustments = adjustmentsFor(polynomial, model, sampling.dt, chain, start.outputs.size());
    } else if (model.order() > 0) {
        start.adjustments = {-headStart(model, sampling.method) * signal->at(0)};
    }
    return start;
}

} // namespace leadlag
