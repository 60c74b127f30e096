#include "core/loop/loop_step.hpp"

#include "core/numerics/scalar_search.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

constexpr std::size_t coarsePoints = 400;

/// A curve at enough times to show every turn, and the means to read it between them.
struct StepCurve {
    std::function<double(double)> at;
    std::vector<double> t{};
    std::vector<double> y{};

    /// When `holds` stops being true between point i and the next.
    template <typename Holds>
    [[nodiscard]] double edgeAfter(std::size_t i, Holds holds) const {
        constexpr int halvings = 12;
        return lastWhere([&](double time) { return holds(at(time)); }, t[i], t[i + 1], halvings);
    }

    [[nodiscard]] std::optional<double> firstReaching(double level) const {
        const auto below = [level](double value) { return value / level < 1; };
        const auto i = static_cast<std::size_t>(std::ranges::find_if_not(y, below) - y.begin());
        if (i == y.size()) {
            return std::nullopt;
        }
        return i == 0 ? t[0] : edgeAfter(i - 1, below);
    }

    template <typename Size>
    [[nodiscard]] double largestBy(Size size) const {
        constexpr int bits = 10;
        const auto i = static_cast<std::size_t>(std::ranges::max_element(y, {}, size) - y.begin());
        const auto depth = [&](double time) { return -size(at(time)); };
        // A time occurs twice where the drive changes, so the neighbours are two points away.
        const double from = t[i < 2 ? 0 : i - 2];
        return std::ranges::max(y[i], at(minimumBetween(depth, from, t[std::min(i + 2, t.size() - 1)], bits)), {},
                                size);
    }

    /// A curve that has only just come into the band may be on its way through it.
    [[nodiscard]] std::optional<double> lastOutside(double level, double band) const {
        constexpr double latestBelieved = 0.95;
        const auto outside = [=](double value) { return !(std::abs(value - level) <= band); };
        const auto after = static_cast<std::size_t>(y.rend() - std::find_if(y.rbegin(), y.rend(), outside));
        if (after == y.size() || t[after] > latestBelieved * t.back()) {
            return std::nullopt;
        }
        return after == 0 ? 0 : edgeAfter(after - 1, outside);
    }
};

/// The steady gains may be infinite, but a stable loop never multiplies that by zero.
LoopStep measureStep(const StepCurve& curve, const LoopSetup& setup, double controllerGain) {
    const double plantGain = setup.loop.plant.num().back() / setup.loop.plant.den().back();
    const double gain =
        setup.input.isLoad ? 1 / (1 / plantGain + controllerGain) : 1 / (1 + 1 / (controllerGain * plantGain));
    LoopStep step{.final = setup.input.signal->at(setup.beginning) * gain + 0.0};
    if (curve.t.size() < 2) {
        return step;
    }
    constexpr double settledWithin = 0.02;
    const auto settlingTimeWithin = [&](double band) -> std::optional<double> {
        const std::optional<double> time = curve.lastOutside(step.final, band);
        return time ? std::optional(std::max(*time - setup.beginning, 0.0)) : std::nullopt;
    };
    if (setup.input.isLoad || step.final == 0) {
        step.peak = curve.largestBy([](double y) { return std::abs(y); });
        step.settlingTime = settlingTimeWithin(settledWithin * std::abs(step.peak));
        return step;
    }
    step.peak = curve.largestBy([&](double y) { return y / step.final; });
    step.settlingTime = settlingTimeWithin(settledWithin * std::abs(step.final));
    const std::optional<double> from = curve.firstReaching(0.1 * step.final);
    if (const std::optional<double> to = curve.firstReaching(0.9 * step.final); from && to) {
        step.riseTime = *to - *from;
    }
    return step;
}

} // namespace

LoopStep continuousLoopStep(const LoopSimulation& simulation, Cancellation cancellation) {
    ContinuousLoop reference = simulation.reference;
    StepCurve curve{[&](double t) { return reference.at(t, cancellation); }};
    const bool samplesSuffice = simulation.exact.size() > coarsePoints;
    for (std::size_t i = 0; i < (samplesSuffice ? simulation.exact.size() : coarsePoints + 1); ++i) {
        const Wide t =
            samplesSuffice ? simulation.timeline.time(i) : simulation.end() * static_cast<Wide>(i) / coarsePoints;
        curve.t.push_back(narrow(t));
        curve.y.push_back(samplesSuffice ? simulation.exact[i] : reference.at(t, cancellation));
    }
    const Model& controller = simulation.loop.controller;
    return measureStep(curve, simulation, controller.num().back() / controller.den().back());
}

LoopStep sampledLoopStep(const LoopSimulation& simulation, const LoopRun& run, const Sampling& sampling,
                         Cancellation cancellation) {
    TrueOutput output(simulation, run, cancellation);
    StepCurve curve{[&](double t) { return output.at(t); }};
    output.trace({0, simulation.end()}, coarsePoints, [&](double t, double y) {
        curve.t.push_back(t);
        curve.y.push_back(y);
    });
    double gain = 1;
    for (const Recurrence& section : discretiseChain(simulation.loop.controller, sampling).sections) {
        gain *= section.L3 / section.A;
    }
    return measureStep(curve, simulation, gain);
}

} // namespace leadlag
