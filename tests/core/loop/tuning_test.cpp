#include "core/discretisation/chain_response.hpp"
#include "core/discretisation/methods.hpp"
#include "core/loop/tuning/tuning.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

void expectGoalsMet(const Loop& loop, const Sampling& sampling, const TuningGoals& goals) {
    const Model controller = tune({loop.plant, loop.latency, sampling}, goals).controller;
    const double angle = twoPi * goals.crossoverHz.value_or(0) * sampling.dt;
    const std::complex<double> l =
        responseOf(discretiseChain(controller, sampling), angle) * responseOf(heldPlant(loop, sampling.dt), angle);
    EXPECT_NEAR(std::abs(l), 1, 1e-4);
    EXPECT_NEAR(std::arg(-l) * 180 / pi, goals.phaseMargin.value_or(0), 0.01);
}

TEST(Tuning, ObtainsTheMarginAskedForByEveryMethod) {
    const Loop process = loopOf("1", "1.5exp(-1.2s)/(5s+1)", 0.2);
    const Loop servo = loopOf("1", "-4/(s^2+2s)", 0.01);
    for (const MethodInfo& info : methods()) {
        if (info.method == Method::impulse) {
            EXPECT_REFUSED(tune({servo.plant, 0, {0.02, info.method}}, {}), "impulse");
        } else if (info.method != Method::central) { // it makes every first-order lag unstable
            SCOPED_TRACE(info.name);
            expectGoalsMet(process, {0.5, info.method}, {ControllerKind::piControl, 0.05, 55});
            expectGoalsMet(process, {0.5, info.method}, {ControllerKind::pidControl, 0.07, 55});
            expectGoalsMet(servo, {0.02, info.method}, {ControllerKind::lead, 1, 50});
            expectGoalsMet(servo, {0.02, info.method}, {ControllerKind::lag, 0.15, 50});
        }
    }
}

TEST(Tuning, PicksAStableStartThatSettles) {
    struct Case {
        const char* plant;
        ControllerKind kind;
        double highestPeak;
    };
    using enum ControllerKind;
    for (const Case& each :
         {Case{"1.5exp(-1.2s)/(5s+1)", piControl, 1.6}, Case{"1.5exp(-1.2s)/(5s+1)", pidControl, 1.6},
          Case{"1.5exp(-1.2s)/(5s+1)", lag, 1.6}, Case{"4/(s^2+2s)", lead, 1.6}, Case{"4/(s^2+2s)", piControl, 1.6},
          Case{"1/(s^2-9)", lead, 2.5}, Case{"1/(s^2-9)", pidControl, 2.5}, Case{"-2/(s+1)^4", pidControl, 1.6},
          Case{"(1-2s)/(s+1)^3", piControl, 1.7}, Case{"1/s", piControl, 1.6}, Case{"1/s^2", lead, 1.6},
          Case{"exp(-s)", piControl, 1.7}, Case{"1/(s-1)", piControl, 1.6}}) {
        const Model plant = readSystem(each.plant).model;
        const Tuned tuned = tune({plant, 0, {0.02}}, {each.kind});
        EXPECT_LE(tuned.margins.peakSensitivity, each.highestPeak) << each.plant;
        const std::vector<LoopRunner::Sample> run = stepOf({tuned.controller, plant}, {0.02}, 15'000);
        EXPECT_NEAR(run.back().y, run[14'000].y, 1e-4) << each.plant;
    }
}

TEST(Tuning, WithNoGoalsIsSoundWhereTheFixedShapesAreNot) {
    for (const auto& [plant, dt] : {std::pair{"(2-s)/s", 0.005}, std::pair{"(0.15-s)/((s+0.7)(s+9))", 0.01},
                                    std::pair{"(1-8s)/((s+1)(0.1s+1))", 0.02}, std::pair{"-(1-s)/(3s)", 0.1}}) {
        const Model model = readSystem(plant).model;
        for (const ControllerKind kind : {ControllerKind::piControl, ControllerKind::pidControl}) {
            const Margins margins =
                marginsOf(LoopGain::sampled({tune({model, 0, {dt}}, {kind}).controller, model}, {dt}));
            EXPECT_TRUE(margins.stable()) << plant;
            EXPECT_LE(margins.peakSensitivity, kind == ControllerKind::pidControl ? 1.6 : 1.65) << plant;
        }
    }
}

TEST(Tuning, GivesAPidAtLeastTheIntegralGainOfThePi) {
    for (const char* plant : {"2exp(-3s)", "exp(-3s)/(0.05s+1)", "(1-s)/(1+s)*exp(-s)", "1/(s+1)^3", "exp(-s)/s"}) {
        for (const std::optional<double> margin : {std::optional<double>{}, std::optional(60.0)}) {
            const TuningProblem problem{readSystem(plant).model, 0, {0.015}};
            EXPECT_GE(tune(problem, {ControllerKind::pidControl, {}, margin}).values[1],
                      tune(problem, {ControllerKind::piControl, {}, margin}).values[1])
                << plant;
        }
    }
}

TEST(Tuning, SaysWhyNotAndOffersGoalsThatCanBeMet) {
    const Loop servo = loopOf("1", "4/(s^2+2s)");
    for (const auto& [goals, reason] :
         {std::pair{TuningGoals{ControllerKind::piControl, 2, 50}, "A PI gives"},
          std::pair{TuningGoals{ControllerKind::lead, 30, 50}, "Nyquist"},
          std::pair{TuningGoals{ControllerKind::piControl, {}, 120}, "at any crossover"}}) {
        try {
            (void)tune({servo.plant, 0, {0.02}}, goals);
            ADD_FAILURE() << reason;
        } catch (const UnreachableGoals& error) {
            EXPECT_TRUE(contains(error.what(), reason));
            expectGoalsMet(servo, {0.02}, error.nearest().value_or(TuningGoals{}));
        }
    }
    EXPECT_REFUSED(tune({readSystem("1/s^2").model, 0, {0.1}}, {}), "Try another kind");
    EXPECT_REFUSED(tune({servo.plant, 0, {0.1}}, {.phaseMargin = 0}), "between 0° and 180°");
}

} // namespace
} // namespace leadlag::test
