#include "core/loop/tuning/for_peak.hpp"

#include "core/loop/tuning/frequency_grid.hpp"
#include "core/loop/tuning/load_response.hpp"
#include "core/loop/tuning/peak_shapes.hpp"
#include "core/loop/tuning/set_point_weight.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

// The method is in docs/mathematics.md: a scan of shapes gives starts, and a local search improves the best of them.

namespace leadlag {
namespace {

using Gains = ControllerSpace::Point;

/// As shares of the integrated error: what is given up for less overshoot, and what a derivative must save.
constexpr double mostConceded = 0.045;
constexpr double worthTheNoise = 0.005;

constexpr ConstrainedSearch::Pace exploring{.firstStep = 0.3, .leastGain = 2e-3};
constexpr ConstrainedSearch::Pace polishing{.firstStep = 0.1, .leastGain = 2e-4};

/// The sampled loop without its controller.
struct RestOfLoop {
    explicit RestOfLoop(const TuningProblem& given)
        : problem(given), plant(given.heldPlant()), scale{given.stabilisingSign(), given.sampling.dt, slowestTime()},
          grid(LoopGain(given.otherStagesTimes(1), plant, scale.dt), plant, scale.dt,
               1e-4 * scale.dt / scale.slowestTime) {
        // A plant that answers within the same sample would allow any gain at all. No real loop does, so the gain at
        // the Nyquist frequency is held to what a latency would allow.
        if (plant.delay == 0 && given.latency + given.plant.delay() == 0 &&
            given.plant.num().size() == given.plant.den().size()) {
            grid.addAround(grid.pointAt(pi, true));
        }
    }

    const TuningProblem& problem;
    Chain plant;
    LoopScale scale;
    FrequencyGrid grid;

private:
    [[nodiscard]] double slowestTime() const {
        constexpr double mostPeriods = 1e10;
        const Model others = problem.otherStages.value_or(System{{0, 0, 1}, {0, 0, 1}});
        Range times;
        times.include(problem.sampling.dt + problem.plant.delay() + problem.latency + others.delay());
        for (const auto& roots : {problem.plant.poles(), problem.plant.zeros(), others.poles(), others.zeros()}) {
            for (const std::complex<double> root : roots) {
                times.include(1 / std::abs(root));
            }
        }
        return std::min(times.high, mostPeriods * problem.sampling.dt);
    }
};

struct Candidate {
    Gains gains;
    double cost; ///< its logarithm
};

struct Performance {
    double cost = 0;      ///< its logarithm
    double overshoot = 0; ///< the least that a set-point weight can give
    double smoothOvershoot = 0;
};

/// What a search minimises, and any excesses besides those of the peak.
using Aim = std::function<ConstrainedSearch::Evaluation(const Performance&)>;

ConstrainedSearch::Evaluation leastCost(const Performance& performance) {
    return {performance.cost, {}};
}

struct Optimum {
    Tuned tuned;
    double cost;
    double peak;
};

class PeakSearch {
public:
    PeakSearch(RestOfLoop& loop, ControllerSpace space)
        : loop_(loop), space_(std::move(space)), form_(formNamed(space_.form)) {}

    /// Missing if no stable loop is found, or none that could beat `rival`.
    [[nodiscard]] std::optional<Optimum> best(double peak, const std::optional<Optimum>& rival) {
        const double toBeat = rival && rival->peak <= peak ? rival->cost + worthTheNoise : infinity;
        constexpr double roomToIntegrate = 1.02; // the very least peak is often had only with no integral action
        std::vector<Gains> starts = startsWithin(peak);
        if (starts.empty()) {
            const std::optional<Gains> safest = safestTowards(peak);
            if (!safest) {
                return std::nullopt;
            }
            if (const double least = peaksOf(valuesOf(*safest)).sensitivity; least > peak * (1 + 1e-3)) {
                peak = least * roomToIntegrate;
            }
            starts = startsWithin(peak);
            starts.push_back(*safest);
        }
        if (peak > 1.25 * usualPeakSensitivity) { // the highest gain may then be well past the best
            std::ranges::copy(startsWithin(usualPeakSensitivity), std::back_inserter(starts));
        }
        std::vector<Candidate> found;
        for (const Gains& start : starts) {
            const Gains gains = improved(start, leastCost, peak, exploring, usualPenalty(peak));
            found.push_back({gains, performanceOf(gains).cost + usualPenalty(peak) * worstExcessOf(gains, peak)});
        }
        const auto [gains, cost] = std::ranges::min(found, {}, &Candidate::cost);
        if (cost > toBeat + mostConceded) {
            return std::nullopt;
        }
        return rounded(withLessOvershoot(polished(gains, leastCost, peak), peak), peak);
    }

private:
    /// Well above what a little more peak is worth, which grows as the peak nears 1.
    static double usualPenalty(double peak) { return 8 * peak / (peak - 1); }

    /// With no digits given, the numbers are not rounded.
    [[nodiscard]] Values valuesOf(Gains gains, int digits = 0) const {
        for (double& number : gains) {
            number = digits == 0 ? std::exp(number) : roundToDigits(std::exp(number), digits);
        }
        return space_.values(gains);
    }
    [[nodiscard]] Model modelAt(const Gains& gains) const { return form_.build(valuesOf(gains)); }
    [[nodiscard]] Chain chainOf(const Values& values) const { return loop_.problem.discretised(form_.build(values)); }
    [[nodiscard]] LoopGain gainOf(const Values& values) const { return {chainOf(values), loop_.plant, loop_.scale.dt}; }
    [[nodiscard]] LoopPeaks peaksOf(const Values& values) const {
        return {chainOf(values), loop_.plant, loop_.scale.dt};
    }
    [[nodiscard]] bool isStable(const Gains& gains) const { return verdictOn(gainOf(valuesOf(gains))).stable(); }

    /// The cost is known to be no lower, since ∫|y|dt is at least |∫y·dt|, which is Ti/Kp times a constant.
    [[nodiscard]] double leastCostOf(const Gains& gains) const {
        if (!space_.integrates) {
            return -gains[0];
        }
        const Model others = loop_.problem.otherStages.value_or(System{{0, 0, 1}, {0, 0, 1}});
        const double steady = std::abs(others.den().back() / others.num().back());
        return gains[1] - gains[0] + std::log(std::max(steady, 1e-100));
    }

    /// For the controllers that are near this stable one.
    [[nodiscard]] std::function<Performance(const Gains&)> performanceNear(const Gains& gains) const {
        if (!space_.integrates) {
            return [this](const Gains& at) { return Performance{leastCostOf(at)}; };
        }
        const LoadResponse response(loop_.problem, modelAt(gains), loop_.grid.crossovers(chainOf(valuesOf(gains))));
        return [this, response](const Gains& at) {
            const auto [error, overshoot, smoothOvershoot] = response.figuresWith(modelAt(at));
            return Performance{std::isnan(error) ? infinity : std::log(error), overshoot, smoothOvershoot};
        };
    }
    [[nodiscard]] Performance performanceOf(const Gains& gains) const { return performanceNear(gains)(gains); }

    [[nodiscard]] ConstrainedSearch::Evaluation withPeakExcesses(ConstrainedSearch::Evaluation evaluation,
                                                                 const Gains& gains, double peak) const {
        const Chain controller = chainOf(valuesOf(gains));
        evaluation.excesses.reserve(evaluation.excesses.size() + loop_.grid.points().size());
        for (const FrequencyGrid::Point& point : loop_.grid.points()) { // the inverse is the nearer to a straight line
            evaluation.excesses.push_back(1 - peak / largerSensitivity(point.loopWith(controller)));
        }
        return evaluation;
    }
    [[nodiscard]] double worstExcessOf(const Gains& gains, double peak) const {
        return withPeakExcesses({}, gains, peak).worstExcess();
    }

    [[nodiscard]] ConstrainedSearch searchBy(std::function<ConstrainedSearch::Evaluation(const Gains&)> evaluate,
                                             double penalty) const {
        return {space_.bounds, std::move(evaluate), [this](const Gains& at) { return isStable(at); }, penalty};
    }

    [[nodiscard]] Gains improved(const Gains& start, const Aim& aim, double peak, ConstrainedSearch::Pace pace,
                                 double penalty) const {
        const auto performanceAt = performanceNear(start);
        const auto evaluate = [&](const Gains& at) { return withPeakExcesses(aim(performanceAt(at)), at, peak); };
        return searchBy(evaluate, penalty).minimumFrom(start, pace);
    }

    /// The very least error often comes with an overshoot that no set-point weight removes. The minimum is flat, so a
    /// few percent of the error buy most of that back.
    [[nodiscard]] Gains withLessOvershoot(const Gains& best, double peak) {
        const Performance atBest = performanceOf(best);
        if (loop_.problem.otherStages || atBest.overshoot <= mostOvershoot) { // in a chain there are no weights
            return best;
        }
        const double highestCost = atBest.cost + std::log1p(mostConceded);
        const Aim calmest = [highestCost](const Performance& each) {
            constexpr double likeTheCost = 4; // so that the same penalty and precision suit it
            return ConstrainedSearch::Evaluation{likeTheCost * each.smoothOvershoot, {each.cost - highestCost}};
        };
        const Aim calmEnough = [](const Performance& each) {
            return ConstrainedSearch::Evaluation{each.cost, {each.overshoot - 0.98 * mostOvershoot}};
        };
        const Gains calm = polished(best, calmest, peak);
        return performanceOf(calm).overshoot < 0.96 * mostOvershoot ? polished(calm, calmEnough, peak) : calm;
    }

    /// The best few of the scanned shapes, each at the highest stable gain that keeps the peak, and with no better
    /// neighbour.
    [[nodiscard]] std::vector<Gains> startsWithin(double peak) const {
        constexpr std::size_t mostCosted = 40;
        constexpr std::size_t mostStarts = 4;
        constexpr double mayYetWin = 0.5; // the scan is coarse, so a start may gain this much on a better one
        std::vector<Candidate> scanned;
        for (const Gains& shape : space_.shapes) {
            for (const double gain : loop_.grid.highestGainsWithin(chainOf(valuesOf(shape)), peak)) {
                const Gains gains{std::log(gain), shape[1], shape[2]};
                scanned.push_back({gains, leastCostOf(gains)});
            }
        }
        std::ranges::stable_sort(scanned, {}, &Candidate::cost);
        std::vector<Candidate> costed;
        double lowest = infinity;
        for (const Candidate& each : scanned) {
            if (each.cost > lowest + mayYetWin || costed.size() == mostCosted) {
                break;
            }
            if (isStable(each.gains)) {
                costed.push_back({each.gains, performanceOf(each.gains).cost});
                lowest = std::min(lowest, costed.back().cost);
            }
        }
        std::ranges::stable_sort(costed, {}, &Candidate::cost);
        std::vector<Gains> starts;
        for (auto each = costed.begin(); each != costed.end() && starts.size() < mostStarts; ++each) {
            const auto isNeighbour = [&](const Candidate& better) {
                return space_.areNeighbours(each->gains, better.gains);
            };
            if (each->cost <= lowest + mayYetWin && std::none_of(costed.begin(), each, isNeighbour)) {
                starts.push_back(each->gains);
            }
        }
        return starts;
    }

    /// A stable controller that keeps the peak, or else the one that comes nearest.
    [[nodiscard]] std::optional<Gains> safestTowards(double peak) const {
        constexpr double hopeless = 1000;
        for (int doublings = 1; 1 + std::ldexp(peak - 1, doublings) < hopeless; ++doublings) {
            const double looser = 1 + std::ldexp(peak - 1, doublings);
            const ConstrainedSearch search =
                searchBy([&](const Gains& at) { return withPeakExcesses({}, at, peak); }, 10 * looser);
            std::vector<Candidate> found;
            for (const Gains& start : startsWithin(looser)) {
                const Gains gains = search.minimumFrom(start, {exploring.firstStep, polishing.leastGain});
                found.push_back({gains, worstExcessOf(gains, peak)});
            }
            if (!found.empty()) {
                return std::ranges::min(found, {}, &Candidate::cost).gains;
            }
        }
        return std::nullopt;
    }

    /// The true peaks lie between the grid's points, so points are added around them until they too are kept.
    [[nodiscard]] Gains polished(Gains gains, const Aim& aim, double peak) {
        constexpr int mostRounds = 8;
        const double justInside = peak - 1e-3 * (peak - 1);
        double penalty = usualPenalty(peak);
        for (int round = 0; round < mostRounds; ++round) {
            const LoopPeaks peaks = peaksOf(valuesOf(gains));
            if (round > 0 && peaks.sensitivity <= peak) {
                break;
            }
            for (const FrequencyGrid::Point& point : peaks.where) {
                loop_.grid.addAround(point);
            }
            gains = improved(gains, aim, justInside, polishing, penalty);
            penalty *= 3;
        }
        return gains;
    }

    /// To as few digits as keep the peak.
    [[nodiscard]] Optimum rounded(const Gains& gains, double peak) const {
        for (int digits = 4;; ++digits) {
            const Values values = valuesOf(gains, digits);
            if (const double reached = peaksOf(values).sensitivity; reached <= peak || digits == 7) {
                return {{space_.form, values, form_.build(values), marginsOf(gainOf(values))},
                        performanceOf(gains).cost,
                        reached};
            }
        }
    }

    RestOfLoop& loop_;
    ControllerSpace space_;
    const SystemForm& form_;
};

/// A PID may leave out its derivative, and does unless that gains something.
std::optional<Optimum> betterOf(const std::optional<Optimum>& plain, const std::optional<Optimum>& full, double peak) {
    if (!plain || !full) {
        return plain ? plain : full;
    }
    if (plain->peak > peak || full->peak > peak) {
        return full->peak < plain->peak ? full : plain;
    }
    return full->cost < plain->cost - worthTheNoise ? full : plain;
}

/// The best PI, with its pole moved up from 0 to a decade below its zero, or lower if that is too near the crossover.
ControllerSpace lagLike(const Tuned& asPi, const RestOfLoop& loop) {
    constexpr double belowCrossover = 5;
    const double lead = roundToDigits(asPi.values[0] / asPi.values[1], 4);
    const double crossover = loop.grid.crossovers(loop.problem.discretised(asPi.controller)).low / loop.scale.dt;
    return lagSpace(loop.scale, lead, roundToDigits(std::max(10 * lead, belowCrossover / crossover), 4));
}

} // namespace

std::optional<Tuned> tuneForPeak(const TuningProblem& problem, ControllerKind kind, double peak) {
    RestOfLoop loop(problem);
    const auto bestIn = [&](ControllerSpace space, const std::optional<Optimum>& rival = {}) {
        return PeakSearch(loop, std::move(space)).best(peak, rival);
    };
    std::optional<Optimum> found;
    if (kind == ControllerKind::pidControl) {
        const std::optional<Optimum> full = bestIn(pidSpace(loop.scale));
        found = betterOf(bestIn(piSpace(loop.scale), full), full, peak);
    } else {
        found = bestIn(kind == ControllerKind::lead ? leadSpace(loop.scale) : piSpace(loop.scale));
    }
    if (kind == ControllerKind::lag && found) {
        found = bestIn(lagLike(found->tuned, loop));
    }
    return found && found->tuned.margins.stable() ? std::optional(found->tuned) : std::nullopt;
}

} // namespace leadlag
