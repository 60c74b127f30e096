#include "core/simulation/exact_curve.hpp"
#include "tests/core/simulation/models.hpp"
#include "tests/support/common.hpp"
#include "tests/support/response_oracle.hpp"

namespace leadlag::test {
namespace {

std::vector<double> curveSamples(const Model& model, std::string_view input, double dt, std::size_t count,
                                 const Start& start = fromRest) {
    ExactCurve curve(model, makeSignal(parseInput(input), 0, dt * static_cast<double>(count)), start, dt);
    std::vector<double> samples;
    for (std::size_t i = 0; i < count; ++i) {
        samples.push_back(narrow(curve.at(static_cast<Wide>(i) * dt)));
    }
    return samples;
}

TEST(AnyOrderCurve, MatchesTheOracleForEachShapeAndKind) {
    for (const auto& [name, undelayed] : modelsOfEveryKind()) {
        const Model model = undelayed.withDelay(1.1);
        const auto miss = [&](std::string_view input, const SmoothInput& same) {
            return relativeMiss(curveSamples(model, input, 1.25, 16), oracleSamples(model, same, 1.25, 16));
        };
        EXPECT_LT(miss("poly:1,-0.4,0.05", {{1, -0.4, 0.05}}), 1e-14) << name;
        EXPECT_LT(miss("sine:1,1/(2*pi)", {.sine = 1, .omega = 1}), 1e-13) << name; // resonance, for one of them
        EXPECT_LT(miss("exp:1,-1", {.exponential = 1, .rate = -1}), 1e-14) << name; // and for those with a pole at −1
        EXPECT_LT(miss("sin(0.6t)", {.sine = 1, .omega = 0.6}), 1e-10) << name;

        const std::vector<double> step = oracleSamples(model, {{1}}, 1.25, 16);
        std::vector<double> square = step;
        for (std::size_t i = 4; i < square.size(); ++i) {
            square[i] = step[i] - step[i - 4] - square[i - 4];
        }
        EXPECT_LT(relativeMiss(curveSamples(model, "square:1,0.1", 1.25, 16), square), 1e-13) << name;
    }
}

TEST(AnyOrderCurve, KeepsItsDigitsInVeryShortAndVeryLongRuns) {
    const Model model = allPole(butterworthFactors(8));
    for (const double dt : {1e-6, 3e4}) {
        EXPECT_LT(relativeMiss(curveSamples(model, "ramp:1", dt, 8), oracleSamples(model, {{0, 1}}, dt, 8)), 1e-14);
    }
    const Model ringing = allPole({{1, 0, 1}, {1, 1e-3, 7}});
    EXPECT_NEAR(curveSamples(ringing, "step:1", 0.125, 80001).back(), oracleSamples(ringing, {{1}}, 1e4, 2)[1], 1e-13);
}

TEST(AnyOrderCurve, ASectionTakesAPolynomialOfSeventeenTerms) {
    SmoothInput highest{std::vector<double>(17)};
    highest.powers.back() = 1;
    for (const Model& model : {Model(pureLag), allPole({{0, 1, 1}}), allPole({{1, 4, 3}})}) {
        for (const Start& start : {fromRest, Start{.kind = Start::Kind::valueAndSlope, .y0 = 0, .dy0 = 0}}) {
            const std::vector<double> y = curveSamples(model, "poly:0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1", 2.1, 2, start);
            EXPECT_LT(relativeMiss(y, oracleSamples(model, highest, 2.1, 2)), 1e-14);
        }
    }
    for (const Start& typed :
         {Start{.y0 = 3, .y1 = -2}, Start{.kind = Start::Kind::valueAndSlope, .y0 = 3, .dy0 = 1}}) {
        EXPECT_LT(relativeMiss(curveSamples(example, "poly:5,2,0,0,0,0,0,0,0,0,0,0", 1, 20, typed),
                               curveSamples(example, "poly:5,2", 1, 20, typed)),
                  1e-14);
    }
    EXPECT_REFUSED(parseInput("poly:0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1"), "Too many values");
}

TEST(AnyOrderCurve, TheSlopeIsTheResponseOfSTimesTheSystem) {
    const Model model = Model::fromFactors({{1, 3, 1}}, butterworthFactors(3), 0.5);
    ExactCurve curve(model, makeSignal(parseInput("poly:1,2"), 0, 9), fromRest, 1);
    EXPECT_EQ(curve.at(0.4_w), 0);
    EXPECT_EQ(curve.slope(), 0);
    (void)curve.at(3);
    const Model derivative = Model::fromFactors({{1, 3, 1}, {0, 1, 0}}, butterworthFactors(3), 0.5);
    EXPECT_NEAR(narrow(curve.slope()), oracleSamples(derivative, {{1, 2}}, 3, 2)[1], 1e-14);
}

TEST(AnyOrderCurve, FromSteadyItIsSettledThroughTheDeadTime) {
    const Model model = Model::fromFactors({{1, -1, 3}, {0, 2, 1}}, butterworthFactors(3), 2.5);
    std::vector<double> expected = oracleSamples(model, {{0, 0.5}}, 1, 10);
    for (double& y : expected) {
        y += 3 * 4;
    }
    EXPECT_LT(relativeMiss(curveSamples(model, "poly:4,0.5", 1, 10, {Start::Kind::steady}), expected), 1e-15);
}

TEST(AnyOrderCurve, AJumpDelayedByWholePeriodsLandsOnItsSample) {
    for (const double delay : {0.3, 0.7, 1.1, 2.3}) { // some round above a multiple of 0.1, and some below
        const std::vector<double> y = curveSamples(Model({}, delay), "square:1,2.5", 0.1, 30);
        const auto first = static_cast<std::size_t>(std::lround(delay * 10));
        for (std::size_t i = 0; i < y.size(); ++i) {
            EXPECT_EQ(y[i], i < first ? 0 : ((i - first) % 4 < 2 ? 1 : -1)) << delay << " at " << i;
        }
    }
}

TEST(AnyOrderCurve, StartsThatDoNotApplyAreRefused) {
    const Start typed{.y0 = 1};
    EXPECT_REFUSED(curveSamples(allPole(butterworthFactors(3)), "step:1", 1, 2, typed), "start from rest or steady");
    EXPECT_REFUSED(curveSamples(Model(example, 1), "step:1", 1, 2, typed), "no dead time");
    EXPECT_REFUSED(curveSamples(allPole({{1, 1, 1}, {0, 1, 0}}), "step:1", 1, 2, {Start::Kind::steady}), "integrates");
}

TEST(Propagator, HeldStepsOfAnyLengthAddUpTheirStepResponses) {
    for (const auto& [name, model] : modelsOfEveryKind()) {
        Propagator plant(model);
        StateEquations::State state{};
        for (const Wide part : {0.3_w, 1.45_w, 0.25_w}) {
            plant.hold(state, 3, part);
        }
        plant.hold(state, -1, 4);
        const std::vector<double> step = oracleSamples(model, {{1}}, 2, 4);
        EXPECT_NEAR(narrow(plant.equations().output(state, -1)), 3 * step[3] - 4 * step[2], 1e-13) << name;
        EXPECT_REFUSED(plant.hold(state, 0, -1), "cannot be advanced");
    }
}

} // namespace
} // namespace leadlag::test
