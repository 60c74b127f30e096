#include "core/defaults/following.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/loop/tuning/tuning.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

Scenario openingWithPlant(std::string_view plant) {
    Scenario scenario = openingScenario();
    scenario.plant = {.on = true, .entry = entryFromText(plant)};
    followSystem(scenario);
    return scenario;
}

TEST(LoopAdvice, TheOfferedTuningWorksThoughThePeriodIsAutomatic) {
    Scenario scenario = openingWithPlant("4/(s^2+2s)");
    try {
        Scenario trial = scenario;
        applyTuning(trial, {ControllerKind::lead, 3, 110});
        FAIL() << "no lead gives that";
    } catch (const ErrorWithRemedy& error) {
        error.remedy().apply(scenario);
    }
    followSystem(scenario);
    EXPECT_NEAR(verdictOn(LoopGain::sampled(loopOf(scenario), scenario.sampling)).phaseMargin.value_or(Margin{}).value,
                110, 0.1);
}

TEST(LoopAdvice, AnUnstablePlantThatItsLimitsCannotHoldIsSaidToRunAway) {
    Scenario scenario = openingWithPlant("1/(s-1)");
    applyTuning(scenario, {});
    const auto sampledRow = [&] {
        ViewContext context;
        return viewNamed("response").draw({scenario}, context).table.rows.at(1).at(1);
    };
    scenario.limits = {0, 100}; // holding y at 100 takes a drive of −100
    EXPECT_TRUE(contains(sampledRow(), "runs away"));
    scenario.limits = {-1000, 1000};
    EXPECT_FALSE(contains(sampledRow(), "runs away"));
}

} // namespace
} // namespace leadlag::test
