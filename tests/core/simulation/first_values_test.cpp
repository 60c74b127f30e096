#include "core/simulation/first_values.hpp"
#include "core/simulation/simulation.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"

namespace leadlag::test {
namespace {

TEST(AutomaticStart, TheSamplesLieOnTheResponseFromRest) {
    for (const char* text : everyKind) {
        for (const double dt : {0.3, pi}) { // half a cycle of the undamped one, and ages for the stiff one
            const System system = parseTransferFunction(text);
            const Scenario scenario = scenarioOf(system, {dt}, "poly:1,-0.4,0.05", automaticStart, 20);
            const Simulation run = simulate(scenario, {Method::quadratic, Method::twoStage});
            for (const std::size_t i : {0, 1, 2, 6}) {
                const double y =
                    oracleResponse(system, InputGenerator::parabola(1, -0.4, 0.05), run.timeline.seconds(i));
                EXPECT_NEAR(run.exact[i], y, 1e-14 * run.peak) << text;
                EXPECT_NEAR(run.runs[0].y[i], y, 1e-13 * run.peak) << text;
                EXPECT_NEAR(run.runs[1].y[i], y, 1e-13 * run.peak) << text;
            }
            EXPECT_EQ(automaticFirstValues(scenario), (std::array{run.exact[0], run.exact[1]}));
        }
    }
}

TEST(AutomaticStart, AStiffSystemIsNotRefused) {
    const Scenario scenario =
        scenarioOf(parseTransferFunction("1e5/(s^2+440s+1e5)"), {10}, "step:3", automaticStart, 50);
    const Simulation run = simulate(scenario, {Method::quadratic, Method::twoStage});
    EXPECT_NEAR(run.runs[0].y.back(), 3, 1e-14);
    EXPECT_NEAR(run.runs[1].y.back(), 3, 1e-14);
}

TEST(AutomaticStart, BesideATypedValueTheOtherIsStillThatFromRest) {
    const InputGenerator step = InputGenerator::parabola(100, 0, 0);
    const Simulation first =
        simulate(scenarioOf(example, {1}, "step:100", {.y0 = 7, .y1 = {}}, 9), {Method::quadratic});
    EXPECT_EQ(first.runs[0].y[0], 7);
    EXPECT_NEAR(first.runs[0].y[1], oracleResponse(example, step, 1), 1e-13);
    EXPECT_TRUE(first.runs[0].onlyRounding);
    const Simulation second =
        simulate(scenarioOf(example, {1}, "step:100", {.y0 = {}, .y1 = 7}, 9), {Method::quadratic});
    EXPECT_EQ(second.runs[0].y[0], 20);
    EXPECT_EQ(second.runs[0].y[1], 7);
    EXPECT_TRUE(second.runs[0].onlyRounding);
}

} // namespace
} // namespace leadlag::test
