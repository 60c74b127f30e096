#include "core/loop/loop_step.hpp"

#include "core/analysis/step_search.hpp"
#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t coarsePoints = 400;

double steadyGainOf(const Model& model) {
    return model.num().back() / model.den().back();
}

double steadyGainOf(const Chain& chain) {
    double gain = 1;
    for (const Recurrence& section : chain.sections) {
        gain *= section.L3 / section.A;
    }
    return gain;
}

/// One step of a run, and how long the run shows its effect alone.
struct StepInRun {
    Range times;
    double final;
    bool isLoad;
};

StepInRun stepOfInput(const LoopSetup& setup, const std::optional<Sampling>& sampling) {
    const bool isLoad = setup.input.isLoad;
    const double end = setup.loadTime.value_or(setup.end());
    return {{setup.beginning, end > setup.beginning ? end : setup.end()},
            setup.input.signal->at(setup.beginning) * steadyChangeOf(setup.loop, isLoad, sampling).output + 0.0,
            isLoad};
}

StepInRun stepOfLoad(const LoopSetup& setup, const std::optional<Sampling>& sampling) {
    const double size = setup.input.loadStep->at(setup.end());
    return {{setup.loadTime.value_or(0), setup.end()},
            size * steadyChangeOf(setup.loop, true, sampling).output + 0.0,
            true};
}

/// A run's y(t) as the step searches read it: at enough times to show every turn, and between them where they ask.
class StepCurve {
public:
    struct Point {
        double t;
        double distance; ///< in the units of y, unless the curve rises
    };

    StepCurve(const StepInRun& step, std::function<double(double)> yAt)
        : yAt_(std::move(yAt)), beginning_(step.times.low), final_(step.final), rises_(!step.isLoad && final_ != 0),
          unit_(rises_ ? final_ : 1) {}

    void add(double t, double y) { points_.push_back({t, distanceOf(y)}); }

    void addEvenly(Range times, std::size_t intervals) {
        for (std::size_t i = 0; i <= intervals; ++i) {
            const double t = times.low + times.size() * static_cast<double>(i) / static_cast<double>(intervals);
            add(t, yAt_(t));
        }
    }

    [[nodiscard]] double crossing(const Point& from, const Point& to, double level) const {
        constexpr int halvings = 12;
        const auto isBefore = [&](double t) { return (distanceOf(yAt_(t)) < level) == (from.distance < level); };
        return lastWhere(isBefore, from.t, to.t, halvings);
    }

    [[nodiscard]] LoopStep figures() const {
        LoopStep step{.final = final_};
        if (points_.size() < 2) {
            return step;
        }
        step.peak = peak();
        step.settlingTime = settlingTime(settlingBand * (rises_ ? 1 : std::abs(step.peak)));
        if (rises_) {
            RiseSearch rise;
            rise.follow(*this, points_);
            step.riseTime = rise.time();
        }
        return step;
    }

private:
    [[nodiscard]] double distanceOf(double y) const { return (y - final_) / unit_; }
    [[nodiscard]] double yOf(const Point& point) const { return final_ + unit_ * point.distance; }

    [[nodiscard]] double peak() const {
        constexpr int bits = 10;
        const auto size = [this](double y) { return rises_ ? y / final_ : std::abs(y); };
        const auto largest = std::ranges::max_element(points_, {}, [&](const Point& p) { return size(yOf(p)); });
        // A time occurs twice where the drive changes, so the neighbours are two points away.
        const double from = std::ranges::prev(largest, 2, points_.begin())->t;
        const double to = std::ranges::next(largest, 2, points_.end() - 1)->t;
        const double between = minimumBetween([&](double t) { return -size(yAt_(t)); }, from, to, bits);
        return std::ranges::max(yOf(*largest), yAt_(between), {}, size);
    }

    /// A curve that has only just come into the band may be on its way through it.
    [[nodiscard]] std::optional<double> settlingTime(double band) const {
        constexpr double latestBelieved = 0.95;
        const auto late =
            std::ranges::upper_bound(points_, std::lerp(beginning_, points_.back().t, latestBelieved), {}, &Point::t);
        const auto inside = [band](const Point& point) { return std::abs(point.distance) <= band; };
        if (!std::all_of(std::ranges::prev(late, 1, points_.begin()), points_.end(), inside)) {
            return std::nullopt;
        }
        return std::max(narrow(lastEntry(*this, points_, band).value_or(0)) - beginning_, 0.0);
    }

    std::function<double(double)> yAt_;
    double beginning_;
    double final_;
    bool rises_; // to a set point; any other response is judged by its peak
    double unit_;
    std::vector<Point> points_;
};

} // namespace

// The steady gains may be infinite, but a stable loop never multiplies that by zero.
SteadyChange steadyChangeOf(const Loop& loop, bool fromLoad, const std::optional<Sampling>& sampling) {
    const double c =
        sampling ? steadyGainOf(discretiseChain(loop.controller, *sampling)) : steadyGainOf(loop.controller);
    const double p = steadyGainOf(loop.plant);
    const double closed = 1 / (1 + 1 / (c * p));
    if (fromLoad) {
        return {1 / (1 / p + c), -closed};
    }
    const double weight = loop.pid && loop.pid->ki == 0 ? loop.pid->b : 1; // an integral makes up for it
    return {weight * closed, weight / (1 / c + p)};
}

LoopStep continuousLoopStep(const LoopSimulation& simulation, Cancellation cancellation) {
    const StepInRun step = stepOfInput(simulation, {});
    const double resting = simulation.input.operatingPoint.output;
    const Timeline& timeline = simulation.timeline;
    ContinuousLoop reference = simulation.reference;
    StepCurve curve(step, [&](double t) { return reference.at(t, cancellation) - resting; });
    const std::size_t first = timeline.indexAt(step.times.low);
    const std::size_t last = timeline.indexAt(step.times.high);
    if (last - first < coarsePoints) {
        curve.addEvenly(step.times, coarsePoints);
        return curve.figures();
    }
    for (std::size_t i = first; i <= last; ++i) {
        curve.add(narrow(timeline.time(i)), simulation.exact[i] - resting);
    }
    return curve.figures();
}

LoopStep sampledLoopStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                         Cancellation cancellation) {
    const StepInRun step = stepOfInput(simulation, sampling);
    const double resting = simulation.input.operatingPoint.output;
    TrueOutput output(simulation, run, cancellation);
    StepCurve curve(step, [&](double t) { return output.at(t) - resting; });
    output.trace(step.times, coarsePoints, [&](double t, double y) { curve.add(t, y - resting); });
    return curve.figures();
}

LoopStep continuousLoadStep(const LoopSimulation& simulation, Cancellation cancellation) {
    const StepInRun step = stepOfLoad(simulation, {});
    const Timeline& timeline = simulation.timeline;
    ContinuousLoop reference = simulation.reference;
    StepCurve curve(step, [&](double t) { return reference.effectOfLoadStep(t, cancellation); });
    curve.addEvenly(step.times, std::max(coarsePoints, timeline.count() - timeline.indexAt(step.times.low)));
    return curve.figures();
}

LoopStep sampledLoadStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                         Cancellation cancellation) {
    const StepInRun step = stepOfLoad(simulation, sampling);
    const LoopRun undisturbedRun = runWithoutLoadStep(simulation, sampling, cancellation);
    TrueOutput output(simulation, run, cancellation);
    TrueOutput undisturbed(simulation, undisturbedRun, cancellation);
    StepCurve curve(step, [&](double t) { return output.at(t) - undisturbed.at(t); });
    std::vector<double> without; // both are traced at the same times
    undisturbed.trace(step.times, coarsePoints, [&](double /*t*/, double y) { without.push_back(y); });
    std::size_t next = 0;
    output.trace(step.times, coarsePoints, [&](double t, double y) { curve.add(t, y - without.at(next++)); });
    return curve.figures();
}

} // namespace leadlag
