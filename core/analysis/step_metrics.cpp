#include "core/analysis/step_metrics.hpp"

#include "core/simulation/exact_curve.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

/// Where `holds` stops being true between a time at which it is and one at which it is not.
template <typename Predicate>
double boundary(double inside, double outside, Predicate holds) {
    for (int i = 0; i < 200 && std::abs(outside - inside) > 1e-9 * std::abs(outside); ++i) {
        const double middle = (inside + outside) / 2;
        (holds(middle) ? inside : outside) = middle;
    }
    return outside;
}

/// The first t > 0 at which y' = 0, or 0 if there is none. With a constant input, y' is a sum of the two modes.
double firstTurn(const System& system, const Motion& initial, Wide settled) {
    if (system.order() < 2) {
        return 0;
    }
    const Wide d1 = Wide{system.den.s1} / system.den.s2;
    const Wide d0 = Wide{system.den.s0} / system.den.s2;
    const RootPair poles = monicRoots(d1, d0);
    const Wide pull = d0 * (settled - initial.y);
    if (const Wide v = poles.larger.imag(); v != 0) {
        const Wide angle = std::atan2(-initial.dy * v, pull - d1 * initial.dy / 2);
        return narrow((angle - widePi * std::ceil(angle / widePi - 1)) / v);
    }
    const Wide gap = (poles.smaller - poles.larger).real();
    const Wide whenRepeated = -initial.dy / (pull + poles.smaller.real() * initial.dy);
    const double turn = narrow(gap == 0 ? whenRepeated : std::log1p(gap * whenRepeated) / gap);
    return turn > 0 && std::isfinite(turn) ? turn : 0;
}

} // namespace

// Between turning points the curve is monotonic, and those are known, so every crossing can be bisected.
std::optional<StepMetrics> stepMetricsOf(const System& system, Cancellation cancellation) {
    if (system.order() == 0 || stabilityOf(system) != Stability::stable) {
        return std::nullopt;
    }
    const Wide settled = Wide{system.num.s0} / system.den.s0;
    const std::complex<double> slowest = system.den.roots().back();
    const double horizon = 800 / -slowest.real();
    if (settled == 0 || !std::isnormal(horizon)) {
        return std::nullopt;
    }
    const ExactCurve curve(system, std::make_shared<SmoothSignal>(LocalInput{.derivatives = {1}}), automaticStart, 1);
    const auto progress = [&](double t) { return narrow(ExactCurve(curve).at(t, cancellation) / settled); };
    const double halfCycle = slowest.imag() == 0 ? horizon : std::min(pi / std::abs(slowest.imag()), horizon);
    const double turn = firstTurn(system, curve.initial(), settled);

    const auto reaches = [&](double level) {
        const auto below = [&](double t) { return progress(t) < level; };
        if (!below(0)) {
            return 0.0;
        }
        return below(turn) ? boundary(turn, turn + halfCycle, below) : boundary(0, turn, below);
    };
    const auto unsettled = [&](double t) { return std::abs(progress(t) - 1) > 0.02; };
    double settling = 0;
    if (unsettled(turn)) {
        const double laterTurns =
            std::floor(std::log(std::abs(progress(turn) - 1) / 0.02) / (-slowest.real() * halfCycle));
        const double lastOutside = turn + laterTurns * halfCycle;
        const double side = progress(lastOutside) > 1 ? 1 : -1;
        settling =
            boundary(lastOutside, lastOutside + halfCycle, [&](double t) { return side * (progress(t) - 1) > 0.02; });
    } else if (unsettled(0)) {
        settling = boundary(0, turn, unsettled);
    }
    const double highest = std::max({progress(0), progress(turn), progress(turn + halfCycle)});
    return StepMetrics{reaches(0.9) - reaches(0.1), highest > 1 + 1e-12 ? highest - 1 : 0, settling};
}

} // namespace leadlag
