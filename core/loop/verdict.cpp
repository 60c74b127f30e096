#include "core/loop/margins.hpp"

#include <algorithm>
#include <cmath>

// Nyquist's criterion. L can go round −1 only while |L| > 1, so the phases at the ends of those stretches of frequency
// count the encirclements. That costs no more for a dead time of a million samples than for none.

namespace leadlag {
namespace {

/// Nearer to −1 than this, in phase and in gain, L is taken to pass through it.
constexpr double touching = 1e-9;

/// Rises by 2 each time the phase rises through an odd number of half turns, and is midway when exactly there.
double crossingsBelow(double halfTurns) {
    return std::floor((halfTurns + 1) / 2) + std::ceil((halfTurns + 1) / 2);
}

/// A frequency inside the stretch that ends at crossover i, or after the last.
double insideStretch(const std::vector<double>& crossovers, std::size_t i) {
    if (crossovers.empty()) {
        return std::numbers::egamma; // any will do that is unlikely to be a root
    }
    if (i == 0 || i == crossovers.size()) {
        return i == 0 ? crossovers.front() / 2 : crossovers.back() * 2;
    }
    return crossovers[i - 1] + (crossovers[i] - crossovers[i - 1]) / 2;
}

/// Where L passes through −1, the pole that this means is on the axis, and is not counted.
double countUnstablePoles(const LoopGain& gain, const std::vector<double>& crossovers) {
    const auto growing = [](std::complex<double> pole) { return pole.real() > 0; };
    auto count = static_cast<double>(std::ranges::count_if(gain.poles(), growing));
    for (std::size_t i = 0; i <= crossovers.size(); ++i) {
        if (gain.logGain(insideStretch(crossovers, i)) <= touching) {
            continue;
        }
        const bool isLast = i == crossovers.size();
        if (isLast && gain.windsForEver()) {
            return infinity;
        }
        const double from = i == 0 ? gain.halfTurnsAtStart() : (gain.phase(crossovers[i - 1]) - touching) / pi;
        const double to = isLast ? gain.halfTurnsAtEnd() : (gain.phase(crossovers[i]) + touching) / pi;
        count -= crossingsBelow(to) - crossingsBelow(from);
    }
    return count;
}

/// How many times L is −1 at an end of the axis, where one real pole is then on the boundary.
int countTouchingEnds(const LoopGain& gain) {
    const bool atStart = std::abs(gain.logGain(0)) <= touching && gain.halfTurnsAtStart() % 2 != 0;
    const bool atEnd =
        std::abs(gain.logGain(infinity)) <= touching && (gain.halfTurnsAtEnd() % 2 != 0 || gain.windsForEver());
    return (atStart ? 1 : 0) + (atEnd ? 1 : 0);
}

/// An all-pass of gain 1 has no crossover, yet passes through −1 if its phase does.
bool isAllPassThroughMinusOne(const LoopGain& gain) {
    const auto unity = [&](double nu) { return std::abs(gain.logGain(nu)) <= touching; };
    return unity(0) && unity(1) && unity(infinity) && gain.halfTurnsAtEnd() != gain.halfTurnsAtStart();
}

Stability stabilityOfHiddenPoles(const LoopGain::Roots& poles) {
    Stability worst = Stability::stable;
    for (const std::complex<double> pole : poles) {
        if (pole.real() > 0 || (pole.real() == 0 && std::ranges::count(poles, pole) > 1)) {
            return Stability::unstable;
        }
        worst = pole.real() == 0 ? Stability::marginal : worst;
    }
    return worst;
}

} // namespace

double wrappedDegrees(double angle) {
    const double degrees = std::remainder(angle, twoPi) * 180 / pi;
    return degrees <= -180 ? 180 : degrees + 0.0;
}

Verdict verdictOn(const LoopGain& gain) {
    const std::vector<double> crossovers = gain.crossovers();
    Verdict verdict{.crossovers = crossovers.size()};
    for (const double nu : crossovers) {
        const double degrees = wrappedDegrees(gain.phase(nu) + pi);
        if (!verdict.phaseMargin || std::abs(degrees) < std::abs(verdict.phaseMargin->value)) {
            verdict.phaseMargin = {degrees, gain.omegaAt(nu)};
        }
    }
    const int touchingEnds = countTouchingEnds(gain);
    const bool touches = touchingEnds > 0 || (crossovers.empty() && isAllPassThroughMinusOne(gain)) ||
                         (verdict.phaseMargin && std::abs(verdict.phaseMargin->value) * pi / 180 <= touching);
    if (countUnstablePoles(gain, crossovers) > touchingEnds) {
        verdict.stability = Stability::unstable;
    } else if (touches) {
        verdict.stability = Stability::marginal;
    }
    const Stability hidden = stabilityOfHiddenPoles(gain.hiddenPoles());
    verdict.spoiltByHiddenPole = hidden != Stability::stable;
    verdict.stability = std::max(verdict.stability, hidden);
    return verdict;
}

} // namespace leadlag
