#include "core/loop/tuning/load_response.hpp"

#include "core/discretisation/chain_response.hpp"
#include "core/loop/margins.hpp"
#include "core/numerics/wide.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t fewestLoadSteps = 32;
constexpr std::size_t mostLoadSteps = 8192;

/// A chain's sections in the increment form. Unlike the library's filter it can look ahead, and it saves the time of
/// compensated sums, which a few thousand steps do not need.
class PlainSections {
public:
    explicit PlainSections(const Chain& chain) {
        for (const Recurrence& r : chain.sections) {
            sections_.push_back({r.D(), r.L3, r.A, r.M - r.G * r.D(), 1 - r.G});
            direct_ *= r.D();
        }
    }

    /// How much of an input is in the same sample's output.
    [[nodiscard]] double direct() const { return direct_; }

    [[nodiscard]] double peek(double x) const {
        for (const Section& s : sections_) {
            x = s.y + s.v + s.direct * (x - s.x);
        }
        return x;
    }

    double step(double x) {
        for (Section& s : sections_) {
            const double dx = x - std::exchange(s.x, x);
            s.y += s.v + s.direct * dx;
            s.v = s.kept * s.v + s.level * x + s.lead * dx - s.stiffness * s.y;
            x = s.y;
        }
        return x;
    }

private:
    struct Section {
        double direct, level, stiffness, lead, kept;
        double x = 0, y = 0, v = 0;
    };
    std::vector<Section> sections_;
    double direct_ = 1;
};

class LoadRun {
public:
    LoadRun(const TuningProblem& problem, const Chain& plant, const Model& controller)
        : LoadRun(problem.withOtherStages(controller), problem.sampling, plant) {}

    /// y at the next sample.
    double next() {
        if (!waiting_.empty()) {
            const double y = plant_.step(waiting_[oldest_]);
            waiting_[oldest_] = 1 + controller_.step(-y);
            oldest_ = oldest_ + 1 == waiting_.size() ? 0 : oldest_ + 1;
            return y;
        }
        const double y = plant_.peek(1 + controller_.peek(0)) * solved_;
        plant_.step(1 + controller_.step(-y));
        return y;
    }

    /// ∫|y|dt after this many more samples. The integrator fixes ∫y·dt over all time, so a tail that keeps its sign
    /// is counted in full, however slow it is.
    double integratedErrorAfter(std::size_t steps) {
        for (std::size_t i = 0; i < steps; ++i) {
            const double area = next() * dt_;
            absolute_ += std::abs(area);
            remaining_ -= area;
            if (remaining_ * final_ < 0) {
                const double beyond = -remaining_ / final_;
                overshoot_ = std::max(overshoot_, beyond);
                const double fourth = (beyond * beyond) * (beyond * beyond);
                sumOfPowers_ += (fourth * fourth) * (fourth * fourth);
            }
        }
        return absolute_ + std::abs(remaining_);
    }

    [[nodiscard]] double remaining() const { return std::abs(remaining_); }
    [[nodiscard]] LoadResponse::Figures figures(double integratedError) const {
        return {integratedError, overshoot_, std::pow(sumOfPowers_, 1.0 / 16)};
    }

private:
    LoadRun(const Model& whole, const Sampling& sampling, const Chain& plant)
        : LoadRun(discretiseChain(whole, sampling), plant, sampling.dt) {
        final_ = remaining_ = whole.den().rbegin()[1] / whole.num().back();
    }

    LoadRun(const Chain& controller, const Chain& plant, double dt)
        : controller_(controller), plant_(plant), waiting_(controller.delay + plant.delay), dt_(dt),
          solved_(1 / (1 + controller_.direct() * plant_.direct())) {}

    PlainSections controller_;
    PlainSections plant_;
    std::vector<double> waiting_;
    std::size_t oldest_ = 0;
    double dt_;
    double solved_; // for a sample that depends on itself
    double absolute_ = 0;
    double final_ = 0; // of ∫y·dt
    double remaining_ = 0;
    double overshoot_ = 0;
    double sumOfPowers_ = 0; // the 16th, of each sample's overshoot
};

/// A period that is short beside the crossover, and at which a resonance still shows.
double periodForLoadRun(const Model& plant, double crossover) {
    constexpr double angleAtCrossover = 0.06;
    constexpr double angleAtResonance = 0.4;
    constexpr double mostRefinement = 8;
    const double longest = angleAtCrossover / crossover;
    double period = longest;
    for (const std::complex<double> pole : plant.poles()) {
        if (pole.imag() > 2 * std::abs(pole.real())) {
            period = std::min(period, angleAtResonance / pole.imag());
        }
    }
    return std::max(period, longest / mostRefinement);
}

TuningProblem atLongerPeriod(TuningProblem problem, double period) {
    double lag = problem.plant.delay() + problem.latency + (problem.sampling.dt - period) / 2;
    if (problem.otherStages) {
        lag += problem.otherStages->delay();
        problem.otherStages = problem.otherStages->withDelay(0);
    }
    problem.plant = problem.plant.withDelay(0);
    problem.latency = std::max(lag, 0.0);
    problem.sampling = {.dt = period, .method = Method::tustin}; // it adds no lag of its own
    return problem;
}

/// Tustin's method brings the controller's gain at the highest frequencies down to the Nyquist frequency, where the
/// plant may not have fallen off yet. The period is halved until that does no harm, nor the part of the hold's lag that
/// there is no dead time to make up for.
TuningProblem quickEquivalentOf(const TuningProblem& problem, const Model& controller, double crossover) {
    constexpr double harmlessGain = 0.4;
    constexpr double harmlessError = 0.035; // of L, at one radian a period
    constexpr int mostHalvings = 5;         // then the gain is the loop's own, as with a dead time alone
    const double longest = periodForLoadRun(problem.plant, crossover);
    for (int halvings = 0; std::ldexp(longest, -halvings) >= 2 * problem.sampling.dt; ++halvings) {
        const double period = std::ldexp(longest, -halvings);
        TuningProblem quick = atLongerPeriod(problem, period);
        const Chain chain = quick.discretised(controller);
        const Chain plant = quick.heldPlant();
        const auto sizeAt = [&](double angle) { return std::abs(responseOf(chain, angle) * responseOf(plant, angle)); };
        const double addedLag = 0.5 - (problem.plant.delay() + problem.latency + problem.sampling.dt / 2) / period;
        if (halvings == mostHalvings || (sizeAt(pi) < harmlessGain && addedLag * sizeAt(1) < harmlessError &&
                                         verdictOn(LoopGain(chain, plant, period)).stable())) {
            return quick;
        }
    }
    return problem;
}

} // namespace

LoadResponse::LoadResponse(const TuningProblem& problem, const Model& controller, Range crossovers)
    : run_(quickEquivalentOf(problem, controller, crossovers.high / problem.sampling.dt)), plant_(run_.heldPlant()) {
    constexpr double radiansAtLeast = 8;
    constexpr double settled = 2e-3;
    constexpr double slowTail = 0.05; // of the error; it may yet change its sign
    const double shortest = radiansAtLeast / crossovers.low * problem.sampling.dt / run_.sampling.dt;
    steps_ = static_cast<std::size_t>(std::clamp<double>(shortest, fewestLoadSteps, mostLoadSteps / 2.0));
    LoadRun run(run_, plant_, controller);
    double error = run.integratedErrorAfter(steps_);
    do {
        const double before = std::exchange(error, run.integratedErrorAfter(steps_));
        steps_ *= 2;
        stillRings_ = error - before > settled * error;
    } while (steps_ < mostLoadSteps &&
             (stillRings_ || (run.remaining() > slowTail * error && 4 * steps_ < mostLoadSteps)));
}

LoadResponse::Figures LoadResponse::figuresWith(const Model& controller) const {
    LoadRun run(run_, plant_, controller);
    if (!stillRings_) {
        return run.figures(run.integratedErrorAfter(steps_));
    }
    // What is left of the ringing is taken to decay as it did over the last two thirds of the run.
    constexpr double slowestDecay = 0.98;
    const double first = run.integratedErrorAfter(steps_ / 3);
    const double second = run.integratedErrorAfter(steps_ / 3);
    const double third = run.integratedErrorAfter(steps_ / 3);
    const double decay = second > first ? std::min((third - second) / (second - first), slowestDecay) : 0;
    return run.figures(third + (third - second) * decay / (1 - decay));
}

// A set point enters where a load does, after passing through b·kp + ki/s. Those terms can as well come last.
LoadResponse::Overshoot LoadResponse::overshootWith(const Pid& pid) const {
    LoadRun run(run_, plant_, modelOf(pid));
    PlainSections integral(discretiseChain(System{{0, 0, pid.ki}, {0, 1, 0}}, run_.sampling));
    Overshoot overshoot;
    for (std::size_t i = 0; i < 2 * steps_; ++i) {
        const double y = run.next();
        overshoot.fromIntegral_.push_back(integral.step(y));
        overshoot.fromProportional_.push_back(pid.kp * y);
    }
    return overshoot;
}

double LoadResponse::Overshoot::at(double b) const {
    double highest = 1;
    for (std::size_t i = 0; i < fromIntegral_.size(); ++i) {
        highest = std::max(highest, fromIntegral_[i] + b * fromProportional_[i]);
    }
    return highest - 1;
}

} // namespace leadlag
