#include "core/loop/tuning/margin_solver.hpp"

#include "core/analysis/frequency.hpp"
#include "core/discretisation/chain_response.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Near the Nyquist frequency the phase need not be monotonic in the shape, so it is scanned before it is solved.
constexpr std::size_t shapesScanned = 12;
/// Enough to keep the margin to a thousandth of a degree, and few enough to read.
constexpr int tunedDigits = 6;
constexpr double marginObtainedWithin = 0.02; // degrees
constexpr double crossoverObtainedWithin = 1e-2;

} // namespace

TuningSolver::TuningSolver(const TuningProblem& problem, ControllerKind kind)
    : family_(familyOf(kind)), form_(formNamed(family_.form)), problem_(problem), dt_(problem.sampling.dt),
      plant_(problem.heldPlant()), otherStages_(problem.otherStagesTimes(1)), sign_(problem.stabilisingSign()) {
    (void)chainOf(family_.values(1, 1, 1 / dt_, dt_)); // the method must apply to this kind
}

Chain TuningSolver::chainOf(const Values& values) const {
    return problem_.discretised(form_.build(values));
}

std::complex<double> TuningSolver::responseAt(double omega, double shape) const {
    return responseOf(chainOf(family_.values(shape, 1, omega, dt_)), omega * dt_) /
           responseOf(otherStages_, omega * dt_);
}

double TuningSolver::plantPhase(double omega) const {
    const LoopGain gain(problem_.otherStagesTimes(sign_), plant_, dt_);
    return gain.phase(gain.nuAt(omega)) * 180 / pi;
}

Range TuningSolver::controllerPhases(double omega) const {
    Range phases;
    for (const double shape : logSpaced(family_.shapes, shapesScanned)) {
        phases.include(std::arg(responseAt(omega, shape)) * 180 / pi);
    }
    return phases;
}

TuningSolver::Attempt TuningSolver::attempt(double omega, double degrees) const {
    if (omega * dt_ >= pi) {
        return {Fault::aboveNyquist};
    }
    const std::complex<double> wanted =
        -std::polar(1.0, degrees * pi / 180) /
        (sign_ * responseOf(plant_, omega * dt_) * responseOf(otherStages_, omega * dt_));
    const auto phaseMiss = [&](double shape) { return std::arg(responseAt(omega, shape)) - std::arg(wanted); };
    const std::vector<double> shapes = logSpaced(family_.shapes, shapesScanned);
    const bool startsAbove = phaseMiss(shapes.front()) > 0;
    const auto beyond =
        std::ranges::find_if(shapes, [&](double shape) { return (phaseMiss(shape) > 0) != startsAbove; });
    if (beyond == shapes.end() || !std::isnormal(std::abs(wanted))) {
        return {Fault::outOfReach};
    }
    const double shape = signChangeBetween(phaseMiss, *(beyond - 1), *beyond);
    Values values = family_.values(shape, sign_ * std::abs(wanted / responseAt(omega, shape)), omega, dt_);
    for (double& value : values) {
        value = roundToDigits(value, tunedDigits);
    }
    const LoopGain gain(chainOf(values), plant_, dt_);
    const Verdict verdict = verdictOn(gain);
    if (!verdict.stable()) {
        return {Fault::unstable};
    }
    if (!verdict.phaseMargin || std::abs(verdict.phaseMargin->value - degrees) > marginObtainedWithin ||
        std::abs(verdict.phaseMargin->omega / omega - 1) > crossoverObtainedWithin) {
        return {Fault::otherCrossover};
    }
    return {Fault::none, values, gain, family_.moderate.contains(shape)};
}

Tuned TuningSolver::resultOf(const Attempt& attempt) const {
    return {family_.form, attempt.values, form_.build(attempt.values), marginsOf(attempt.gain.value())};
}

} // namespace leadlag
