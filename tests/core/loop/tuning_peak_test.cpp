#include "core/discretisation/chain_response.hpp"
#include "core/discretisation/methods.hpp"
#include "core/loop/tuning/tuning.hpp"
#include "core/system/pid.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"

#include <algorithm>

namespace leadlag::test {
namespace {

TuningGoals peakGoals(ControllerKind kind, double peak = 1.6) {
    return {.kind = kind, .peakSensitivity = peak};
}

/// The larger peak of S and T, from a plain fine sweep.
double sweptPeak(const TuningProblem& problem, const Model& controller) {
    const Chain chain = discretiseChain(controller, problem.sampling);
    const Chain plant = problem.heldPlant();
    constexpr int points = 6000;
    double peak = 0;
    for (int i = 0; i <= points; ++i) {
        const double angle = pi * std::pow(1e-6, static_cast<double>(i) / points);
        const std::complex<double> l = responseOf(chain, angle) * responseOf(plant, angle);
        peak = std::max(peak, std::max(1.0, std::abs(l)) / std::abs(1.0 + l));
    }
    return peak;
}

/// By the simulation that the window plots.
double simulatedLoadError(const TuningProblem& problem, const Model& controller, int samples) {
    LoopRunner runner({controller, problem.plant, problem.latency}, problem.sampling, {}, inputOf("step:1", 1, true));
    double sum = 0;
    for (int i = 0; i < samples; ++i) {
        sum += std::abs(runner.next(1).y) * problem.sampling.dt;
    }
    return sum;
}

TEST(PeakTuning, FindsTheKnownPiOfAnIntegratorWithDeadTimeAtAnyScale) {
    for (const double delay : {1e-4, 1.0, 3e4}) {
        for (const double periods : {200.0, 2e5}) {
            const Model plant(System{{0, 0, -7}, {0, 1, 0}}, delay);
            const Values v = tune({plant, 0, {delay / periods}}, peakGoals(ControllerKind::piControl)).values;
            EXPECT_NEAR(v[0] / v[1] / delay, 5.76, 0.1) << delay << ' ' << periods;
            EXPECT_NEAR(v[0] * -7 * delay, 0.4, 0.005) << delay << ' ' << periods;
        }
    }
}

TEST(PeakTuning, UsesAllOfThePeakAndNoMoreByEveryMethodAndKind) {
    for (const MethodInfo& method : methods()) {
        if (method.method == Method::impulse || method.method == Method::central) { // neither can run these
            continue;
        }
        for (const ControllerKindInfo& kind : controllerKinds) {
            const TuningProblem problem{readSystem("-1.5exp(-1.2s)/(5s+1)").model, 0.7, {0.5, method.method}};
            const Tuned tuned = tune(problem, peakGoals(kind.kind));
            const double peak = sweptPeak(problem, tuned.controller);
            EXPECT_TRUE(peak > 1.595 && peak <= 1.6) << method.name << ' ' << kind.name << ' ' << peak;
            const std::vector<LoopRunner::Sample> run =
                stepOf({tuned.controller, problem.plant, 0.7}, problem.sampling, 500);
            EXPECT_NEAR(run.back().y, run[400].y, 1e-4) << method.name << ' ' << kind.name;
        }
    }
}

TEST(PeakTuning, LeavesLessErrorAsThePeakRisesAndWithADerivative) {
    for (const char* plant : {"0.7exp(-2s)/(15s+1)", "2exp(-3s)", "(1-2s)/(s+1)^3", "exp(-0.5s)/(s^2+0.3s+1)"}) {
        const TuningProblem problem{readSystem(plant).model, 0, {0.2, Method::linear}};
        double gentler = infinity;
        for (const double peak : {1.2, 1.5, 1.9}) {
            const auto errorOf = [&](ControllerKind kind) {
                return simulatedLoadError(problem, tune(problem, peakGoals(kind, peak)).controller, 2000);
            };
            const double ofPid = errorOf(ControllerKind::pidControl);
            EXPECT_LE(ofPid, errorOf(ControllerKind::piControl)) << plant << ' ' << peak;
            EXPECT_LT(ofPid, gentler) << plant << ' ' << peak;
            gentler = ofPid;
        }
    }
}

TEST(PeakTuning, KeepsThePeakOfRandomPlantsWheneverAnotherControllerDoes) {
    RandomLoops random(11);
    int compared = 0;
    for (int i = 0; i < 40; ++i) {
        const Loop loop = random.next();
        const TuningProblem problem{loop.plant, random.size(0.01, 0.5), {random.size(0.01, 0.3), Method::linear}};
        const Model other = modelOf(Pid{0.3 * problem.stabilisingSign(), 0.02 * problem.stabilisingSign()});
        if (verdictOn(LoopGain::sampled({other, loop.plant, problem.latency}, problem.sampling)).stable()) {
            const double peak = std::clamp(1.01 * sweptPeak(problem, other), 1.1, 100.0);
            const Tuned tuned = tune(problem, peakGoals(ControllerKind::piControl, peak));
            EXPECT_LE(sweptPeak(problem, tuned.controller), peak) << i;
            ++compared;
        }
    }
    EXPECT_GE(compared, 15);
}

TEST(PeakTuning, FindsADerivativeThatOnlyTheFastestLagKeepsStable) {
    const TuningProblem problem{readSystem("1.66exp(-2.42s)/(0.129s+1)").model, 0, {0.022, Method::linear}};
    const Model fromScipy = modelOf(Pid{0.1509, 0.1509 / 0.9284, 0.1509 * 0.196, 0.0196});
    EXPECT_LT(simulatedLoadError(problem, tune(problem, peakGoals(ControllerKind::pidControl)).controller, 3000),
              1.02 * simulatedLoadError(problem, fromScipy, 3000));
}

TEST(PeakTuning, GivesTheNearestForAnUnstablePlant) {
    const TuningProblem problem{readSystem("exp(-0.5s)/(s-1)").model, 0, {0.01, Method::linear}};
    double least = infinity; // an integrator only adds lag here, so a plain gain gives the bound for a PI
    for (int hundredths = 110; hundredths < 200; hundredths += 2) {
        least = std::min(least, sweptPeak(problem, System{{0, 0, hundredths / 100.0}, {0, 0, 1}}));
    }
    const Tuned asPi = tune(problem, peakGoals(ControllerKind::piControl));
    EXPECT_TRUE(asPi.margins.stable());
    EXPECT_NEAR(sweptPeak(problem, asPi.controller) / least, 1.01, 0.02);
    EXPECT_LT(sweptPeak(problem, tune(problem, peakGoals(ControllerKind::pidControl)).controller), 0.7 * least);
}

TEST(PeakTuning, HoldsTheGainOfAPlantThatAnswersAtOnce) {
    const TuningProblem problem{readSystem("(s+2)/(s+1)").model, 0, {0.1, Method::linear}};
    const Chain controller = problem.discretised(tune(problem, peakGoals(ControllerKind::pidControl)).controller);
    EXPECT_LE(std::abs(responseOf(controller, pi) * responseOf(problem.heldPlant(), pi)), 1 - 1 / 1.6);
}

TEST(PeakTuning, RefusesAPeriodThatNoSearchCanSpan) {
    for (const double dt : {5e-324, 1e-300, 1e308}) {
        for (const ControllerKindInfo& kind : controllerKinds) {
            const TuningProblem problem{readSystem("1/s").model, 0, {dt}};
            EXPECT_REFUSED(tune(problem, peakGoals(kind.kind)), "To tune a loop");
            EXPECT_REFUSED(tune(problem, {kind.kind}), "To tune a loop");
        }
    }
}

TEST(PeakTuning, RefusesWhatCannotBeTuned) {
    const auto problemOf = [](const char* plant) { return TuningProblem{readSystem(plant).model, 0, {0.1}}; };
    EXPECT_REFUSED(tune(problemOf("1/s^2"), peakGoals(ControllerKind::piControl)), "Try another kind");
    EXPECT_REFUSED(tune(problemOf("s/(s+1)^2"), peakGoals(ControllerKind::piControl)), "cancels the integrator");
    EXPECT_REFUSED(tune(problemOf("0"), peakGoals(ControllerKind::piControl)), "gain is zero");
    EXPECT_REFUSED(tune(problemOf("1/s"), peakGoals(ControllerKind::piControl, 1)), "from 1.01");
    EXPECT_REFUSED(tune(problemOf("1/s"), {.phaseMargin = 50, .peakSensitivity = 1.6}), "not for both");
}

} // namespace
} // namespace leadlag::test
