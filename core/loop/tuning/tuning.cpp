#include "core/loop/tuning/tuning.hpp"

#include "core/loop/tuning/for_margin.hpp"
#include "core/loop/tuning/for_peak.hpp"
#include "core/numerics/number_text.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace leadlag {
namespace {

void checkGoals(const TuningGoals& goals) {
    if (goals.crossoverHz && !(*goals.crossoverHz > 0 && std::isfinite(*goals.crossoverHz))) {
        throw Error("The crossover is " + exactText(*goals.crossoverHz) + " Hz. It must be finite and above zero.");
    }
    if (goals.phaseMargin && !(*goals.phaseMargin > 0 && *goals.phaseMargin < 180)) {
        throw Error("The phase margin is " + exactText(*goals.phaseMargin) + "°. It must lie between 0° and 180°.");
    }
    if (goals.peakSensitivity && !peaksToTuneFor.contains(*goals.peakSensitivity)) {
        throw Error(
            fmt::format("The peak sensitivity is {}. It must be from {} to {}; 1.2 is gentle and 2 is aggressive.",
                        exactText(*goals.peakSensitivity), peaksToTuneFor.low, peaksToTuneFor.high));
    }
    if (goals.peakSensitivity && (goals.crossoverHz || goals.phaseMargin)) {
        throw Error("Tune either for a peak sensitivity, or for a crossover and a phase margin, but not for both.");
    }
}

/// The searches span many decades on each side of it. Any other fault in it is reported where it is first used.
void checkPeriodToTuneAt(double dt) {
    constexpr Range searchable{1e-100, 1e100};
    if (dt > 0 && std::isfinite(dt) && !searchable.contains(dt)) {
        throw Error("Δt is " + exactText(dt) + " s. To tune a loop it must be from 1e-100 to 1e100 s.");
    }
}

double integralGainOf(const Tuned& pid) {
    return std::abs(pid.values.at(1));
}

/// With no goal but the kind. The fixed shapes suit most plants, and for the rest the search for a peak does better.
std::optional<Tuned> soundTuning(const TuningProblem& problem, ControllerKind kind) {
    constexpr double muchLower = 0.8;
    std::optional<Tuned> shaped = tuneForMargin(problem, {kind});
    if (shaped && shaped->margins.peakSensitivity <= highestSoundPeak) {
        return shaped;
    }
    std::optional<Tuned> searched = tuneForPeak(problem, kind, usualPeakSensitivity);
    const auto isWorthChanging = [&](double peak) {
        return !shaped || peak <= std::max(usualPeakSensitivity, muchLower * shaped->margins.peakSensitivity);
    };
    return searched && isWorthChanging(searched->margins.peakSensitivity) ? searched : shaped;
}

/// A PI is a PID too, so it is given where the PID's fixed shape fails, or has less integral gain.
std::optional<Tuned> pidNoWorseThanPi(const TuningProblem& problem, TuningGoals goals) {
    const bool isOpen = !goals.crossoverHz && !goals.phaseMargin;
    std::optional<Tuned> full = isOpen ? soundTuning(problem, goals.kind) : tuneForMargin(problem, goals);
    if (full && goals.crossoverHz) { // at one crossover, a derivative only makes room for more integral gain
        return full;
    }
    goals.kind = ControllerKind::piControl;
    std::optional<Tuned> plain = isOpen ? soundTuning(problem, goals.kind) : tuneForMargin(problem, goals);
    const auto losesToPi = [&](const std::optional<Tuned>& pid) {
        return plain &&
               (!pid || (integralGainOf(*pid) < integralGainOf(*plain) &&
                         plain->margins.peakSensitivity <= std::max(highestSoundPeak, pid->margins.peakSensitivity)));
    };
    if (isOpen && losesToPi(full)) {
        full = tuneForPeak(problem, ControllerKind::pidControl, usualPeakSensitivity);
    }
    return losesToPi(full) ? plain : full;
}

std::optional<Tuned> findTuning(const TuningProblem& problem, const TuningGoals& goals) {
    if (goals.peakSensitivity) {
        return tuneForPeak(problem, goals.kind, *goals.peakSensitivity);
    }
    if (goals.kind == ControllerKind::pidControl) {
        return pidNoWorseThanPi(problem, goals);
    }
    return goals.crossoverHz || goals.phaseMargin ? tuneForMargin(problem, goals) : soundTuning(problem, goals.kind);
}

std::string adviceWhenNoneIsStable(const TuningProblem& problem, ControllerKind kind) {
    const bool integrates = kind == ControllerKind::piControl || kind == ControllerKind::pidControl;
    if (integrates &&
        (problem.plant.num().back() == 0 || (problem.otherStages && problem.otherStages->num().back() == 0))) {
        return "A zero at s = 0 cancels the integrator, whose output would then drift. Try a lead.";
    }
    return problem.plant.delay() + problem.latency > problem.sampling.dt
               ? "Try another kind. The dead time and latency may be too long for any."
               : "Try another kind, or a shorter Δt.";
}

[[noreturn]] void refuseGoals(const TuningProblem& problem, const TuningGoals& goals) {
    const std::string advice = adviceWhenNoneIsStable(problem, goals.kind);
    if (!goals.crossoverHz && !goals.phaseMargin) {
        throw UnreachableGoals(
            fmt::format("No {} was found that gives this plant a stable loop. {}", infoOf(goals.kind).label, advice),
            {});
    }
    const UnreachableGoals refusal = whyNoTuningForMargin(problem, goals);
    const std::string reason = refusal.what();
    if (refusal.nearest()) {
        throw UnreachableGoals(reason, refusal.nearest());
    }
    if (tuneForPeak(problem, goals.kind, usualPeakSensitivity)) {
        throw UnreachableGoals(reason + " Tuning for a peak sensitivity tries more shapes, and finds a stable loop.",
                               TuningGoals{.kind = goals.kind, .peakSensitivity = usualPeakSensitivity});
    }
    throw UnreachableGoals(reason + ' ' + advice, {});
}

} // namespace

Tuned tune(const TuningProblem& problem, const TuningGoals& goals) {
    checkGoals(goals);
    checkPeriodToTuneAt(problem.sampling.dt);
    if (std::optional<Tuned> tuned = findTuning(problem, goals)) {
        return *std::move(tuned);
    }
    refuseGoals(problem, goals);
}

} // namespace leadlag
