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

/// The steady gains may be infinite, but a stable loop never multiplies that by zero.
double finalValueOf(const LoopSetup& setup, double controllerGain) {
    const double plantGain = setup.loop.plant.num().back() / setup.loop.plant.den().back();
    const double gain =
        setup.input.isLoad ? 1 / (1 / plantGain + controllerGain) : 1 / (1 + 1 / (controllerGain * plantGain));
    return setup.input.signal->at(setup.beginning) * gain + 0.0;
}

/// A run's y(t) as the step searches read it: at enough times to show every turn, and between them where they ask.
class StepCurve {
public:
    struct Point {
        double t;
        double distance; ///< in the units of y, unless the curve rises
    };

    StepCurve(const LoopSetup& setup, double controllerGain, std::function<double(double)> yAt)
        : yAt_(std::move(yAt)), beginning_(setup.beginning), final_(finalValueOf(setup, controllerGain)),
          rises_(!setup.input.isLoad && final_ != 0), unit_(rises_ ? final_ : 1) {}

    void add(double t, double y) { points_.push_back({t, distanceOf(y)}); }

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
        const auto late = std::ranges::upper_bound(points_, latestBelieved * points_.back().t, {}, &Point::t);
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

LoopStep continuousLoopStep(const LoopSimulation& simulation, Cancellation cancellation) {
    const Model& controller = simulation.loop.controller;
    ContinuousLoop reference = simulation.reference;
    StepCurve curve(simulation, controller.num().back() / controller.den().back(),
                    [&](double t) { return reference.at(t, cancellation); });
    if (simulation.exact.size() > coarsePoints) {
        for (std::size_t i = 0; i < simulation.exact.size(); ++i) {
            curve.add(narrow(simulation.timeline.time(i)), simulation.exact[i]);
        }
    } else {
        for (std::size_t i = 0; i <= coarsePoints; ++i) {
            const Wide t = simulation.end() * static_cast<Wide>(i) / coarsePoints;
            curve.add(narrow(t), reference.at(t, cancellation));
        }
    }
    return curve.figures();
}

LoopStep sampledLoopStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                         Cancellation cancellation) {
    double gain = 1;
    for (const Recurrence& section : discretiseChain(simulation.loop.controller, sampling).sections) {
        gain *= section.L3 / section.A;
    }
    TrueOutput output(simulation, run, cancellation);
    StepCurve curve(simulation, gain, [&](double t) { return output.at(t); });
    output.trace({0, simulation.end()}, coarsePoints, [&](double t, double y) { curve.add(t, y); });
    return curve.figures();
}

} // namespace leadlag
