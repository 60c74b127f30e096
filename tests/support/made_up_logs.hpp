#pragma once

#include "core/fitting/model_kinds.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <random>
#include <vector>

namespace leadlag::test {

/// The same numbers with every standard library, which its distributions would not give.
class LogDice {
public:
    explicit LogDice(unsigned seed) : engine_(seed) {}

    double between(double low, double high) {
        return low + (high - low) * (static_cast<double>(engine_()) + 0.5) / 4294967296.0;
    }
    double gaussian() {
        const double radius = std::sqrt(-2 * std::log(between(0, 1)));
        return radius * std::cos(between(0, 2 * std::numbers::pi));
    }

private:
    std::mt19937 engine_;
};

/// A model's equation, solved by Runge and Kutta's method: another route than the fit's own.
class SimulatedPlant {
public:
    /// It has been at rest at an input of 0.
    explicit SimulatedPlant(const FitModel& model)
        : numerator_(numeratorOf(model)), denominator_(denominatorOf(model)), delay_(model.delay) {}

    void hold(double input) { pending_.push_back({now_ + delay_, input}); }

    double outputAt(double time) {
        for (; next_ < pending_.size() && pending_[next_].time <= time; ++next_) {
            integrateTo(pending_[next_].time);
            input_ = pending_[next_].input;
        }
        integrateTo(time);
        return numerator_.back() * x_ + (numerator_.size() > 1 ? numerator_[0] * v_ : 0);
    }

private:
    struct Held {
        double time;
        double input;
    };
    struct Rates {
        double x;
        double v;
    };

    [[nodiscard]] Rates ratesAt(double x, double v) const {
        const std::vector<double>& d = denominator_;
        return d.size() == 2 ? Rates{(input_ - d[1] * x) / d[0], 0} : Rates{v, (input_ - d[1] * v - d[2] * x) / d[0]};
    }

    void integrateTo(double time) {
        const double fastest = denominator_[1] / denominator_[0] + std::sqrt(denominator_.back() / denominator_[0]) *
                                                                       static_cast<double>(denominator_.size() - 2);
        const int steps = 1 + static_cast<int>((time - now_) * fastest / 0.05);
        for (int i = 0; i < steps; ++i) {
            const double h = (time - now_) / steps;
            const Rates a = ratesAt(x_, v_);
            const Rates b = ratesAt(x_ + h / 2 * a.x, v_ + h / 2 * a.v);
            const Rates c = ratesAt(x_ + h / 2 * b.x, v_ + h / 2 * b.v);
            const Rates d = ratesAt(x_ + h * c.x, v_ + h * c.v);
            x_ += h / 6 * (a.x + 2 * b.x + 2 * c.x + d.x);
            v_ += h / 6 * (a.v + 2 * b.v + 2 * c.v + d.v);
        }
        now_ = time;
    }

    std::vector<double> numerator_;
    std::vector<double> denominator_;
    double delay_;
    std::vector<Held> pending_;
    std::size_t next_ = 0;
    double now_ = 0;
    double input_ = 0;
    double x_ = 0;
    double v_ = 0;
};

/// A test of a plant that rests at an input of 20 and an output of 50.
struct MadeUpTest {
    static constexpr double restingInput = 20;
    static constexpr double restingOutput = 50;

    FitModel plant{.kind = ModelKind::lag, .gain = 2, .lag = 1, .delay = 0.4};
    /// The change in the input, at a share of the duration.
    std::function<double(double)> input = [](double share) { return share < 0.1 ? 0 : 10; };
    double duration = 12;
    std::size_t rows = 400;
    double jitter = 0;
    double noise = 0.005;   ///< as a share of the output's range
    double correlation = 0; ///< of the noise, from one row to the next
    /// What the plant feels of a change in the input.
    std::function<double(double)> actuator = [](double change) { return change; };

    [[nodiscard]] StepLog log(unsigned seed = 1) const {
        LogDice dice(seed);
        SimulatedPlant simulated(plant);
        StepLog log;
        Range range;
        for (std::size_t i = 0; i < rows; ++i) {
            const double share =
                (static_cast<double>(i) + (i > 0 ? dice.between(-jitter, jitter) : 0)) / static_cast<double>(rows);
            log.times.push_back(share * duration);
            log.output.push_back(restingOutput + simulated.outputAt(share * duration));
            log.input.push_back(restingInput + input(share));
            simulated.hold(actuator(input(share)));
            range.include(log.output.back());
        }
        double error = dice.gaussian();
        for (double& output : log.output) {
            output += noise * range.size() * error;
            error = correlation * error + std::sqrt(1 - correlation * correlation) * dice.gaussian();
        }
        return log;
    }

    /// The same plant under a gentle PI, whose set point steps.
    [[nodiscard]] StepLog closedLoopLog(unsigned seed = 1) const {
        LogDice dice(seed);
        SimulatedPlant simulated(plant);
        StepLog log;
        const double dt = duration / static_cast<double>(rows);
        const double slowness = plant.lag + plant.secondLag + plant.delay;
        double integral = 0;
        for (std::size_t i = 0; i < rows; ++i) {
            log.times.push_back(static_cast<double>(i) * dt);
            const double measured = simulated.outputAt(log.times.back()) + 10 * noise * dice.gaussian();
            const double error = (10 * i < rows ? 0 : 10) - measured;
            integral += error * dt / slowness;
            const double drive = 0.6 * (error + integral) / plant.gain;
            simulated.hold(drive);
            log.input.push_back(restingInput + drive);
            log.output.push_back(restingOutput + measured);
        }
        return log;
    }
};

inline double upAndDown(double share) {
    return share < 0.06 ? 0 : share < 0.35 ? 10 : share < 0.65 ? 20 : 5;
}

/// A plant of this kind whose main time constant is about 1 s.
inline FitModel anyPlant(ModelKind kind, LogDice& dice) {
    FitModel plant{.kind = kind, .gain = std::pow(10, dice.between(-1.5, 1.5))};
    plant.gain *= dice.between(0, 3) < 1 ? -1 : 1;
    plant.delay = std::max(0.0, dice.between(-0.5, 1.5));
    if (kind == ModelKind::oscillating) {
        plant.naturalFrequency = dice.between(1.5, 4);
        plant.damping = dice.between(0.08, 0.6);
    } else if (kind == ModelKind::withZero) {
        plant.naturalFrequency = dice.between(1.2, 2);
        plant.damping = dice.between(0.7, 1.2);
        plant.lead = dice.between(0, 3) < 2 ? dice.between(-1.5, -0.5) : dice.between(2, 4);
    } else {
        plant.lag = dice.between(0.7, 1.2);
        plant.secondLag = kind == ModelKind::twoLags ? plant.lag * dice.between(0.25, 0.8) : 0;
    }
    return plant;
}

/// One step, three, or switching on and off; with even or uneven rows, and noise of 0.2 to 2 %.
inline MadeUpTest anyTest(ModelKind kind, LogDice& dice) {
    MadeUpTest test{.plant = anyPlant(kind, dice)};
    test.rows = static_cast<std::size_t>(dice.between(300, 1500));
    test.jitter = dice.between(0, 2) < 1 ? 0 : 0.3;
    test.noise = std::pow(10, dice.between(-2.7, -1.7));
    if (const double shape = dice.between(0, 3); shape < 1) {
        test.input = upAndDown;
        test.duration = 20;
    } else if (shape < 2) {
        std::vector<double> edges(14);
        std::ranges::generate(edges, [&] { return dice.between(0.05, 0.9); });
        test.input = [edges](double share) {
            return 10.0 *
                   static_cast<double>(std::ranges::count_if(edges, [&](double edge) { return edge < share; }) % 2);
        };
    }
    return test;
}

} // namespace leadlag::test
