#include "core/teaching/lessons/live_text.hpp"
#include "tests/support/common.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

/// A gain of 2 round 1/s. Sampled, y closes 2Δt of the gap in each period.
Scenario loopRoundIntegrator(double dt) {
    Scenario loop = scenarioOf(parseTransferFunction("2"), {dt}, "step:1", fromRest, 12);
    loop.plant = {.on = true, .entry = entryFromText("1/s")};
    return loop;
}

TEST(LiveText, EveryValueOnTheTeachersListHasOne) {
    Scenario compared = scenarioOf(example, {1, Method::blend}, "sine:100,0.03", fromRest, 40);
    compared.compare = {Method::tustin};
    Scenario typed = scenarioOf(example, {0.1}, "step:1", fromRest, 5);
    typed.entry = entryFromText("K=2; K*exp(-0.2s)/(s+1)^3");
    Scenario loop = loopRoundIntegrator(0.25);
    loop.plant.entry = entryFromText("exp(-0.1s)/s");
    loop.limits = {.high = 1};
    std::vector<std::string> names;
    for (const Scenario& scenario : {compared, typed, loop}) {
        ViewContext context;
        for (const LiveValue& value : liveValuesOf(scenario)) {
            const std::string text = "{" + value.name + "}";
            checkLiveText(text, &scenario);
            EXPECT_NE(liveText(text, scenario, context), "n/a") << value.name;
            EXPECT_FALSE(value.description.empty());
            names.push_back(value.name);
        }
    }
    for (const char* name : {"dt",
                             "blend",
                             "c1",
                             "c2",
                             "c3",
                             "c4",
                             "c5",
                             "A",
                             "L3",
                             "L4",
                             "D",
                             "gamma",
                             "delta",
                             "zeta",
                             "omega_dt",
                             "kick",
                             "peak_error",
                             "rms_error:tustin",
                             "precision:q15",
                             "character",
                             "roots",
                             "value:$K",
                             "phase_margin:continuous",
                             "time_at_limit"}) {
        EXPECT_GT(std::ranges::count(names, name), 0) << name;
    }
}

TEST(LiveText, QuotesAControlWithItsUnitAndRefusesOneThatIsNotThere) {
    const Scenario scenario = scenarioOf(example, {0.005}, "sine:100,0.03", fromRest, 1);
    ViewContext context;
    EXPECT_EQ(liveText("{value:frequency}, {value:dt}, {value:amplitude}, {value:limit-low}, {phase_margin}", scenario,
                       context),
              "0.03 Hz, 5 ms, 100, n/a, n/a");
    EXPECT_REFUSED(checkLiveText("{value:zeta}", &scenario), "zeta");
    EXPECT_REFUSED(checkLiveText("{c5:continuous}"), "continuous");
}

TEST(LiveText, RefusesAFigureThatTheStepCanNeverShow) {
    const Scenario open = scenarioOf(example, {1}, "step", fromRest, 1);
    const Scenario closed = loopRoundIntegrator(0.5);
    Scenario loaded = closed;
    loaded.plant.inputIsLoad = true;
    Scenario swaying = closed;
    swaying.input = parseInput("sine:1,0.1");
    EXPECT_REFUSED(checkLiveText("{phase_margin}", &open),
                   "{phase_margin} has no value in this step. It needs a closed");
    EXPECT_REFUSED(checkLiveText("{overshoot}", &loaded), "set point takes a step");
    EXPECT_REFUSED(checkLiveText("{settling_time:continuous}", &swaying), "set point takes a step");
    EXPECT_REFUSED(checkLiveText("{time_at_limit}", &closed), "drive is limited");
    EXPECT_REFUSED(checkLiveText("{peak_error}", &closed), "a system with no plant");
    ViewContext context;
    EXPECT_EQ(liveText("{rms_error}", closed, context), "n/a");
    EXPECT_NO_THROW(checkLiveText("{phase_margin} {overshoot}", &closed));
    EXPECT_NO_THROW(checkLiveText("{blend} {zeta}", &closed));
}

TEST(LiveText, ASystemWithNoPlantHasStepFiguresToo) {
    // With ζ = 0.5 the overshoot is exp(−π/√3). A lag of 2 s is within 2 % after 2·ln 50 seconds.
    ViewContext context;
    const Scenario ringing = scenarioOf(System{{0, 0, 1}, {1, 1, 1}}, {0.1}, "step:3", fromRest, 20);
    EXPECT_NEAR(quantityOf("overshoot", ringing, context), std::exp(-pi / std::sqrt(3.0)), 1e-9);
    const Scenario lag = scenarioOf(System{{0, 0, 1}, {0, 2, 1}}, {0.1}, "step:3", fromRest, 20);
    EXPECT_NEAR(quantityOf("settling_time", lag, context), 2 * std::log(50.0), 1e-6);
    const Scenario swaying = scenarioOf(System{{0, 0, 1}, {1, 1, 1}}, {0.1}, "sine:1,0.1", fromRest, 20);
    EXPECT_REFUSED(checkLiveText("{overshoot}", &swaying), "a step from rest");
}

TEST(LiveText, ALoopsFiguresAreThoseFoundByHand) {
    // L = 2Δt/(z − 1) crosses 1 where sin(ωΔt/2) = Δt, with a margin of 90° − ωΔt/2.
    ViewContext context;
    EXPECT_EQ(liveText("{crossover}", loopRoundIntegrator(0.5), context), "0.333\u00a0Hz");
    Scenario inRadians = loopRoundIntegrator(0.5);
    inRadians.frequencyUnit = FrequencyUnit::radiansPerSecond;
    EXPECT_EQ(liveText("{phase_margin:continuous} at {crossover:continuous}; {phase_margin} at {crossover}, "
                       "{margin_lost} less, about {delay_lag}; {gain_margin}",
                       inRadians, context),
              "90° at 2\u00a0rad/s; 60° at 2.09\u00a0rad/s, 30° less, about 28.6°; 6.02 dB");
    EXPECT_EQ(liveText("{overshoot}, {overshoot:continuous}", loopRoundIntegrator(0.75), context),
              "50.0\u00a0%, 0.0\u00a0%");
    EXPECT_NEAR(quantityOf("settling_time:continuous", loopRoundIntegrator(0.5), context), std::log(50.0) / 2, 1e-3);
    EXPECT_EQ(liveText("{overshoot}", loopRoundIntegrator(1.5), context), "n/a");

    Scenario limited = loopRoundIntegrator(0.25);
    limited.limits = {.high = 0.3}; // y climbs by 0.075 a period, and 2(1 − y) falls below 0.3 at the twelfth
    EXPECT_EQ(quantityOf("time_at_limit", limited, context), 3);
}

} // namespace
} // namespace leadlag::test
