#include "core/defaults/following.hpp"
#include "core/numerics/number_text.hpp"
#include "core/simulation/simulation.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Simulation simulated(const Scenario& scenario) {
    return simulate(scenario, scenario.shownMethods());
}

void expectCurve(const System& system, const std::string& input, const std::function<double(double)>& exact,
                 double tolerance, double dt = 0.7) {
    const Simulation run = simulated(scenarioOf(system, {dt}, input, fromRest, 12));
    for (std::size_t i = 0; i < run.exact.size(); i += 3) {
        EXPECT_NEAR(run.exact[i], exact(run.timeline.seconds(i)), tolerance * run.peak)
            << transferFunctionText(system) << " with " << input << ", sample " << i;
    }
}

TEST(ExactCurve, MatchesTheOracleForEachShapeAndKind) {
    for (const char* text : everyKind) {
        const System h = parseTransferFunction(text);
        const auto driven = [&](const InputGenerator& input) {
            return [&h, input](double t) { return oracleResponse(h, input, t); };
        };
        expectCurve(h, "poly:1,-0.4,0.05", driven(InputGenerator::parabola(1, -0.4, 0.05)), 1e-14);
        expectCurve(h, fmt::format("sine:1,{}", 1 / twoPi), driven(InputGenerator::sine(1)),
                    1e-13); // resonance, for the undamped one
        expectCurve(h, "exp:1,-1", driven(InputGenerator::exponential(-1)),
                    1e-14); // and here for those with a pole at −1
        const auto step = driven(InputGenerator::parabola(1, 0, 0));
        expectCurve(
            h, "square:1,0.1", [&](double t) { return step(t) - 2 * step(t - 5) + 2 * step(t - 10); }, 1e-13);
    }
}

TEST(ExactCurve, AFormulaIsFollowedThroughJumpsAndCorners) {
    for (const char* text : everyKind) {
        const System h = parseTransferFunction(text);
        const auto after = [&](double delay, const InputGenerator& input) {
            return [&h, delay, input](double t) { return oracleResponse(h, input, t - delay); };
        };
        expectCurve(h, "sin (2π·0.1t)", after(0, InputGenerator::sine(0.2 * pi)), 1e-10);
        expectCurve(h, "exp(-t/3)", after(0, InputGenerator::exponential(-1.0 / 3)), 1e-10);
        expectCurve(h, "t>5", after(5, InputGenerator::parabola(1, 0, 0)), 1e-10);
        expectCurve(h, "2max(0, t - 3.33)", after(3.33, InputGenerator::parabola(0, 2, 0)), 1e-10);
        const auto step = after(0, InputGenerator::parabola(1, 0, 0));
        expectCurve(
            h, "(t>1.03)*(t<1.13)", [&](double t) { return step(t - 1.03) - step(t - 1.13); },
            h.order() == 0 ? 0 : 1e-10, 0.37);
    }
}

TEST(ExactCurve, AChirpThroughAnIntegratorHasItsKnownIntegral) {
    expectCurve(
        parseTransferFunction("1/s"), "2t cos(t²)", [](double t) { return std::sin(t * t); }, 1e-10);
}

TEST(ExactCurve, ANarrowSpikeAnywhereGivesAnIntegratorItsArea) {
    // In units of the spike's width; X stands for (t − centre)/width.
    const std::vector<std::pair<std::string, double>> areas{{"exp(-X^2)", std::sqrt(pi)},
                                                            {"e^(-X^2)", std::sqrt(pi)},
                                                            {"X^2 exp(-X^2)", std::sqrt(pi) / 2},
                                                            {"2^(-X^2)", std::sqrt(pi / std::log(2))},
                                                            {"1/cosh(X)", pi},
                                                            {"tanh(X+1) - tanh(X-1)", 4},
                                                            {"1/(1+X^20)", pi / 10 / std::sin(pi / 20)},
                                                            {"X^2 < 1", 2},
                                                            {"max(0, 1-X^2)", 4.0 / 3},
                                                            {"floor(1.25/(1+X^2))", 1},
                                                            {"round(exp(-X^2))", 2 * std::sqrt(std::log(2))},
                                                            {"t > 1 ? exp(-X^2)*exp(0ln(t-1)) : 0", std::sqrt(pi)}};
    for (const auto& [shape, area] : areas) {
        forAll(
            [&shape = shape, area = area] {
                const double width = std::pow(10, anyBetween(-6, -2));
                const std::string formula = replaced(shape, "X", fmt::format("((t-{})/{})", anyBetween(2, 9), width));
                const Simulation run = simulated(scenarioOf(parseTransferFunction("1/s"), {1}, formula, fromRest, 12));
                requireNear(run.exact.back(), area * width, 1e-10 * area * width, formula);
            },
            5);
    }
}

TEST(ExactCurve, ABriefCrossingAtEachCrestIsFound) {
    const Simulation run = simulated(scenarioOf(parseTransferFunction("1/s"), {1}, "sin(t) > 1-2^-26", fromRest, 12));
    const double bothCrests = 4 * std::acos(1 - 0x1p-26);
    EXPECT_NEAR(run.exact.back(), bothCrests, 1e-10 * bothCrests);
}

TEST(ExactCurve, AFormulaThatIsNotFiniteNamesTheTime) {
    EXPECT_REFUSED(simulated(scenarioOf(example, {1}, "1/(t-2.5)", fromRest, 10)), "t = 2.5");
    EXPECT_REFUSED(simulated(scenarioOf(example, {1}, "sqrt(3-t)", fromRest, 10)), "t = 3");
    EXPECT_REFUSED(simulated(scenarioOf(example, {1}, "log(t)", fromRest, 10)), "t = 0");
}

TEST(Simulation, ForAnyParabolaTheSamplesLieOnTheCurve) {
    for (const double dt : {0.001, 1.0, 5.0}) {
        forAll(
            [dt] {
                const System system = anySystem(0.15);
                const Start start{anyBelow(2) == 0 ? Start::Kind::twoValues : Start::Kind::valueAndSlope, 50,
                                  50 + dt * anyBetween(-3, 3), anyBetween(-3, 3)};
                const std::string input =
                    fmt::format("poly:{},{},{}", anyBetween(-100, 100), anyBetween(-5, 5), anyBetween(-0.1, 0.1));
                const Simulation run =
                    simulate(scenarioOf(system, {dt}, input, start, 80), {Method::quadratic, Method::twoStage});
                for (const auto& each : run.runs) {
                    for (std::size_t i = 0; i < run.exact.size(); i += 1 + i / 50) {
                        requireNear(each.y.at(i), run.exact[i], 1e-11 * run.peak, transferFunctionText(system));
                    }
                    requireNear(each.peakError, 0, 1e-11 * run.peak, "peak error");
                }
            },
            dt < 1 ? 15 : 100);
    }
}

TEST(Simulation, GivenStartsAreMet) {
    const Simulation twoValues =
        simulated(scenarioOf(example, {5}, "sine:10,0.03", {Start::Kind::twoValues, 3, -7}, 20));
    EXPECT_EQ(twoValues.runs[0].y[0], 3);
    EXPECT_EQ(twoValues.runs[0].y[1], -7);
    EXPECT_NEAR(twoValues.exact[1], -7, 1e-13);

    // y'' + y = 0 from y = 2 and y' = 3.
    const Simulation slope = simulated(scenarioOf(parseTransferFunction("1/(s^2+1)"), {0.5}, "poly:0",
                                                  {.kind = Start::Kind::valueAndSlope, .y0 = 2, .dy0 = 3}, 10));
    EXPECT_NEAR(slope.runs[0].y.back(), 2 * std::cos(10) + 3 * std::sin(10), 1e-13);
    EXPECT_NEAR(slope.exact.back(), 2 * std::cos(10) + 3 * std::sin(10), 1e-14);

    const Simulation steady =
        simulated(scenarioOf(parseTransferFunction("3/(s^2+s+2)"), {0.5}, "step:4", {Start::Kind::steady}, 10));
    EXPECT_EQ(steady.runs[0].y.back(), 6);
    EXPECT_EQ(steady.exact.back(), 6);
}

TEST(Simulation, FromRestOnlyTheHoldIsExactForAStep) {
    const Simulation run = simulate(scenarioOf(pureLag, {1}, "step:1", fromRest, 80), {Method::zoh, Method::linear});
    EXPECT_TRUE(run.runs[0].onlyRounding);
    EXPECT_FALSE(run.runs[1].onlyRounding);
    EXPECT_NEAR(run.runs[1].y[10], oracleResponse(pureLag, InputGenerator::parabola(1, 0, 0), 10.5), 1e-3);
}

TEST(Simulation, StartsThatFixNoCurveAreRefused) {
    EXPECT_REFUSED(simulated(scenarioOf(parseTransferFunction("1/(s^2+1)"), {pi}, "step:1", {}, 20)), "multiple of π");
    EXPECT_REFUSED(simulated(scenarioOf(parseTransferFunction("1/s"), {1}, "step:1", {Start::Kind::steady}, 20)),
                   "integrates");
    EXPECT_REFUSED(simulated(scenarioOf(example, {1e-9}, "step:1", fromRest, 1)), "20 million");
}

TEST(Simulation, OverflowAndInstabilityAreReported) {
    const Simulation unstable = simulated(scenarioOf(parseTransferFunction("1/(s-1)"), {1}, "step:1", fromRest, 1000));
    EXPECT_EQ(unstable.overflowTime, std::ceil(std::log(std::numeric_limits<double>::max())));
    EXPECT_FALSE(unstable.runs[0].madeUnstable);
    const Simulation euler = simulate(scenarioOf(example, {6}, "step:1", fromRest, 60),
                                      {Method::quadratic, Method::forward, Method::impulse});
    EXPECT_TRUE(euler.runs[1].madeUnstable);
    EXPECT_TRUE(contains(euler.runs[2].refusal, "direct part"));
}

TEST(Simulation, TheDurationFollowsTheSystemUntilItIsSet) {
    Scenario scenario;
    EXPECT_EQ(durationOf(scenario), 80);
    scenario.entry = entryFromValues("equation", {0.5, 0.5, 0, 0, 1});
    EXPECT_EQ(durationOf(scenario), 8);
    scenario.duration = 0.3;
    scenario.sampling.dt = 0.1;
    EXPECT_EQ(Timeline(scenario).count(), 4U);
}

TEST(Simulation, NoiseIsSeededAndLeavesTheCurveClean) {
    Scenario scenario = scenarioOf(example, {0.01}, "step:1", fromRest, 200);
    const Simulation clean = simulated(scenario);
    scenario.input.degradation = {.noise = 0.5, .seed = 7};
    const Simulation noisy = simulated(scenario);
    EXPECT_EQ(noisy.exact, clean.exact);
    EXPECT_EQ(noisy.x, simulated(scenario).x);
    double squares = 0;
    for (const double x : noisy.x) {
        squares += (x - 1) * (x - 1) / static_cast<double>(noisy.x.size());
    }
    EXPECT_NEAR(std::sqrt(squares), 0.5, 0.01);
    scenario.input.degradation = {.quantum = 0.25, .noise = 0.5, .seed = 8};
    const Simulation quantised = simulated(scenario);
    EXPECT_TRUE(std::ranges::all_of(quantised.x, [](double x) { return 4 * x == std::round(4 * x); }));
    EXPECT_GT(std::abs(quantised.x[0] - noisy.x[0]) + std::abs(quantised.x[1] - noisy.x[1]), 0.25);
}

Scenario onRows(const std::vector<double>& values, const std::vector<double>& times, double period,
                const Sampling& sampling) {
    Scenario scenario = scenarioOf(example, sampling, "step", {.kind = Start::Kind::valueAndSlope}, 0);
    scenario.duration.reset();
    scenario.input = {
        .shape = "recording", .values = {}, .recording = std::make_shared<Recording>(values, times, period)};
    return scenario;
}

TEST(Simulation, ALongerPeriodTakesEveryNthRowAgainstAllOfThem) {
    std::vector<double> values;
    for (int i = 0; i <= 800; ++i) {
        values.push_back(std::sin(0.03 * i));
    }
    const Simulation fine = simulated(onRows(values, {}, 0.1, {0.1}));
    const Simulation slow = simulated(onRows(values, {}, 0.1, {4}));
    ASSERT_EQ(slow.x.size(), 21U);
    EXPECT_EQ(slow.x[3], values[120]);
    EXPECT_NEAR(slow.exact[20], fine.exact[800], 1e-12);
    EXPECT_GT(slow.runs[0].peakError, 100 * fine.runs[0].peakError);
    EXPECT_REFUSED(simulated(onRows(values, {}, 0.1, {0.25})), "whole number of rows");
}

TEST(Simulation, OnUnevenRowsQuadraticRunsAsTwoStageAndOthersRefuse) {
    const std::vector<double> times{0, 1.2, 1.9, 3.1, 4};
    const Simulation run =
        simulate(onRows({0, 1.44, 3.61, 9.61, 16}, times, 1, {1}), {Method::quadratic, Method::tustin});
    EXPECT_NEAR(run.runs[0].y[4], oracleResponse(example, InputGenerator::parabola(0, 0, 1), 4), 1e-13);
    EXPECT_TRUE(contains(run.runs[0].note, "runs as two-stage"));
    EXPECT_TRUE(contains(run.runs[1].refusal, "two-stage or linear"));
}

TEST(Simulation, ASampleOnAnEdgeSeesTheSameSideAsTheCurve) {
    // Five periods round to just after an edge, and then to just before one.
    for (const auto& [dt, hertz] : {std::pair{0.1, 1.0}, std::pair{0.3, 1.0 / 3}, std::pair{0.7, 1.0 / 7}}) {
        const Simulation run = simulate(
            scenarioOf(System{{0, 0, 2}}, {dt}, "square:1," + exactText(hertz), fromRest, 50 * dt), {Method::zoh});
        for (std::size_t i = 0; i < run.exact.size(); ++i) {
            EXPECT_EQ(run.exact[i], i / 5 % 2 == 0 ? 2 : -2) << dt << ", sample " << i;
        }
    }
}

} // namespace
} // namespace leadlag::test
