#include "core/project/project.hpp"
#include "tests/support/common.hpp"
#include "tests/support/response_oracle.hpp"
#include "tests/support/sandbox.hpp"

namespace leadlag::test {
namespace {

const std::string delayedThirdOrder = " --num 1 --den 1,2,2,1 --delay 1.2";
const Model sameModel = Model::fromPolynomials({1}, {1, 2, 2, 1}, 1.2);

TEST(AnyOrderTool, SimulateAndFilterGiveTheSameRows) {
    const Sandbox box;
    box.output("leadlag simulate --dt 0.5 --method linear --input ramp:2 --duration 10 --out a.csv" +
               delayedThirdOrder);
    const auto simulated = numberRows(box.read("a.csv"));
    const auto filtered = numberRows(box.output("leadlag filter a.csv --column x --method linear" + delayedThirdOrder));
    const std::vector<double> expected = oracleSamples(sameModel, {{0, 2}}, 0.5, 21);
    ASSERT_EQ(simulated.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
        EXPECT_NEAR(simulated[i].at(2), expected[i], 1e-13);
        EXPECT_NEAR(simulated[i].at(3), expected[i], 1e-14);
        EXPECT_EQ(filtered.at(i).at(2), simulated[i].at(2));
    }
}

TEST(AnyOrderTool, FilterTakesUnevenRows) {
    const Sandbox box;
    box.write("a.csv", "t,x\n0,0\n1,2\n1.5,3\n3,6\n3.5,7\n5,10\n");
    const auto rows = numberRows(box.output("leadlag filter a.csv --method linear" + delayedThirdOrder));
    EXPECT_NEAR(rows.at(5).at(2), oracleSamples(sameModel, {{0, 2}}, 5, 2)[1], 1e-14);
}

TEST(AnyOrderTool, TypedFirstValuesAreRefusedWithARemedy) {
    for (const char* values : {" --y0 1", " --y0 1 --y1 2", " --y0 1 --dy0 2"}) {
        const Finished finished = Sandbox().run("leadlag simulate --dt 1 --input step:1" + delayedThirdOrder + values);
        EXPECT_NE(finished.status, 0);
        EXPECT_TRUE(contains(finished.err, "start from rest or steady"));
    }
}

TEST(AnyOrderTool, AProjectKeepsALongPolynomial) {
    const Sandbox box;
    const Scenario scenario = scenarioOf(example, {0.5}, "poly:1,0,0,0,0.25", fromRest, 2);
    saveProject(scenario, box.path("a.leadlag"));
    EXPECT_EQ(loadProject(box.path("a.leadlag")).input, scenario.input);
    const auto rows = numberRows(box.output("leadlag simulate --project a.leadlag"));
    EXPECT_EQ(rows.back().at(1), 5);
    EXPECT_NEAR(rows.back().at(3), oracleSamples(example, {scenario.input.values}, 2, 2)[1], 1e-14);
}

} // namespace
} // namespace leadlag::test
