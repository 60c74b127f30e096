#include "core/discretisation/methods.hpp"
#include "core/simulation/runner.hpp"
#include "core/simulation/simulation.hpp"
#include "tests/core/simulation/models.hpp"
#include "tests/support/any_order.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"
#include "tests/support/response_oracle.hpp"

namespace leadlag::test {
namespace {

std::vector<double> samplesOf(const Model& model, const Sampling& sampling, const Input& input, const Start& start,
                              std::size_t count) {
    const auto signal = makeSignal(input, 0, sampling.dt * static_cast<double>(count));
    Runner runner(model, sampling, start, signal, sampling.dt, true);
    std::vector<double> y;
    for (std::size_t i = 0; i < count; ++i) {
        y.push_back(
            runner.next(input.degradation.apply(signal->at(static_cast<Wide>(i) * sampling.dt), i), sampling.dt));
    }
    return y;
}

/// A polynomial in which every term counts by the end of the run.
Input polynomialOf(int degree, double duration) {
    Input input{.shape = "poly", .values = std::vector<double>(static_cast<std::size_t>(std::max(degree, 2)) + 1)};
    for (int k = 0; k <= degree; ++k) {
        input.values[static_cast<std::size_t>(k)] = std::cos(2.0 * k) / std::pow(0.8 * duration, k);
    }
    return input;
}

/// How far the samples fall from the oracle's, at every `stride`-th.
double automaticMiss(const Model& model, const Sampling& sampling, int degree, std::size_t stride) {
    constexpr std::size_t compared = 33;
    const double spacing = sampling.dt * static_cast<double>(stride);
    const Input input = polynomialOf(degree, spacing * compared);
    const std::vector<double> all = samplesOf(model, sampling, input, automaticStart, compared * stride);
    std::vector<double> some;
    for (std::size_t i = 0; i < compared; ++i) {
        some.push_back(all[i * stride]);
    }
    return relativeMiss(some, oracleSamples(model, {input.values}, spacing, compared));
}

TEST(AnyOrderRunner, ForAPolynomialOfTheSystemsDegreeTheSamplesLieOnTheCurve) {
    for (const auto& [name, model] : modelsOfEveryKind()) {
        const int degree = std::max(model.order(), 2);
        EXPECT_LT(automaticMiss(model, {1}, degree, 1), 1e-12) << name;
        EXPECT_LT(automaticMiss(model.withDelay(1.3), {0.5}, degree, 2), 1e-12) << name << ", delayed";
        EXPECT_LT(automaticMiss(model.withDelay(0.7), {0x1p-10}, degree, 1024), 1e-12) << name << ", finely";
    }
}

TEST(AnyOrderRunner, AnySystemStartsOnItsCurve) {
    forAll([] {
        const double dt = anySize(0.01, 1);
        const Model model = anyModel(1).withDelay(dt * anyBetween(0, 4));
        Scenario scenario = scenarioOf(model, {dt}, "step", automaticStart, 20);
        scenario.input = polynomialOf(anyBelow(model.order() + 1), 20);
        const Simulation run = simulate(scenario, {Method::quadratic});
        requireNear(run.runs[0].peakError, 0, 1e-11 * run.peak, transferFunctionText(model));
    });
}

TEST(AnyOrderRunner, EachOtherInterpolationIsExactForItsOwnDegree) {
    for (const auto& [name, undelayed] : modelsOfEveryKind()) {
        const Model model = undelayed.withDelay(0.6);
        EXPECT_LT(automaticMiss(model, {0.25, Method::twoStage}, 2, 2), 1e-12) << name;
        EXPECT_LT(automaticMiss(model, {0.25, Method::linear}, 1, 2), 1e-12) << name;
        EXPECT_LT(automaticMiss(model, {0.25, Method::zoh}, 0, 2), 1e-12) << name;
    }
}

TEST(AnyOrderRunner, FromAutomaticValuesTustinConvergesAsTheSquareOfThePeriod) {
    const Model model = allPole(butterworthFactors(5));
    const double coarse = automaticMiss(model, {0.125, Method::tustin}, 0, 4);
    EXPECT_NEAR(coarse / automaticMiss(model, {0.0625, Method::tustin}, 0, 8), 4, 0.1);
}

TEST(AnyOrderRunner, AutomaticValuesDoNotMagnifyNoiseOrAnEarlyEdge) {
    const Model highPass = Model::fromFactors(std::vector<Quadratic>(4, {1, 0, 0}), butterworthFactors(8));
    Input noisy = parseInput("step:1");
    noisy.degradation.noise = 0.01;
    for (const Input& input : {noisy, parseInput("square:1,130"), parseInput("sqrt(t)"), parseInput("sine:1,400")}) {
        const std::vector<double> fromZero = samplesOf(highPass, {1e-3}, input, fromRest, 3000);
        EXPECT_LT(relativeMiss(samplesOf(highPass, {1e-3}, input, automaticStart, 3000), fromZero), 0.05)
            << inputText(input);
    }
}

TEST(AnyOrderRunner, FromRestTheHoldIsExactForAStepAndFromSteadyNothingMoves) {
    const Model model = Model::fromFactors({{0, -1, 2}}, butterworthFactors(5), 1.2);
    const std::vector<double> held = samplesOf(model, {0.5, Method::zoh}, parseInput("step:1"), fromRest, 40);
    EXPECT_LT(relativeMiss(held, oracleSamples(model, {{1}}, 0.5, 40)), 1e-14);
    const std::vector<double> steady = samplesOf(model, {0.5}, parseInput("step:3"), {Start::Kind::steady}, 40);
    EXPECT_LT(relativeMiss(steady, std::vector<double>(40, 6)), 1e-15);
}

TEST(AnyOrderRunner, ARoundedDeadTimeIsToldAndTypedValuesAreRefused) {
    const Model model(pureLag, 1.2);
    EXPECT_TRUE(contains(runnerOnRows(model, {0.5, Method::tustin}, fromRest, {1}, {0}, true).note(), "dead time"));
    EXPECT_REFUSED(runnerOnRows(model, {0.5}, {.y0 = 1}, {1}, {0}, true), "start from rest or steady");
}

TEST(AnyOrderRunner, OnlyRoundingIsClaimedWhenTheMethodIsExactAndNotOtherwise) {
    for (const auto& [name, model] : modelsOfEveryKind()) {
        for (const double dt : {0.5, 0.01}) {
            const Scenario exact = scenarioOf(model.withDelay(0.777), {dt}, "poly:1,-0.4,0.05", automaticStart, 20);
            const Simulation run = simulate(exact, {Method::quadratic, Method::twoStage, Method::linear});
            EXPECT_TRUE(run.runs[0].onlyRounding) << name << ": " << run.runs[0].peakError / run.peak;
            EXPECT_TRUE(run.runs[1].onlyRounding) << name << ": " << run.runs[1].peakError / run.peak;
            EXPECT_FALSE(run.runs[2].onlyRounding) << name;
        }
    }
    // This one's error is very small, but it is the method's.
    const Scenario sine = scenarioOf(allPole(butterworthFactors(8)), {0.3}, "sine:1,0.15", automaticStart, 60);
    const leadlag::Run run = simulate(sine, {Method::quadratic}).runs[0];
    EXPECT_LT(run.peakError, 1e-10);
    EXPECT_FALSE(run.onlyRounding);
}

/// Times are multiples of 1/8, from 1/8 to 5/8 apart.
double unevenMiss(const Model& model, Method method, const Start& start, const std::vector<double>& k, double yBefore) {
    const bool steady = start.kind == Start::Kind::steady;
    const std::vector<double> fine = oracleSamples(model, {{steady ? 0 : k[0], k[1], k[2]}}, 0.125, 80);
    std::vector<double> times;
    std::vector<double> values;
    std::vector<double> expected;
    for (std::size_t i = 0; i < fine.size(); i += 1 + times.size() * 3 % 5) {
        const double t = 0.125 * static_cast<double>(i);
        times.push_back(t);
        values.push_back(k[0] + t * (k[1] + t * k[2]));
        expected.push_back(yBefore + fine[i]);
    }
    Runner runner = runnerOnRows(model, {0.375, method}, start, values, times, false);
    std::vector<double> y;
    for (std::size_t i = 0; i < times.size(); ++i) {
        y.push_back(runner.next(values[i], i == 0 ? 0 : times[i] - times[i - 1]));
    }
    return relativeMiss(y, expected);
}

TEST(AnyOrderRunner, UnevenStepsAreExactForTheirInterpolation) {
    for (const auto& [name, model] : modelsOfEveryKind()) {
        EXPECT_LT(unevenMiss(model.withDelay(1.3), Method::twoStage, automaticStart, {1, -0.5, 0.25}, 0), 1e-13)
            << name;
        EXPECT_LT(unevenMiss(model, Method::linear, fromRest, {0, 2, 0}, 0), 1e-13) << name;
    }
    const Model lead = Model::fromFactors({{0, 5, 3}}, {{0, 1, 1}}, 0.5); // its jump comes out on a row
    EXPECT_LT(unevenMiss(lead, Method::linear, automaticStart, {1, 2, 0}, 0), 1e-14);
    EXPECT_LT(unevenMiss(lead, Method::linear, {Start::Kind::steady}, {4, 2, 0}, 12), 1e-14);
}

TEST(AnyOrderRunner, OnEvenRowsTheUnevenSchemeIsTheChain) {
    const Model model = Model::fromFactors({{1, 0, 2}, {0, 1, 3}}, butterworthFactors(3), 0.8);
    for (const Method method : {Method::twoStage, Method::linear}) {
        Runner uneven = runnerOnRows(model, {0.5, method}, fromRest, {1, 2}, {0, 0.5}, false);
        ChainFilter<double> even(discretiseChain(model, {0.5, method}));
        for (int i = 0; i < 40; ++i) {
            const double x = std::cos(i * i);
            EXPECT_NEAR(uneven.next(x, 0.5), even.step(x), 1e-13) << infoOf(method).name;
        }
    }
}

} // namespace
} // namespace leadlag::test
