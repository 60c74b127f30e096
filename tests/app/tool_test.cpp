#include "core/project/json_fields.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sandbox.hpp"

#include <nlohmann/json.hpp>

#include <array>
#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

const std::string exampleFlags = " --ode 50,5,10,8 --dt 1 ";

TEST(Tool, CoeffsAsJsonHasTheFixedKeys) {
    const Json json = Json::parse(Sandbox().output("leadlag coeffs --format=json" + exampleFlags));
    const std::array c{-0.9048374180359596, 1.8858365960835968, 0.11677872361957749, -0.3667216731079212,
                       0.2689437714407066};
    EXPECT_EQ(json["method"], "quadratic");
    EXPECT_EQ(json["dt"], 1);
    EXPECT_EQ(json["c"], Json(c));
    EXPECT_EQ(json["b"], (Json{c[4], c[3], c[2]}));
    EXPECT_EQ(json["a"], (Json{1, -c[1], -c[0]}));
    EXPECT_NEAR(json["L"][3].get<double>(), c[3] + 2 * c[4], 1e-16);
    EXPECT_NEAR(json["standard"]["A"].get<double>(), 1 - c[0] - c[1], 1e-15);
    EXPECT_EQ(json["standard"]["B"], c[1]);
    EXPECT_EQ(json["standard"]["C"], json["L"][3]);
    EXPECT_EQ(json["standard"]["D"], c[4]);
    EXPECT_EQ(json["f"].size() + json["g"].size() + json["h"].size(), 15U);
    EXPECT_TRUE(
        Json::parse(Sandbox().output("leadlag coeffs --format json --num 1 --den 1,1 --dt 1")).at("f").is_null());
}

TEST(Tool, EveryWayToGiveAModelAgrees) {
    const Sandbox box;
    const std::string expected = box.output("leadlag coeffs --format csv --ode 50,5,10,-8 --dt 0.5");
    EXPECT_TRUE(contains(expected, "\nc1,-0.951229424500714\n"));
    box.write(
        "p.leadlag",
        R"({"format": "leadlag-project", "version": 1, "system": {"num": [10, -8, 1], "den": [50, 5, 1]}, "dt": 7})");
    for (const char* model : {"--num 10,-8,1 --den '50 5 1' --rate 2", "--tf '(10s²−8s+1)/(50s^2+5s+1)' --dt=500ms",
                              "--ode '50 d2y/dt2 + 5 dy/dt + y = 10 d2x/dt2 - K dx/dt + x' --set K=8 --dt 0.5",
                              "--project p.leadlag --dt 1/2"}) {
        EXPECT_EQ(box.output("leadlag coeffs --format csv " + std::string(model)), expected) << model;
    }
    EXPECT_TRUE(contains(box.output("leadlag coeffs --num -1,2 --den 1,1 --dt 1 --blend 0.25"), "blend 0.25"));
}

TEST(Tool, SimulateRunsFromRestToTheDurationInclusive) {
    const std::string csv =
        Sandbox().output("leadlag simulate --ode 50,5,10,8 --dt 0.1 --method zoh --input poly:2 --duration 0.3");
    EXPECT_TRUE(csv.starts_with("t,x,y,exact,error\n"));
    const auto rows = numberRows(csv);
    ASSERT_EQ(rows.size(), 4U);
    EXPECT_NEAR(rows[3][2], oracleResponse(example, InputGenerator::parabola(2, 0, 0), 0.3), 1e-15);
    EXPECT_EQ(rows[3][4], rows[3][2] - rows[3][3]);
    EXPECT_EQ(numberRows(Sandbox().output("leadlag simulate --input 2t --y0 -5 --y1 50 --duration 1" + exampleFlags))
                  .at(1)
                  .at(2),
              50);
}

TEST(Tool, BadInputExitsWithTwoAndPrintsNoResult) {
    const Sandbox box;
    box.write("late.csv", "t,x\n0,1\n1,2\n2,x\n");
    const std::string simulate = "simulate --input step:1" + exampleFlags;
    for (const auto& [line, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "No command"},
             {"coeffs --dt 1", "No system"},
             {"coeffs --ode 1,1,0,0", "No period"},
             {"coeffs --ode 1,1,0,0 --dt 0", "positive"},
             {"coeffs --ode 1,1,0,0 --dt nan", "--dt"},
             {"coeffs --ode 1,1,0 --dt 1", "a1,b1,a2,b2"},
             {"coeffs --num 1,1,1 --den 1,1 --dt 1", "lag"},
             {"coeffs --num 1 --den 0 --dt 1", "denominator"},
             {"coeffs --tf '1/(s+)' --dt 1", "     ^"},
             {"coeffs --rate 5" + exampleFlags, "Give one"},
             {"coeffs --method rk4" + exampleFlags, "tustin"},
             {"coeffs --prewarp-hz 0.1" + exampleFlags, "--method tustin"},
             {"coeffs --blend 2" + exampleFlags, "between 0 and 1"},
             {"coeffs --format xml" + exampleFlags, "json"},
             {"coeffs --nonsense" + exampleFlags, "--nonsense"},
             {"coeffs --project none.leadlag", "none.leadlag"},
             {simulate + "--duration 1e9", "20 million"},
             {simulate + "--y0 1", "--y1 or --dy0"},
             {simulate + "--duration -1", "zero or more"},
             {"simulate --input '1/(t-3)' --duration 9" + exampleFlags, "t = 3"},
             {"simulate --tf '1/(s+1)' --dt 1 --input step:1 --y0 0 --y1 5", "do not determine a curve"},
             {"filter --ode 1,1,0,0 late.csv", "Line 4"},
             {"export" + exampleFlags, "--to"},
             {"export --to c --name 'a b'" + exampleFlags, "name"},
             {"export --to c --out missing/a.h" + exampleFlags, "missing/a.h"},
             {"period --ode 1,1,0,0 --band 5,1", "band"}}) {
        const Finished finished = box.run("leadlag " + line);
        EXPECT_EQ(finished.status, 2) << line;
        EXPECT_EQ(finished.out, "") << line;
        EXPECT_TRUE(contains(finished.err, cause)) << line;
    }
}

TEST(Tool, OutAddsASuffixAndSurvivesAFailedWrite) {
    const Sandbox box;
    EXPECT_EQ(box.output("leadlag export --to c --name lag --out lag" + exampleFlags), "");
    const std::string earlier = box.read("lag.h");
    EXPECT_TRUE(contains(earlier, "double lag_step(lag_state *s, double x)"));
    const Finished full = box.run("ulimit -f 1; leadlag export --to c --precision float --out lag.h" + exampleFlags);
    EXPECT_EQ(full.status, 2);
    EXPECT_TRUE(contains(full.err, "lag.h"));
    EXPECT_EQ(box.read("lag.h"), earlier);
    EXPECT_EQ(box.files(), std::vector<std::string>{"lag.h"});
}

TEST(Tool, AnExportWarningGoesToStandardError) {
    const Finished finished = Sandbox().run("leadlag export --to cmsis-q15 --tf '1/(1e-5s^2+0.0045s+1)' --rate 48kHz");
    EXPECT_EQ(finished.status, 0);
    EXPECT_TRUE(contains(finished.err, "% off"));
    EXPECT_TRUE(contains(finished.out, "arm_biquad_cascade_df1_init_q15"));
}

TEST(Tool, TableFlagsWithNoTableGetANote) {
    const std::string command = "leadlag simulate --input step:1" + exampleFlags;
    EXPECT_FALSE(contains(Sandbox().run(command).err, "--recording"));
    const Finished finished = Sandbox().run(command + " --column speed");
    EXPECT_EQ(finished.status, 0);
    EXPECT_TRUE(contains(finished.err, "--recording"));
}

TEST(Tool, PeriodStatesWhatEachMethodAffords) {
    const Json json = Json::parse(
        Sandbox().output("leadlag period --ode 50,5,0,0 --tolerance 0.1% --band 0.02 --method linear --format json"));
    EXPECT_NEAR(json["methods"].at(0)["dt"].get<double>(), std::sqrt(12e-3) / (twoPi * 0.02),
                1e-3); // chords lose (ωΔt)²/12
}

TEST(ToolWitness, AGermanLocaleChangesNothing) {
    const Sandbox box;
    box.output("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
    const std::string german = "LOCPATH=. LC_ALL=de_DE.UTF-8 ";
    ASSERT_EQ(box.output(german + "locale decimal_point"), ",\n");
    box.write("a.csv", "t,x\n0,1.5\n0.5,2.25\n");
    std::vector<std::string> commands{"leadlag coeffs --ode 0.5,1.5,0,0 --dt 0.25",
                                      "leadlag export --to c --precision float" + exampleFlags,
                                      "leadlag filter --ode 0.5,1.5,0,0 a.csv"};
#ifdef LEADLAG_HAS_EXPLORER
    for (const char* suffix : {"csv", "svg"}) {
        commands.push_back("leadlag-explorer --ode 0.5,1.5,0,0 --dt 0.25 --input 'sin(0.5t)' --out a." +
                           std::string(suffix) + " && cat a." + suffix);
    }
#endif
    for (const std::string& command : commands) {
        EXPECT_EQ(box.output(german + command), box.output("LC_ALL=C.UTF-8 " + command)) << command;
    }
}

} // namespace
} // namespace leadlag::test
