#ifdef LEADLAG_HAS_EXPLORER

#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/step_test_log.hpp"

namespace leadlag::test {
namespace {

class FitPicture : public testing::Test {
protected:
    void SetUp() override {
        box.write("log.csv", HeaterTest().table());
        box.write("a.leadlag", R"({"format": "leadlag-project", "version": 3, "system": {"text": "1"}, "dt": 1,
                                   "fit": {"recording": {"relative_path": "log.csv"}, "stretch": [0, 800]}})");
    }

    Sandbox box;
};

TEST_F(FitPicture, IsDrawnFromALogOrFromAProject) {
    const std::string picture = box.output("leadlag-explorer --fit log.csv --out a.svg && cat a.svg");
    EXPECT_TRUE(contains(picture, "temperature (°C)") && contains(picture, "intervals"));
    EXPECT_FALSE(contains(picture, "prediction"));
    EXPECT_EQ(box.output("leadlag-explorer a.leadlag --plot fit --model two-lags --out a.csv && cat a.csv"),
              box.output("leadlag-explorer --fit log.csv --stretch ,800 --model two-lags --out b.csv && cat b.csv"));
    EXPECT_TRUE(contains(box.output("cat a.csv"), "prediction"));
}

TEST_F(FitPicture, ABadFitIsToldEvenIfThePictureHasNoNotes) {
    const Finished finished = box.run("leadlag-explorer --fit log.csv --model integrator --bare --out a.png");
    EXPECT_EQ(finished.status, 0);
    EXPECT_TRUE(contains(finished.err, "warning"));
}

TEST_F(FitPicture, NeedsALogThatCanBeFitted) {
    EXPECT_TRUE(contains(box.run("leadlag-explorer --plot fit --out a.png").err, "--fit"));
    EXPECT_TRUE(contains(box.run("leadlag-explorer --model lag --out a.png").err, "--fit"));
    EXPECT_EQ(box.run("leadlag-explorer --fit log.csv --stretch 0,90 --out a.png").status, 2);
}

TEST_F(FitPicture, NothingIsWrittenOverTheLog) {
    for (const char* command : {"leadlag-explorer --fit log.csv", "leadlag-explorer a.leadlag --plot fit",
                                "leadlag simulate --project a.leadlag"}) {
        const Finished finished = box.run(std::string(command) + " --out log.csv");
        EXPECT_TRUE(contains(finished.err, "would destroy")) << command;
        EXPECT_EQ(box.output("cat log.csv"), HeaterTest().table()) << command;
    }
}

} // namespace
} // namespace leadlag::test

#endif
