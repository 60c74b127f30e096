#include "core/defaults/entry_place.hpp"
#include "core/defaults/following.hpp"
#include "core/scenario/timeline.hpp"
#include "core/system/entry_edits.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

Scenario following(std::string_view text) {
    Scenario scenario = openingScenario();
    EntryPlace::system().enterText(scenario, text);
    followSystem(scenario);
    return scenario;
}

SystemEntry walked(SystemEntry entry, std::initializer_list<const char*> forms) {
    for (const char* form : forms) {
        entry = chooseForm(entry, form);
    }
    return entry;
}

TEST(Following, ThePeriodIsRoundAndSuitsTheFastestMotion) {
    EXPECT_EQ(openingScenario().sampling.dt, 1);
    EXPECT_EQ(following("(s+2)/(s+20)").sampling.dt, 0.01);
    EXPECT_EQ(following("1/((s+1)(s+300))").sampling.dt, 5e-4);
    EXPECT_EQ(following("(2s+0.4)/s").sampling.dt, 1);
    EXPECT_EQ(following("exp(-0.1s)/(5s+1)").sampling.dt, 0.02);
    EXPECT_LT(Timeline(following("1/((s+1)(1e-12s+1))")).count(), 300'000U);
}

TEST(Following, OnlyWhatWasNotSetMoves) {
    Scenario scenario = following("(s^2+100)/(s^2+s+100)");
    EXPECT_EQ(scenario.start.kind, Start::Kind::rest);
    changeShape(scenario, "sine");
    followSystem(scenario);
    EXPECT_NEAR(scenario.input.parameter("frequency").value_or(0), 10 / twoPi, 1e-11);

    scenario.automatic = {};
    scenario.start.kind = Start::Kind::steady;
    const Scenario before = scenario;
    EntryPlace::system().chooseForm(scenario, "pid");
    followSystem(scenario);
    EXPECT_TRUE(scenario.sampling == before.sampling && scenario.input == before.input &&
                scenario.start == before.start);
}

TEST(Following, TheDurationShowsTheIntegralAndTheDeadTime) {
    EXPECT_GE(durationOf(following("2 + 0.1/s + s/(0.01s+1)")), 2 * 2 / 0.1);
    EXPECT_EQ(durationOfPoles(following("2 + 0.1/s + s/(0.01s+1)")), 0.06);
    EXPECT_GE(durationOf(following("exp(-30s)/(s+1)")), 34);
    EXPECT_GE(durationOf(following("1/(s+1)^12")), 16);
}

TEST(FormMemory, ASystemThatWasTypedComesBackAndOneThatWasOnlyShownDoesNot) {
    const SystemEntry typed = withValue({}, 0, 7);
    EXPECT_EQ(walked(typed, {"natural", "text", "notch", "text", "natural", "equation"}).values, typed.values);
    EXPECT_EQ(walked({}, {"high-pass", "equation"}).values, SystemEntry().values);

    const SystemEntry lowPass = withValue(walked({}, {"low-pass", "text", "low-pass"}), 0, 50);
    EXPECT_TRUE(walked(lowPass, {"text"}).model == lowPass.model);
    EXPECT_TRUE(walked(lowPass, {"equation"}).model == lowPass.model);
}

TEST(FormMemory, BrowsingDownTheListAndBackChangesNothing) {
    Scenario scenario = openingScenario();
    const std::span<const SystemForm> forms = systemForms();
    for (std::size_t step = 0; step < 2 * forms.size(); ++step) {
        EntryPlace::system().chooseForm(scenario, forms[std::min(step, 2 * forms.size() - 1 - step)].name);
        followSystem(scenario);
    }
    scenario.entry.remembered.clear();
    EXPECT_TRUE(scenario == openingScenario());
}

TEST(FormMemory, FiltersShareTheirFrequencyAndQButNotTheirGain) {
    SystemEntry entry = chooseForm({}, "notch");
    for (const auto& [index, value] : {std::pair{0U, 60.0}, std::pair{1U, 30.0}, std::pair{2U, 4.0}}) {
        entry = withValue(entry, index, value);
    }
    entry = walked(entry, {"pid", "band-pass"});
    EXPECT_EQ(entry.values, (Values{60, 30, 1}));
    EXPECT_EQ(chooseForm(withValue(entry, 0, 50), "notch").values, (Values{50, 30, 4}));
}

TEST(FormMemory, AChainComesBackWhole) {
    const SystemEntry chain = withStageAdded(walked({}, {"notch", "chain"}), "bessel");
    EXPECT_TRUE(walked(chain, {"pid", "low-pass", "chain"}).stages == chain.stages);
}

TEST(EntryEdits, AConstantKeepsItsSliderUnlessTheTextSetsItAnew) {
    const SystemEntry entry = withConstant(withConstant(withText({}, "K = 2; K/(T*s+1)"), "K", 3), "T", 5);
    EXPECT_TRUE(withText(entry, "K = 2; K/(T*s+2)").model == (System{{0, 0, 3}, {0, 5, 2}}));
    EXPECT_TRUE(withText(entry, "K = 4; K/(T*s+1)").model == (System{{0, 0, 4}, {0, 5, 1}}));
}

TEST(EntryEdits, ARootOfAChainMovesInItsOwnStage) {
    const SystemEntry chain =
        entryFromStages({entryFromValues("lead-lag", {0, 2, 1}), entryFromValues("lead-lag", {0, 4, 1})});
    const std::vector<std::complex<double>> poles = chain.model.poles();
    const SystemEntry moved = withRootAt(chain, true, poles[0] == -0.25 ? 0 : 1, -0.1);
    EXPECT_EQ(moved.stages.at(0).values, (Values{0, 2, 1}));
    EXPECT_EQ(moved.stages.at(1).values, (Values{0, 10, 1}));
}

TEST(EntryEdits, TooHighAnOrderIsRefused) {
    const SystemEntry ninth = entryFromText("1/(s+1)^9");
    EXPECT_REFUSED(entryFromStages({ninth, ninth}), "16");
    EXPECT_REFUSED(entryFromValues("delayed-lag", {1, -1, 1}), "dead time");
}

TEST(Following, ADurationTooShortToDivideLeavesThePeriodAsItWas) {
    for (const char* text : {"1/s", "2.5"}) {
        Scenario scenario = scenarioOf(parseTransferFunction(text), {0.25}, "step:1", fromRest, 5e-324);
        scenario.automatic.period = true;
        followSystem(scenario);
        EXPECT_EQ(scenario.sampling.dt, 0.25) << text;
    }
}

} // namespace
} // namespace leadlag::test
