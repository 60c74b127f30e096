#include "core/analysis/step_metrics.hpp"

#include "core/analysis/step_envelope.hpp"
#include "core/analysis/step_search.hpp"
#include "core/numerics/scalar_search.hpp"
#include "core/simulation/propagator.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <vector>

namespace leadlag {
namespace {

constexpr Wide leastOvershoot = 1e-12;
/// A step of the search turns the fastest live mode by at most this many radians, so it holds one turning point at
/// most.
constexpr Wide radiansPerStep = 0.4;
constexpr int stepsPerStretch = 16;
/// A search gives up here, after some 5,000 cycles in which the envelope could rule nothing out.
constexpr int mostStretches = 8000;
/// A straight line through what these leave of a step errs by the square of that: 1e-9 of a step for a crossing. The
/// height of a turning point errs only by the square of its time's error.
constexpr int halvingsForCrossing = 14;
constexpr int halvingsForTurn = 8;

/// The step response as its distance from the final value, relative to that: −1 at rest, and 0 once settled.
/// This is a free motion, so it keeps its digits as it dies away.
class Approach {
public:
    struct Point {
        Wide t;
        StateEquations::State state;
        Wide distance;
        Wide slope;
    };

    Approach(const Model& model, Wide steadyGain, Cancellation cancellation)
        : propagator_(model), envelope_(model), cancellation_(cancellation),
          start_(pointAt(0, propagator_.equations().settled(-1 / steadyGain))) {}

    [[nodiscard]] const Point& start() const { return start_; }
    [[nodiscard]] const StepEnvelope& envelope() const { return envelope_; }
    [[nodiscard]] bool exhausted() const { return stretches_ > mostStretches; }

    /// A power of two, like the propagator's tables.
    [[nodiscard]] Wide stepAt(Wide t) const {
        return wide::exp2(wide::floor(wide::log2(radiansPerStep / envelope_.speedAt(t))));
    }

    [[nodiscard]] Point after(const Point& from, Wide elapsed) {
        StateEquations::State state = from.state;
        propagator_.hold(state, 0, elapsed);
        return pointAt(from.t + elapsed, state);
    }

    /// `from` and the next few points, among them every turning point: so the curve is monotonic between neighbours.
    [[nodiscard]] std::vector<Point> stretchFrom(const Point& from, Wide step) {
        cancellation_.check();
        ++stretches_;
        std::vector<Point> points{from};
        for (int i = 0; i < stepsPerStretch; ++i) {
            const Point last = points.back();
            const Point next = after(last, step);
            if (last.slope * next.slope < 0) {
                const Wide turn = timeOfZero([](const Point& p) { return p.slope; }, last, next, halvingsForTurn);
                points.push_back(after(last, turn - last.t));
            }
            points.push_back(next);
        }
        return points;
    }

    /// When the curve passes `level` between two neighbours.
    [[nodiscard]] Wide crossing(const Point& from, const Point& to, Wide level) {
        return timeOfZero([level](const Point& p) { return p.distance - level; }, from, to, halvingsForCrossing);
    }

private:
    [[nodiscard]] Point pointAt(Wide t, const StateEquations::State& state) const {
        const StateEquations& equations = propagator_.equations();
        return {t, state, equations.output(state, 0), equations.slope(state, 0, 0)};
    }

    /// `measure` changes sign between the two points.
    template <typename Measure>
    [[nodiscard]] Wide timeOfZero(Measure measure, Point before, Point beyond, int halvings) {
        assert(before.t <= beyond.t);
        const bool negativeBefore = measure(before) < 0;
        const Wide whole = beyond.t - before.t;
        // Each trial steps on from the last point before the zero. So every span is the whole one halved, and the
        // propagator's tables for it serve again.
        double reached = 0;
        const auto isBefore = [&](double share) {
            const Point trial = after(before, whole * (share - reached));
            if ((measure(trial) < 0) != negativeBefore) {
                beyond = trial;
                return false;
            }
            before = trial;
            reached = share;
            return true;
        };
        (void)lastWhere(isBefore, 0, 1, halvings);
        const Wide span = wide::ldexp(whole, -halvings);
        const Wide fall = measure(before) - measure(beyond);
        return before.t + (fall == 0 ? 0 : span * measure(before) / fall);
    }

    Propagator propagator_;
    StepEnvelope envelope_;
    Cancellation cancellation_;
    Point start_;
    int stretches_ = 0;
};

/// Goes forwards until the curve has risen, and can never again be as high as it has been.
StepMetrics riseAndOvershoot(Approach& approach) {
    RiseSearch rise;
    Approach::Point last = approach.start();
    Wide highest = last.distance;
    while (!approach.exhausted() &&
           (!rise.time() || approach.envelope().at(last.t) > std::max(highest, leastOvershoot))) {
        const std::vector<Approach::Point> points = approach.stretchFrom(last, approach.stepAt(last.t));
        rise.follow(approach, points);
        highest = std::max(highest, std::ranges::max(points, {}, &Approach::Point::distance).distance);
        last = points.back();
    }
    return {.riseTime = rise.time().value_or(0), .overshoot = highest > leastOvershoot ? narrow(highest) : 0};
}

/// Goes backwards from where the envelope enters the band, so that a long ringing need not be followed.
Wide settlingTime(Approach& approach) {
    for (Wide end = approach.envelope().lastOutside(settlingBand); end > 0 && !approach.exhausted();) {
        Wide step = approach.stepAt(end);
        while (approach.stepAt(std::max<Wide>(0, end - stepsPerStretch * step)) < step) {
            step /= 2;
        }
        end = std::max<Wide>(0, end - stepsPerStretch * step);
        const std::vector<Approach::Point> points = approach.stretchFrom(approach.after(approach.start(), end), step);
        if (const std::optional<Wide> entry = lastEntry(approach, points, settlingBand)) {
            return *entry;
        }
    }
    return 0;
}

} // namespace

std::optional<StepMetrics> stepMetricsOf(const Model& model, Cancellation cancellation) {
    const double gain = dcGain(model).value_or(0);
    if (model.order() == 0 || stabilityOf(model) != Stability::stable || !std::isnormal(gain)) {
        return std::nullopt;
    }
    for (const std::complex<double> pole : model.poles()) {
        if (!std::isnormal(pole.real()) || !std::isfinite(pole.imag())) { // its times are beyond a double
            return std::nullopt;
        }
    }
    Approach approach(model, gain, cancellation);
    StepMetrics metrics = riseAndOvershoot(approach);
    metrics.settlingTime = narrow(model.delay() + settlingTime(approach));
    return approach.exhausted() || !std::isfinite(metrics.settlingTime) ? std::nullopt : std::optional(metrics);
}

} // namespace leadlag
