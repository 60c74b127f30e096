#include "core/loop/tuning/for_margin.hpp"

#include "core/analysis/frequency.hpp"
#include "core/loop/tuning/margin_solver.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/scalar_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

/// Tried in turn when no margin is asked for. The later ones are for plants that allow no better.
constexpr std::array usualMargins{60.0, 45.0, 75.0, 30.0, 90.0, 105.0, 120.0, 20.0, 10.0, 5.0};
constexpr double crossoversPerDecade = 8;
constexpr int edgeHalvings = 8;

/// A margin by itself puts the peak sensitivity at 1/(2·sin(margin/2)) or more. A sound loop is not far above that.
double soundSensitivity(double degrees) {
    return std::max(usualPeakSensitivity, 1.25 / (2 * std::sin(degrees * pi / 360)));
}

class Tuner {
public:
    Tuner(const TuningProblem& problem, ControllerKind kind)
        : solver_(problem, kind), kind_(kind), nyquist_(pi / problem.sampling.dt) {
        constexpr double belowSlowest = 100;
        constexpr double aboveFastest = 3; // the model says little about a plant far beyond its poles
        constexpr double belowNyquist = 10;
        Range speeds;
        for (const std::complex<double> pole : problem.plant.poles()) {
            speeds.include(pole == 0.0 ? notANumber : std::abs(pole));
        }
        speeds.include(1 / problem.plant.delay());
        fastestSensible_ = std::min(nyquist_ / belowNyquist, speeds.empty() ? infinity : aboveFastest * speeds.high);
        const Range span{std::min({speeds.low, 1 / problem.latency, fastestSensible_}) / belowSlowest, 0.9 * nyquist_};
        const double count = std::min(crossoversPerDecade * std::log10(span.high / span.low), 200.0);
        crossovers_ = logSpaced(span, static_cast<std::size_t>(count));
    }

    /// The best that meets whichever goals are given.
    [[nodiscard]] std::optional<Tuned> find(std::optional<double> omega, std::optional<double> degrees) const {
        std::optional<Tuned> safest;
        const auto isSound = [&](double atOmega, double atDegrees) {
            const TuningSolver::Attempt attempt = solver_.attempt(atOmega, atDegrees);
            if (!attempt.works()) {
                return false;
            }
            const Tuned tuned = solver_.resultOf(attempt);
            if (!safest || tuned.margins.peakSensitivity < safest->margins.peakSensitivity) {
                safest = tuned;
            }
            return (omega || attempt.moderate) && tuned.margins.peakSensitivity <= soundSensitivity(atDegrees);
        };
        const std::vector<double> margins =
            degrees ? std::vector{*degrees} : std::vector(usualMargins.begin(), usualMargins.end());
        for (const double margin : margins) {
            const auto soundAt = [&](double at) { return isSound(at, margin); };
            const std::optional<double> found = omega ? omega : fastestWhere(soundAt);
            if (found && soundAt(*found)) {
                return solver_.resultOf(solver_.attempt(*found, margin));
            }
        }
        if (omega && !degrees && !safest) {
            const std::optional<double> margin = nearestMargin(*omega, usualMargins.front());
            return margin ? find(omega, margin) : std::nullopt;
        }
        for (const double at : omega || safest ? std::vector<double>{} : crossovers_) { // however fast it must be
            for (const double margin : margins) {
                (void)isSound(at, margin);
            }
        }
        return safest;
    }

    [[nodiscard]] UnreachableGoals refusal(std::optional<double> omega, std::optional<double> degrees) const {
        std::string text = fmt::format("No {} gives this plant a stable loop", infoOf(kind_).label);
        text += degrees ? fmt::format(" with {}° of phase margin", shortText(*degrees)) : "";
        text += omega ? fmt::format(" and its crossover at {} Hz. ", shortText(*omega / twoPi)) : " at any crossover.";
        const double margin = degrees.value_or(usualMargins.front());
        text += omega ? reasonAt(*omega, margin) : "";

        std::optional<TuningGoals> nearest;
        if (const std::optional<double> other = omega ? nearestCrossover(*omega, margin) : std::nullopt) {
            text += fmt::format(" {}° can be had at {} Hz.", shortText(margin), shortText(*other / twoPi));
            nearest = {kind_, roundToDigits(*other / twoPi, 3), margin};
        }
        if (const std::optional<double> other = omega ? nearestMargin(*omega, margin) : std::nullopt) {
            text += fmt::format(" At this crossover the nearest margin is {}°.", shortText(*other));
            nearest = nearest.value_or(TuningGoals{kind_, *omega / twoPi, other});
        }
        if (!nearest) {
            nearest = nearestAnywhere(margin);
            text += nearest ? fmt::format(" The nearest found is {}° at {} Hz.",
                                          shortText(nearest->phaseMargin.value_or(0)),
                                          shortText(nearest->crossoverHz.value_or(0)))
                            : "";
        }
        return {text, nearest};
    }

private:
    /// A crossover of that many digits in Hz, at or just inside an edge of those that hold.
    template <typename Holds>
    static std::optional<double> roundCrossover(Holds holds, double inside, double outside, int digits) {
        const double edge = lastWhere(holds, inside, outside, edgeHalvings) / twoPi;
        const double lastDigit = std::pow(10.0, std::floor(std::log10(edge)) + 1 - digits);
        for (const double steps : {0.0, 1.0, 2.0}) {
            const double omega =
                twoPi * roundToDigits(edge + std::copysign(steps * lastDigit, inside - outside), digits);
            if (holds(omega)) {
                return omega;
            }
        }
        return std::nullopt;
    }

    template <typename Holds>
    [[nodiscard]] std::optional<double> fastestWhere(Holds holds) const {
        double faster = fastestSensible_;
        for (auto at = crossovers_.rbegin(); at != crossovers_.rend(); ++at) {
            if (*at < fastestSensible_) {
                if (holds(*at)) {
                    return roundCrossover(holds, *at, faster, 2).value_or(*at);
                }
                faster = *at;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<double> nearestCrossover(double omega, double degrees) const {
        const auto works = [&](double at) { return solver_.attempt(at, degrees).works(); };
        std::vector<double> byDistance = crossovers_;
        std::ranges::stable_sort(byDistance, {}, [omega](double at) { return std::abs(std::log(at / omega)); });
        const auto found = std::ranges::find_if(byDistance, works);
        if (found == byDistance.end()) {
            return std::nullopt;
        }
        const double ratio = crossovers_[1] / crossovers_[0];
        return roundCrossover(works, *found, std::clamp(omega, *found / ratio, *found * ratio), 3);
    }

    /// In tenths of a degree.
    [[nodiscard]] std::optional<double> nearestMargin(double omega, double degrees) const {
        const auto works = [&](double at) { return at > 0 && at < 180 && solver_.attempt(omega, at).works(); };
        constexpr int stride = 3;
        for (int away = stride; away < 180; away += stride) {
            for (const int side : {-1, 1}) {
                if (const double at = std::round(degrees) + side * away; works(at)) {
                    const double tenths = 10 * lastWhere(works, at, at - side * stride, edgeHalvings);
                    const double rounded = (side > 0 ? std::ceil(tenths) : std::floor(tenths)) / 10;
                    return works(rounded) ? rounded : at;
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<TuningGoals> nearestAnywhere(double degrees) const {
        constexpr int stride = 5;
        for (int away = 0; away < 180; away += stride) {
            for (const int side : {-1, 1}) {
                const double margin = std::round(degrees) + side * away;
                if (const auto omega =
                        margin > 0 && margin < 180 ? nearestCrossover(fastestSensible_, margin) : std::nullopt) {
                    return TuningGoals{kind_, roundToDigits(*omega / twoPi, 3), margin};
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::string reasonAt(double omega, double degrees) const {
        switch (solver_.attempt(omega, degrees).fault) {
        case TuningSolver::Fault::aboveNyquist:
            return fmt::format("That is not below the Nyquist frequency, {} Hz.", shortText(nyquist_ / twoPi));
        case TuningSolver::Fault::unstable:
            return "The one that has that gain and phase there makes the loop unstable.";
        case TuningSolver::Fault::otherCrossover:
            return "The one that has that gain and phase there crosses over elsewhere too, with less margin.";
        default:
            const double plant = solver_.plantPhase(omega);
            const Range offered = solver_.controllerPhases(omega);
            return fmt::format("There the plant, with the hold and the latency, has a phase of {}°, so the controller "
                               "would need {}°. A {} gives {}° to {}°.",
                               shortText(plant, 3), shortText(degrees - 180 - plant, 3), infoOf(kind_).label,
                               shortText(std::round(offered.low) + 0.0), shortText(std::round(offered.high) + 0.0));
        }
    }

    TuningSolver solver_;
    ControllerKind kind_;
    double nyquist_;
    double fastestSensible_;
    std::vector<double> crossovers_;
};

std::optional<double> crossoverOmegaOf(const TuningGoals& goals) {
    return goals.crossoverHz ? std::optional(twoPi * *goals.crossoverHz) : std::nullopt;
}

} // namespace

std::optional<Tuned> tuneForMargin(const TuningProblem& problem, const TuningGoals& goals) {
    const Tuner tuner(problem, goals.kind);
    std::optional<Tuned> tuned = tuner.find(crossoverOmegaOf(goals), goals.phaseMargin);
    // The bound on the peak can make a smaller margin give a slower loop. A single controller keeps that answer, which
    // scripts may rely on. A stage of a chain is at least as fast as with the usual margin.
    if (tuned && problem.otherStages && !goals.crossoverHz && goals.phaseMargin.value_or(180) < usualMargins.front()) {
        const auto crossoverOf = [](const Tuned& each) { return each.margins.phaseMargin.value_or(Margin{}).omega; };
        const std::optional<Tuned> usual = tuner.find(std::nullopt, usualMargins.front());
        if (usual && crossoverOf(*usual) > crossoverOf(*tuned)) {
            return tuner.find(crossoverOf(*usual), goals.phaseMargin).value_or(*tuned);
        }
    }
    return tuned;
}

UnreachableGoals whyNoTuningForMargin(const TuningProblem& problem, const TuningGoals& goals) {
    return Tuner(problem, goals.kind).refusal(crossoverOmegaOf(goals), goals.phaseMargin);
}

} // namespace leadlag
