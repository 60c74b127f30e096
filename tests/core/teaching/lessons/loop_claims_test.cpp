// The claims of the lessons on loops, checked as those in claims_test.cpp are.

#include "core/loop/loop_poles.hpp"
#include "core/loop/period_cost.hpp"
#include "tests/core/teaching/lessons/lesson_trial.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

LoopRun loopRunOf(const Experiment& experiment) {
    return LoopSimulation(experiment, {experiment.sampling.method}).runs.front();
}

TEST(LessonClaims, SamplingAndLatency) {
    const std::string lesson = "12-sampling-and-latency";
    const StepTrial held(lesson, 1);
    EXPECT_TRUE(grows(held, "overshoot"));
    EXPECT_GT(held.lowest()["overshoot"], held["overshoot:continuous"]);
    EXPECT_LT(held.highest()["phase_margin"], 15); // it rings

    const StepTrial late(lesson, 2);
    EXPECT_TRUE(shrinks(late, "phase_margin"));
    EXPECT_TRUE(shrinks(late, "gain_margin"));
    for (const StepTrial& state : late.everywhere()) {
        EXPECT_NEAR(state["margin_lost"] / state["delay_lag"], 1, 0.04) << state.place();
        EXPECT_NEAR(state["crossover"] / state["crossover:continuous"], 1, 0.01) << state.place();
    }
    for (const StepTrial& state : StepTrial(lesson, 3).everywhere()) {
        EXPECT_NEAR(state["margin_lost"] / state["delay_lag"], 1, 0.04) << state.place();
        const double byLatency = state.with("latency", state["value:latency"] + 0.05)["margin_lost"];
        const double byPeriod = state.with("dt", state["dt"] + 0.1)["margin_lost"];
        EXPECT_NEAR((byLatency - state["margin_lost"]) / (byPeriod - state["margin_lost"]), 1, 0.08) << state.place();
    }
    const StepTrial slow(lesson, 4);
    const PeriodCost::Sweep sweep = PeriodCost(loopOf(slow.scenario)).sweep(slow.scenario.sampling, 5, false);
    EXPECT_EQ(slow["value:margin-cost"], 5);
    EXPECT_NEAR(slow.with("dt", sweep.longest)["margin_lost"], 5, 0.01);
    for (const StepTrial& state : slow.everywhere()) {
        EXPECT_EQ(state["value:latency"], 0);
        EXPECT_NEAR(state["margin_lost"] / state.with("dt", state["dt"] / 2)["margin_lost"], 2, 0.1) << state.place();
    }
    const StepTrial edge(lesson, 5);
    EXPECT_NEAR(sweep.unstableFrom, 0.38, 0.005);
    EXPECT_GT(edge.highest()["dt"], 0.38);
    for (const StepTrial& state : edge.everywhere()) {
        const auto outside = [](std::complex<double> fromOne) { return std::abs(1.0 + fromOne) > 1; };
        const LoopGain::Roots poles =
            sampledLoopPoles(loopOf(state.scenario), state.scenario.sampling, mostSampledLoopPoles, {})
                .value_or(LoopGain::Roots{});
        EXPECT_EQ(std::ranges::count_if(poles, outside), state["phase_margin"] < 0 ? 2 : 0) << state.place();
        EXPECT_EQ(state["phase_margin"]<0, state["dt"]> 0.38) << state.place();
    }
}

TEST(LessonClaims, Windup) {
    const std::string lesson = "13-windup";
    const StepTrial linear(lesson, 1);
    for (const StepTrial& state : linear.everywhere()) {
        const std::vector<double> drive = loopRunOf(state.scenario).u;
        EXPECT_NEAR(std::ranges::max(drive) / drive.back(), 3, 0.2) << state.place();
        EXPECT_NEAR(state["overshoot"], linear["overshoot"], 1e-9);
    }

    const StepTrial wound(lesson, 2);
    EXPECT_TRUE(shrinks(wound, "overshoot"));
    EXPECT_GT(wound["overshoot"], 3 * linear["overshoot"]);
    EXPECT_NEAR(wound.highest()["overshoot"], linear["overshoot"], 0.01);
    const std::vector<double> unhindered = loopRunOf(linear.scenario).y;
    for (const StepTrial& state : wound.everywhere()) {
        EXPECT_GT(state["time_at_limit"], 0) << state.place();
        EXPECT_LT(loopRunOf(state.scenario).y.at(10), unhindered.at(10));
    }

    const StepTrial cured(lesson, 3);
    EXPECT_TRUE(cured.scenario.pinned == Experiment(wound.scenario));
    EXPECT_EQ(wound["value:limit-high"], 150);
    EXPECT_TRUE(growsBy(cured, [](const StepTrial& state) { return loopRunOf(state.scenario).y.at(20); }));
    for (const StepTrial& state : cured.everywhere()) {
        EXPECT_LT(state["overshoot"], 0.01) << state.place();
        EXPECT_LT(state["time_at_limit"], wound.with("limit-high", state["value:limit-high"])["time_at_limit"]);
    }

    const StepTrial beyond(lesson, 4);
    constexpr std::size_t fall = 250; // the sample at 25 s
    for (const StepTrial& state : beyond.everywhere()) {
        const LoopRun run = loopRunOf(state.scenario);
        EXPECT_LT(std::ranges::max(run.y), 100);
        EXPECT_EQ(run.u.at(fall - 1), state["value:limit-high"]) << state.place();
        EXPECT_LT(run.u.at(fall), state["value:limit-high"] - 20) << state.place();
    }
    Experiment unprotected = beyond.scenario;
    unprotected.limits = {.low = 0, .high = 70, .antiWindup = false};
    EXPECT_TRUE(beyond.scenario.pinned == unprotected);
    EXPECT_EQ(loopRunOf(unprotected).u.at(fall + 150), 70);
    EXPECT_NEAR(loopRunOf(unprotected).y.back(), 20, 5);
}

} // namespace
} // namespace leadlag::test
