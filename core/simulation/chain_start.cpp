#include "core/simulation/chain_start.hpp"

#include "core/discretisation/dead_time.hpp"
#include "core/simulation/chain_motion.hpp"
#include "core/simulation/damped_least_squares.hpp"
#include "core/simulation/exact_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace leadlag {
namespace {

/// Samples are compared at a spacing that doubles after each batch, until the modes are gone or no run lasts so long.
constexpr int samplesPerBatch = 24;
constexpr std::size_t longestRun = std::size_t{1} << 25U;
/// A shift as large as the input has to save a miss of this much of the signal, or it is left out.
constexpr double worthwhileMiss = epsilon / 4;
/// An unstable response is compared only this far, well short of overflow.
constexpr double largestCompared = 1e100;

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

/// What a shift of each section's y and v costs. Where a later section hides a mode, this keeps its shift from running
/// wild. Nothing hides the last, whose gain may be anything.
std::vector<Wide> costOfShifts(const Chain& chain, Wide inputSize) {
    constexpr double nextToNothing = 1e-100;
    std::vector<Wide> costs;
    for (const Recurrence& section : chain.sections) {
        const Wide cost = worthwhileMiss / inputSize * (&section == &chain.sections.back() ? nextToNothing : 1);
        const double turnPerSample = std::max({std::sqrt(std::abs(section.A)), std::abs(section.G), 1.0 / longestRun});
        costs.insert(costs.end(), {cost, cost / turnPerSample});
    }
    return costs;
}

/// From rest, the chain's response to a polynomial for which it is exact misses the curve by a sum of modes alone.
/// These shifts, made after sample `first`, cancel that sum.
std::vector<ChainStart::Shift> shiftsFor(const Piece& polynomial, const Model& model, double dt, const Chain& chain,
                                         std::size_t first) {
    Wide inputSize = 0;
    for (std::size_t i = 0; i <= first; ++i) {
        inputSize = std::max(inputSize, wide::abs(polynomial.valueAt(static_cast<Wide>(i) * dt)));
    }
    if (!wide::isnormal(inputSize)) {
        return {};
    }
    DampedLeastSquares fit(costOfShifts(chain, inputSize));
    ExactCurve curve(model, std::make_shared<SmoothSignal>(polynomial.atOrigin), automaticStart, dt);
    ChainMotion motion(chain, polynomial.atOrigin, dt, first);
    const std::size_t states = 2 * chain.sections.size();
    std::vector<Wide> statePeaks(states);
    std::vector<Wide> sensitivityPeaks(states);
    for (int compared = 1; motion.sample() < longestRun; ++compared, motion.advance()) {
        Wide signalSize = 0; // what the output's rounding is relative to
        Wide modesLeft = 0;
        for (std::size_t i = 0; i < states; ++i) {
            const Wide sensitivity = wide::abs(motion.sensitivity()[i]);
            statePeaks[i] = std::max(statePeaks[i], wide::abs(motion.state()[i]));
            sensitivityPeaks[i] = std::max(sensitivityPeaks[i], sensitivity);
            signalSize += statePeaks[i] * sensitivityPeaks[i];
            modesLeft = sensitivity > 0 ? std::max(modesLeft, sensitivity / sensitivityPeaks[i]) : modesLeft;
        }
        const Wide miss = curve.at(static_cast<Wide>(chain.delay + motion.sample()) * dt) - motion.output();
        const bool nearsOverflow = !wide::isfinite(miss) || std::ranges::max(sensitivityPeaks) > largestCompared;
        if (modesLeft < epsilon || nearsOverflow) {
            break;
        }
        if (wide::isnormal(signalSize)) {
            const Wide noise = signalSize * wide::sqrt(static_cast<Wide>(motion.sample()));
            fit.addEquation(motion.sensitivity(), miss, 1 / noise);
        }
        if (compared % samplesPerBatch == 0) {
            motion.doubleStride();
        }
    }
    const std::vector<Wide> solution = fit.solution();
    std::vector<ChainStart::Shift> shifts;
    for (std::size_t i = 0; i < states; i += 2) {
        shifts.push_back({narrow(solution[i]), narrow(solution[i + 1])});
    }
    return shifts;
}

} // namespace

void ChainStart::shift(ChainFilter<double>& filter) const {
    for (std::size_t i = 0; i < shifts.size(); ++i) {
        FilterState<double> state = filter.sections()[i].state();
        state.x = i == 0 ? state.x : filter.sections()[i - 1].state().y;
        state.y += shifts[i].y;
        state.v += shifts[i].v;
        filter.sections()[i].setState(state);
    }
}

Piece openingPolynomial(const Signal& signal, std::size_t degree, double step) {
    const auto pieceAt = [&signal](Wide t) { return signal.piece(signal.indexAt(t)); };
    LocalInput atZero = pieceAt(0).about(0);
    const std::array<Wide, 2> times{step, Wide{2} * step};
    const std::array<Wide, 2> values{pieceAt(times[0]).valueAt(times[0]), pieceAt(times[1]).valueAt(times[1])};
    const Wide rounding = epsilon * (wide::abs(atZero.value()) + wide::abs(values[0]) + wide::abs(values[1]));
    Piece longer;
    Piece best;
    Wide bestMiss = infinity;
    for (std::size_t k = 0; k <= std::min(degree, maxPieceTerms - 1); ++k) {
        longer.atOrigin.terms = k + 1;
        longer.atOrigin.derivatives[k] = atZero.derivatives[k] + atZero.wave.real();
        atZero.wave *= atZero.rate;
        const Wide miss =
            wide::abs(longer.valueAt(times[0]) - values[0]) + wide::abs(longer.valueAt(times[1]) - values[1]);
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
        start.shifts = shiftsFor(polynomial, model, sampling.dt, chain, start.outputs.size() - 1);
    } else if (model.order() > 0) {
        start.inputShift = -headStart(model, sampling.method) * signal->at(0);
    }
    return start;
}

} // namespace leadlag
