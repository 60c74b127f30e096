#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <nlohmann/json.hpp>

namespace leadlag::test {
namespace {

/// The log was made from 0.7·e^(−20s)/(150s + 1), at rest at 50 % and 58 °C, with noise of 0.1 °C.
class FitCommand : public testing::Test {
protected:
    void SetUp() override { box.write("log.csv", readFile(sourcePath("resources/examples/heater-steps.csv"))); }

    Sandbox box;
};

TEST_F(FitCommand, GivesThePlantOfTheExampleAsJson) {
    const nlohmann::json json = nlohmann::json::parse(box.output("leadlag fit - --format json < log.csv"));
    EXPECT_EQ(json["model"], "lag");
    EXPECT_NEAR(json["num"][0], 0.7, 0.005);
    EXPECT_NEAR(json["den"][0], 150, 2);
    EXPECT_NEAR(json["delay"], 20, 1);
    EXPECT_NEAR(json["rms"], 0.104, 0.01);
    EXPECT_NEAR(json["operating_point"]["output"], 58, 0.05);
    const nlohmann::json& gain = json["parameters"]["gain"];
    EXPECT_TRUE(gain["low"] < 0.7 && gain["high"] > 0.7) << gain;
    EXPECT_EQ(gain["unit"], "°C per %");
    EXPECT_TRUE(json["warnings"].empty());
}

TEST_F(FitCommand, EndsWithACommandThatTunes) {
    const std::string report = box.output("leadlag fit log.csv");
    EXPECT_TRUE(contains(report, "From heater to temperature: a lag"));
    EXPECT_TRUE(contains(report, "--operating-point 50,5"));
    EXPECT_TRUE(contains(box.output(report.substr(report.find("leadlag tune"))), "stable"));
}

TEST_F(FitCommand, AWarningIsHeardWhereverTheResultGoes) {
    const std::string command = "leadlag fit log.csv --model lag --stretch ,250";
    EXPECT_TRUE(contains(box.output(command), "Warning: The log ends too soon"));
    for (const char* more : {" --format json", " --out report.txt"}) {
        EXPECT_TRUE(contains(box.run(command + more).err, "warning: The log ends too soon"));
    }
}

TEST_F(FitCommand, BadInputExitsWith2AndKeepsTheLog) {
    const std::string log = box.read("log.csv");
    for (const auto& [flags, words] : {std::pair{"--out log.csv", "the log that is being read"},
                                       {"--model cubic", "two-lags"},
                                       {"--stretch 9,3", "end after it begins"},
                                       {"--stretch 0,60", "never changes"},
                                       {"--input-column 1", "same column"}}) {
        const Finished finished = box.run(std::string("leadlag fit log.csv ") + flags);
        EXPECT_EQ(finished.status, 2) << flags;
        EXPECT_EQ(finished.out, "");
        EXPECT_TRUE(contains(finished.err, words));
    }
    EXPECT_EQ(box.read("log.csv"), log);
}

} // namespace
} // namespace leadlag::test
