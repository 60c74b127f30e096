#include "core/loop/continuous_loop.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

/// y = Σ (−1)^(k+1)·G^k·x(t − kL), each term in closed form. It serves while k stays small.
double sumOfEchoes(const Loop& loop, const LoopInput& input, double t) {
    std::vector<Model> path = input.isLoad ? std::vector{loop.plant} : std::vector{loop.controller, loop.plant};
    double sum = 0;
    for (double sign = 1;; sign = -sign) {
        const Model echo = Model::series(path);
        sum += sign * narrow(ExactCurve(echo, input.signal, fromRest, 1).at(t));
        if (echo.delay() + loop.deadTime() > t) {
            return sum;
        }
        path.insert(path.end(), {loop.controller, loop.plant});
    }
}

TEST(ContinuousLoop, WithDeadTimeIsGoodToAMillionth) {
    for (const Loop& loop :
         {loopOf("(2s+0.4)/s", "1.5exp(-1.2s)/(5s+1)"), loopOf("(0.3s+0.4)/s", "exp(-1.2s)"),
          loopOf("(s+1)exp(-0.5s)/(0.001s+1)", "0.7exp(-0.7s)/s"), loopOf("0.3", "30exp(-1.2s)/(s^2+0.1s+30)")}) {
        for (const char* text : {"step:1", "sine:1,0.7", "square:1,0.31", "(t>0.77)*sin(t^2)"}) {
            for (const bool isLoad : {false, true}) {
                const LoopInput input = inputOf(text, 9, isLoad);
                ContinuousLoop curve(loop, input, 9);
                ASSERT_TRUE(curve.isNumerical());
                for (int i = 0; i < 12; ++i) {
                    const double t = 0.013 + 0.747 * i;
                    EXPECT_NEAR(curve.at(t), sumOfEchoes(loop, input, t), 1e-6) << text << isLoad << " at " << t;
                }
            }
        }
    }
}

TEST(ContinuousLoop, WithATinyDeadTimeNearsTheClosedForm) {
    RandomLoops random(3);
    for (int i = 0; i < 30; ++i) {
        Loop loop = random.next();
        const LoopInput input = inputOf(i % 3 == 0 ? "sine:1,0.2" : "step:1", 10, i % 2 == 0);
        ContinuousLoop exact(loop, input, 10);
        ASSERT_FALSE(exact.isNumerical());
        if (loop.plant.num().size() == loop.plant.den().size()) { // any dead time at all changes such a loop
            continue;
        }
        loop.plant = loop.plant.withDelay(1e-10);
        ContinuousLoop numerical(loop, input, 10);
        double peak = 1;
        for (int k = 1; k <= 20; ++k) {
            peak = std::max(peak, std::abs(exact.at(k * 0.5)));
            EXPECT_NEAR(numerical.at(k * 0.5), exact.at(k * 0.5), 1e-6 * peak) << i << " at " << k * 0.5;
        }
    }
}

TEST(ContinuousLoop, GoesBeyondTheHighestOrderOfAModel) {
    // The controller cancels eight of the plant's poles, which leaves L = 1/(s + 1)².
    ContinuousLoop curve(loopOf("(0.5s+1)^8/(0.4s+1)^8", "(0.4s+1)^8/((0.5s+1)^8(s+1)^2)"), inputOf("step:1", 5), 5);
    EXPECT_TRUE(curve.isNumerical());
    for (const double t : {0.3, 1.0, 4.0}) {
        EXPECT_NEAR(curve.at(t), (1 - std::exp(-t) * (std::cos(t) + std::sin(t))) / 2, 1e-6);
    }
}

TEST(SampledLoop, SolvesItsEquationWhenBothPartsAreDirect) {
    for (const LoopRunner::Sample& sample : stepOf(loopOf("3", "2"), {1}, 3)) {
        EXPECT_NEAR(sample.y, 6.0 / 7, 1e-15);
        EXPECT_NEAR(sample.u, 3.0 / 7, 1e-15);
    }
    const LoopRunner::Sample limited = stepOf(loopOf("3", "2"), {1}, 1, {0, 0.25})[0];
    EXPECT_EQ(limited.u, 0.25);
    EXPECT_EQ(limited.y, 0.5);
    EXPECT_REFUSED(stepOf(loopOf("-0.5", "2"), {1}, 1), "no solution");
    EXPECT_EQ(stepOf(loopOf("3", "2", 0.25), {1}, 2)[1].y, 6); // a latency breaks the circle
}

TEST(SampledLoop, RejectsALoadOnAnUnstablePlantForAsLongAsItRuns) {
    const LoopInput load = inputOf("step:3", 100, true);
    LoopRunner runner(loopOf("(20s+60)/(0.02s+1)", "1/(s^2-9)", 0.004), {0.01}, {}, load);
    LoopRunner::Sample last{};
    for (int i = 0; i < 10'000; ++i) {
        last = runner.next(3);
    }
    EXPECT_NEAR(last.y, 3.0 / (60 - 9), 1e-12);
}

TEST(SampledLoop, NearsTheContinuousOneAsThePeriodShrinks) {
    const Loop loop = loopOf("(2s+0.4)/s", "1.5exp(-1.2s)/(5s+1)");
    for (const bool isLoad : {false, true}) {
        const LoopInput input = inputOf("square:1,0.11", 10, isLoad);
        ContinuousLoop curve(loop, input, 10);
        LoopRunner runner(loop, {0.0007}, {}, input);
        double worst = 0;
        for (int i = 0; i < 14'000; ++i) {
            worst = std::max(worst, std::abs(runner.next(input.signal->at(i * 0.0007)).y - curve.at(i * 0.0007)));
        }
        EXPECT_LT(worst, 2e-3);
    }
}

TEST(SampledLoop, QuantisesTheMeasurementAndNotTheOutput) {
    LoopInput input = inputOf("step:0.33", 1);
    input.sensor.quantum = 0.25;
    LoopRunner runner(loopOf("1", "1/s"), {0.5}, {}, input);
    (void)runner.next(0.33);
    const LoopRunner::Sample second = runner.next(0.33);
    EXPECT_DOUBLE_EQ(second.y, 0.165);
    EXPECT_DOUBLE_EQ(second.e, 0.33 - 0.25);
}

} // namespace
} // namespace leadlag::test
