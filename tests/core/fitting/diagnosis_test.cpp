#include "core/fitting/fit.hpp"
#include "tests/support/common.hpp"
#include "tests/support/made_up_logs.hpp"

namespace leadlag::test {
namespace {

/// The gravest warning's name and words, or "none".
std::string firstWarningOn(const StepLog& log) {
    const Fits fits = fitModels(log);
    for (const Fit& fit : fits.all) {
        for (const Finding& finding : fit.findings) {
            EXPECT_TRUE(!finding.isWarning() || !finding.nextTest.empty()) << finding.text;
        }
    }
    const Fit& fit = fits.of(fits.recommended);
    return fit.hasWarning() ? std::string(fit.findings[0].name()) + ": " + fit.findings[0].text : "none";
}

StepLog withOutput(StepLog log, const std::function<double(double, double)>& change) {
    std::ranges::transform(log.output, log.times, log.output.begin(), change);
    return log;
}

TEST(FitDiagnosis, GoodTestsGetNoWarning) {
    for (unsigned seed = 100; seed < 125; ++seed) {
        LogDice dice(seed);
        EXPECT_EQ(firstWarningOn(anyTest(modelKinds()[seed % 5].kind, dice).log(~seed)), "none") << seed;
    }
}

TEST(FitDiagnosis, ASensorThatRestsAtZeroIsNotSaturated) {
    const MadeUpTest test{.input = [](double share) { return share > 0.1 && share < 0.4 ? 10 : 0; }, .duration = 30};
    EXPECT_EQ(firstWarningOn(
                  withOutput(test.log(), [](double y, double) { return std::max(0.0, std::round(5 * (y - 50))); })),
              "none");
}

TEST(FitDiagnosis, ALogThatEndsTooSoon) {
    EXPECT_TRUE(contains(firstWarningOn(MadeUpTest{.duration = 1.5}.log()), "ends-too-soon"));
    EXPECT_EQ(firstWarningOn(MadeUpTest{.duration = 5}.log()), "none");
}

TEST(FitDiagnosis, AGainThatDiffersFromStepToStep) {
    MadeUpTest test{.input = upAndDown, .duration = 30, .noise = 0.001};
    test.actuator = [](double u) { return std::min(u, 5 + u / 2); };
    const std::string warning = firstWarningOn(test.log());
    EXPECT_TRUE(contains(warning, "gain-varies: The plant is nonlinear"));
    EXPECT_TRUE(contains(warning, "for the step at 1.8 s"));

    test.input = [](double share) { return share < 0.1 ? 0 : 10 - 10 * std::cos(20 * (share - 0.1)); };
    EXPECT_TRUE(contains(firstWarningOn(test.log()), "for inputs from 20 to 26.7"));
}

TEST(FitDiagnosis, AnOutputThatSaturatesEitherWay) {
    EXPECT_TRUE(
        contains(firstWarningOn(withOutput(MadeUpTest().log(), [](double y, double) { return std::min(y, 66.0); })),
                 "saturates: The output saturates: it stays at 66"));
    const MadeUpTest falling{.plant = {.gain = -2, .lag = 1}};
    EXPECT_TRUE(contains(firstWarningOn(withOutput(falling.log(), [](double y, double) { return std::max(y, 35.0); })),
                         "stays at 35"));
}

TEST(FitDiagnosis, Drift) {
    const std::string warning =
        firstWarningOn(withOutput(MadeUpTest().log(), [](double y, double t) { return y - t / 3; }));
    EXPECT_TRUE(contains(warning, "drift: The output drifts by about −4"));
    EXPECT_TRUE(contains(warning, "gain would be 2"));
}

TEST(FitDiagnosis, AFewCounts) {
    const StepLog log = withOutput(MadeUpTest().log(), [](double y, double) { return std::round((y - 50) * 0.3); });
    EXPECT_TRUE(contains(firstWarningOn(log), "few-counts: The output spans only 6 "));
}

TEST(FitDiagnosis, AControllerWasRunning) {
    EXPECT_TRUE(contains(firstWarningOn(MadeUpTest().closedLoopLog()), "closed-loop"));
    EXPECT_TRUE(contains(firstWarningOn(MadeUpTest{.noise = 0}.closedLoopLog()), "closed-loop"));
}

TEST(FitDiagnosis, AThermostatWasRunning) {
    SimulatedPlant plant({.gain = 1, .lag = 5, .delay = 0.5});
    StepLog log;
    double heater = 0;
    for (int i = 0; i < 400; ++i) {
        log.times.push_back(i / 10.0);
        log.output.push_back(plant.outputAt(i / 10.0));
        heater = i < 20 || log.output.back() > 62 ? 0 : log.output.back() < 58 ? 100 : heater;
        plant.hold(log.input.emplace_back(heater));
    }
    EXPECT_TRUE(contains(firstWarningOn(log), "closed-loop"));
}

TEST(FitDiagnosis, APatternInTheResidual) {
    const StepLog log = MadeUpTest{.input = upAndDown, .duration = 30}.log();
    EXPECT_TRUE(
        contains(firstWarningOn(withOutput(log, [](double y, double t) { return y + std::sin(4 * t); })), "pattern"));
}

TEST(FitDiagnosis, TooSimpleAModelPointsToTheBetterOne) {
    const MadeUpTest test{{.kind = ModelKind::oscillating, .gain = 1, .naturalFrequency = 3, .damping = 0.2}};
    EXPECT_TRUE(contains(fitModels(test.log()).of(ModelKind::lag).findings.at(0).nextTest, "--model oscillating"));
}

TEST(FitDiagnosis, AnOutputThatIgnoresTheInput) {
    LogDice dice(1);
    EXPECT_TRUE(
        contains(firstWarningOn(withOutput(MadeUpTest().log(), [&](double, double) { return dice.gaussian(); })),
                 "no-response"));
}

} // namespace
} // namespace leadlag::test
